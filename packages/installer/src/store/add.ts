import fs from "node:fs";
import path from "node:path";
import { errorCode, temporaryName } from "@pkg/files";
import type { PackageFile, PackageFiles } from "../archive/package-files.ts";
import { hasRightMode } from "./check.ts";
import type { StoredFile } from "./entry.ts";
import { objectId, objectPath } from "./paths.ts";

/** Writes each file that the store lacks, once, and gives the list for the package's entry. */
export function addFiles(store: string, files: PackageFiles): StoredFile[] {
  const timesById = new Map<string, number>();
  const stored: StoredFile[] = [];
  for (const [name, file] of files) {
    const id = objectId(file.content, file.executable);
    const modified = timesById.get(id) ?? addObject(store, id, file);
    timesById.set(id, modified);
    stored.push([name, id, file.content.length, modified]);
  }
  return stored;
}

/**
 * A new object is written under its final name, which saves a rename for every file. That is safe since
 * a name is never trusted: whoever finds it taken compares the content, and replaces it if it differs.
 */
function addObject(store: string, id: string, file: PackageFile): number {
  const target = objectPath(store, id);
  const existing = fs.statSync(target, { throwIfNoEntry: false });
  if (existing?.isFile() && existing.size === file.content.length && hasRightMode(id, existing)) {
    if (fs.readFileSync(target).equals(file.content)) return existing.mtimeMs;
  }
  if (existing) return replaceObject(target, file);
  try {
    return createFile(target, file);
  } catch (error) {
    if (errorCode(error) === "ENOENT") fs.mkdirSync(path.dirname(target), { recursive: true });
    else if (errorCode(error) !== "EEXIST") throw error;
    return replaceObject(target, file);
  }
}

function replaceObject(target: string, file: PackageFile): number {
  const temporary = temporaryName(target);
  const modified = createFile(temporary, file);
  fs.renameSync(temporary, target);
  return modified;
}

function createFile(target: string, { content, executable }: PackageFile): number {
  const descriptor = fs.openSync(target, "wx", executable ? 0o777 : 0o666);
  try {
    for (let written = 0; written < content.length; ) {
      written += fs.writeSync(descriptor, content, written);
    }
    return fs.fstatSync(descriptor).mtimeMs;
  } finally {
    fs.closeSync(descriptor);
  }
}
