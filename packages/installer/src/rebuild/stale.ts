import fs from "node:fs";
import path from "node:path";
import { isFile } from "@pkg/files";
import { CLAIMING_FILES, type Claim, needsRebuild, readClaim } from "../archive/claim.ts";
import type { InstallerHost } from "../host.ts";
import { packagesDir } from "../layout/places.ts";
import { type PlacedFolder, readState } from "../layout/state.ts";

/** What a folder of node_modules claims. An earlier release kept no record of it, so there the files are read. */
export function claimOfPlaced({ facts }: PlacedFolder, packageDir: string): Claim | null {
  if (facts.claim !== undefined) return facts.claim;
  const read = (name: string): Buffer | undefined =>
    isFile(path.join(packageDir, name)) ? fs.readFileSync(path.join(packageDir, name)) : undefined;
  if (readClaim(CLAIMING_FILES, read) === null) return null;
  return readClaim(fs.readdirSync(packageDir, { recursive: true, encoding: "utf8" }).map(withSlashes), read);
}

function withSlashes(file: string): string {
  return file.replaceAll(path.sep, "/");
}

/** Whether pkg's own node_modules holds a package as its publisher, or another release of pkg, compiled it. */
export function hasStaleRebuilds(
  root: string,
  host: Pick<InstallerHost, "compilerId" | "languages">,
): boolean {
  return [...(readState(root)?.folders ?? [])].some(([folder, placed]) => {
    if (placed.facts.rebuilt) return placed.facts.rebuilt.compilerId !== host.compilerId;
    const packageDir = path.join(packagesDir(root), folder, "node_modules", placed.name);
    return needsRebuild(claimOfPlaced(placed, packageDir), host.languages);
  });
}
