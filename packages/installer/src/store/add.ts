import fs from "node:fs";
import path from "node:path";
import { errorCode, failureToWrite, temporaryName } from "@pkg/files";
import type { PackageFile, PackageFiles } from "../archive/package-files.ts";
import { hasRightMode } from "./check.ts";
import type { StoredFile } from "./entry.ts";
import { objectId, objectPath } from "./paths.ts";

/** Writes each file that the store lacks, once, and gives the list for the package's entry. */
export function addFiles(store: string, files: PackageFiles): StoredFile[] {
  const added = new Set<string>();
  const stored: StoredFile[] = [];
  for (const [name, file] of files) {
    const id = objectId(file.content, file.executable);
    if (!added.has(id)) addObject(store, id, file);
    added.add(id);
    stored.push([name, id, file.content.length]);
  }
  return stored;
}

/**
 * A new object is written under its final name, which saves a rename for every file. That is safe since
 * a name is never trusted: whoever finds it taken compares the content, and replaces it if it differs.
 */
function addObject(store: string, id: string, file: PackageFile): void {
  const target = objectPath(store, id);
  try {
    createFile(target, file);
  } catch (error) {
    if (errorCode(error) === "ENOENT") fs.mkdirSync(path.dirname(target), { recursive: true });
    else if (errorCode(error) !== "EEXIST") throw error;
    if (!holds(target, id, file)) replaceObject(target, file);
  }
}

function holds(target: string, id: string, { content }: PackageFile): boolean {
  const stats = fs.statSync(target, { throwIfNoEntry: false });
  const looksRight = stats?.isFile() === true && stats.size === content.length && hasRightMode(id, stats);
  return looksRight && fs.readFileSync(target).equals(content);
}

function replaceObject(target: string, file: PackageFile): void {
  const temporary = temporaryName(target);
  createFile(temporary, file);
  fs.renameSync(temporary, target);
}

function createFile(target: string, { content, executable }: PackageFile): void {
  const descriptor = fs.openSync(target, "wx", executable ? 0o777 : 0o666);
  try {
    for (let written = 0; written < content.length; ) {
      written += fs.writeSync(descriptor, content, written);
    }
  } catch (error) {
    throw failureToWrite(target, error);
  } finally {
    fs.closeSync(descriptor);
  }
}
