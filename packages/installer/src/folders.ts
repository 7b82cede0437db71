import fs from "node:fs";
import { isMissing } from "@pkg/files";

/** The names in a folder; none if there is no such folder. */
export function listFolder(dir: string): string[] {
  try {
    return fs.readdirSync(dir);
  } catch (error) {
    if (isMissing(error)) return [];
    throw error;
  }
}

/** Removes whatever is at a path. Of a link, only the link goes. */
export function remove(target: string): void {
  fs.rmSync(target, { recursive: true, force: true, maxRetries: 2 });
}

export function removeIfEmpty(dir: string): boolean {
  try {
    fs.rmdirSync(dir);
    return true;
  } catch {
    return false;
  }
}

/** Every folder above any of the files, each after its parent. */
export function foldersOf(files: Iterable<string>): Set<string> {
  const folders = new Set<string>();
  const addParentOf = (name: string): void => {
    const end = name.lastIndexOf("/");
    const parent = name.slice(0, end);
    if (end < 0 || folders.has(parent)) return;
    addParentOf(parent);
    folders.add(parent);
  };
  for (const file of files) addParentOf(file);
  return folders;
}
