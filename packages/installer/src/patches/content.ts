import { DiagnosticError, quote } from "@pkg/diagnostics";
import type { LockedPackage } from "@pkg/lockfile";
import type { Manifest } from "@pkg/manifest";
import { choosePatch } from "@pkg/solver";
import { needsRebuild } from "../archive/claim.ts";
import { settlePackage } from "../archive/facts.ts";
import { parseManifest } from "../archive/json.ts";
import { supply, vanished } from "../layout/supply.ts";
import type { Session } from "../session.ts";
import type { Content, Fetcher } from "../sources/fetcher.ts";
import { addFiles } from "../store/add.ts";
import { readEntry, readEntryFiles, writeEntry } from "../store/entry.ts";
import { derivedKey } from "../store/paths.ts";
import { type PatchFile, readPatchFile } from "./files.ts";

export interface PatchRequest {
  readonly session: Session;
  readonly fetcher: Fetcher;
  /** The workspace's. */
  readonly root: Manifest;
  readonly locked: LockedPackage;
}

/** A patched package is an entry of its own in the store, so the published one stays as other projects need it. */
export function patchedContent(
  { session, fetcher, root, locked }: PatchRequest,
  published: Content,
): Content {
  const declared = choosePatch(root.patches, locked);
  const patch = declared && readPatchFile(root, declared);
  if (!patch || patch.hash !== locked.patch) {
    throw new DiagnosticError({
      code: "lockfile-outdated",
      message: `the patch for ${quote(locked.id)} is not the one in pkg.lock`,
      hint: "run `pkg install`",
    });
  }
  const key = derivedKey("patch", `${published.key} ${patch.hash}`);
  return fetcher.content({ key, label: published.label }, () => storePatched(session, published, patch, key));
}

async function storePatched(
  session: Session,
  published: Content,
  { source }: PatchFile,
  key: string,
): Promise<void> {
  const { store, host } = session;
  const { label } = published;
  const [{ parseChanges }, { applyChanges, misfit }] = await Promise.all([
    import("./parse.ts"),
    import("./apply.ts"),
  ]);
  const changes = parseChanges(source);
  const { claim, unbuilt } = await supply(session, published);
  const output = changes.flatMap(({ from, to }) => [from, to]).find((file) => file?.startsWith("dist/"));
  if (output !== undefined && needsRebuild(claim, host.languages)) {
    const cause = `the package is compiled from its source when it is installed, which replaces ${quote(output)}`;
    throw misfit(
      { source, label },
      cause,
      output,
      "patch its source files, and leave dist/ out of the patch",
    );
  }
  const entry = readEntry(store, published.key);
  if (!entry) throw vanished(store, published);
  const files = applyChanges(readEntryFiles(store, entry), changes, { source, label });
  const manifest = files.get("package.json");
  if (!manifest || !parseManifest(manifest.content)) {
    throw misfit({ source, label }, "it leaves the package with no valid package.json", "package.json");
  }
  const facts = { ...settlePackage(files, quote(label)).facts, unbuilt };
  writeEntry(store, key, { label: `${label} (patched)`, facts, files: addFiles(store, files) });
}
