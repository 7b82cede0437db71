import fs from "node:fs";
import path from "node:path";
import { quote } from "@pkg/diagnostics";
import type { RawManifest } from "@pkg/solver";
import { settlePackage } from "../archive/facts.ts";
import { inflate } from "../archive/inflate.ts";
import { verifyIntegrity } from "../archive/integrity.ts";
import { MAX_UNPACKED_BYTES, tooManyBytes } from "../archive/limits.ts";
import { type PackageFiles, readPackageFiles } from "../archive/package-files.ts";
import type { Imported } from "../work/tasks.ts";
import { addFiles } from "./add.ts";
import { writeEntry } from "./entry.ts";
import { derivedKey } from "./paths.ts";

export interface TarballImport {
  readonly store: string;
  readonly key: string;
  readonly label: string;
  readonly bytes: Uint8Array;
  readonly integrity: string | undefined;
}

export interface FolderImport {
  readonly store: string;
  /** Without one, the key comes from the content. */
  readonly key: string | undefined;
  readonly label: string;
  readonly dir: string;
  /** With forward slashes. */
  readonly files: readonly string[];
  /** Takes the place of the folder's own. */
  readonly packageJson?: RawManifest;
  readonly unbuilt: readonly string[];
}

/** Nothing is written until the hash and every entry have been checked. */
export async function importTarball({
  store,
  key,
  label,
  bytes,
  integrity,
}: TarballImport): Promise<RawManifest> {
  const subject = quote(label);
  if (integrity !== undefined) verifyIntegrity(bytes, integrity, subject);
  const tar = await inflate(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), subject);
  const files = readPackageFiles(tar, subject);
  const { manifest, facts } = settlePackage(files, subject);
  writeEntry(store, key, { label, facts, files: addFiles(store, files) });
  return manifest;
}

export function importFolder(request: FolderImport): Imported {
  const { store, label } = request;
  const contents = readFiles(request);
  if (request.packageJson) {
    contents.set("package.json", {
      content: Buffer.from(JSON.stringify(request.packageJson)),
      executable: false,
    });
  }
  const { manifest, facts } = settlePackage(contents, quote(label));
  const files = addFiles(store, contents);
  const key = request.key ?? derivedKey("content", JSON.stringify(files.map(([name, id]) => [name, id])));
  writeEntry(store, key, { label, facts: { ...facts, unbuilt: request.unbuilt }, files });
  return { key, manifest };
}

function readFiles({ dir, files, label }: FolderImport): PackageFiles {
  const contents: PackageFiles = new Map();
  let size = 0;
  for (const name of files.toSorted()) {
    const file = path.join(dir, name);
    const stats = fs.lstatSync(file);
    if (!stats.isFile()) continue;
    size += stats.size;
    if (size > MAX_UNPACKED_BYTES) throw tooManyBytes(quote(label));
    contents.set(name, { content: fs.readFileSync(file), executable: (stats.mode & 0o111) !== 0 });
  }
  return contents;
}
