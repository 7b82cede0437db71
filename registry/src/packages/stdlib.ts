import fs from "node:fs";
import path from "node:path";
import { parseObject } from "@pkg/data";
import { DiagnosticError } from "@pkg/diagnostics";
import { isDirectory, isFile, portableRelative } from "@pkg/files";
import { createArchive } from "@pkg/packer/archive";
import { OPERATOR } from "../database/write.ts";
import { textOf } from "../json.ts";
import type { Stores } from "../stores.ts";
import { publish, publishedIntegrity } from "./publish.ts";
import { hashesOf } from "./submission.ts";
import { inspectTarball } from "./tarball.ts";

/**
 * Publishes the shipped standard library, one package a folder, like any other packages.
 * So its versions never change either, and those of earlier releases stay.
 */
export async function publishStandardLibrary(stores: Stores, stdlibDir: string): Promise<void> {
  for (const folder of isDirectory(stdlibDir) ? fs.readdirSync(stdlibDir).sort() : []) {
    const dir = path.join(stdlibDir, folder);
    const manifestFile = path.join(dir, "package.json");
    const manifest = isFile(manifestFile) && parseObject(fs.readFileSync(manifestFile, "utf8"));
    if (!manifest) continue;
    const identity = { name: textOf(manifest.name), version: textOf(manifest.version) };
    if ((await publishedIntegrity(stores.db, identity)) !== undefined) continue;

    const tarball = createArchive(filesIn(dir));
    const upload = { tarball, ...hashesOf(tarball), contents: await inspectTarball(tarball) };
    try {
      // With no tag `latest` is the highest version, whichever release of pkg starts last.
      await publish(stores, OPERATOR, { ...identity, ...upload, manifest, tags: [], access: "public" });
    } catch (error) {
      const lostToReplica =
        error instanceof DiagnosticError && error.diagnostics[0]?.code === "version-exists";
      if (!lostToReplica) throw error;
    }
  }
}

function filesIn(dir: string): Map<string, Uint8Array> {
  const names = fs.readdirSync(dir, { recursive: true, encoding: "utf8" });
  const files = names.map((name) => path.join(dir, name)).filter(isFile);
  return new Map(files.map((file) => [portableRelative(dir, file), fs.readFileSync(file)]));
}
