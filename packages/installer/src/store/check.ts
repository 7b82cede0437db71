import fs from "node:fs";
import { isMissing, statIfPresent } from "@pkg/files";
import { markDamaged } from "./damage.ts";
import { readEntry, type StoredFile, type StoreEntry, writeEntry } from "./entry.ts";
import { isExecutable, objectId, objectPath } from "./paths.ts";

export function hasRightMode(id: string, stats: fs.Stats): boolean {
  return process.platform === "win32" || !isExecutable(id) || (stats.mode & 0o100) !== 0;
}

export function hasRightContent(store: string, id: string): boolean {
  try {
    return objectId(fs.readFileSync(objectPath(store, id)), isExecutable(id)) === id;
  } catch (error) {
    if (isMissing(error)) return false;
    throw error;
  }
}

/**
 * The entry, if all its files are as they were stored. Projects share them by hard link, so an edit in
 * any node_modules alters the store. A file is hashed again only if its time has changed.
 */
export function readSoundEntry(store: string, key: string): StoreEntry | undefined {
  const entry = readEntry(store, key);
  if (!entry) return undefined;
  const retimed = new Map<StoredFile, StoredFile>();
  for (const file of entry.files) {
    const [name, id, size, modified] = file;
    const stats = statIfPresent(objectPath(store, id));
    const looksRight = stats?.size === size && hasRightMode(id, stats);
    if (looksRight && stats.mtimeMs === modified) continue;
    if (!looksRight || !hasRightContent(store, id)) {
      markDamaged(store, key);
      return undefined;
    }
    retimed.set(file, [name, id, size, stats.mtimeMs]);
  }
  if (retimed.size > 0)
    rememberTimes(store, key, { ...entry, files: entry.files.map((file) => retimed.get(file) ?? file) });
  return entry;
}

function rememberTimes(store: string, key: string, entry: StoreEntry): void {
  try {
    writeEntry(store, key, entry);
  } catch {
    // In a read-only store the files are simply hashed each time.
  }
}
