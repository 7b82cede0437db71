import fs from "node:fs";
import { isMissing, statIfPresent } from "@pkg/files";
import { markDamaged } from "./damage.ts";
import { readEntry, type StoreEntry, writeEntry } from "./entry.ts";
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
 * any node_modules alters the store. A file is hashed again only if it was written since.
 */
export function readSoundEntry(store: string, key: string): StoreEntry | undefined {
  const entry = readEntry(store, key);
  if (!entry) return undefined;
  let hashedAny = false;
  const checked = new Set<string>();
  for (const [, id, size] of entry.files) {
    if (checked.has(id)) continue;
    checked.add(id);
    const stats = statIfPresent(objectPath(store, id));
    const looksRight = stats?.size === size && hasRightMode(id, stats);
    if (looksRight && stats.mtimeMs <= entry.checkedAt) continue;
    hashedAny = true;
    if (looksRight && hasRightContent(store, id)) continue;
    markDamaged(store, key);
    return undefined;
  }
  if (hashedAny) rememberCheck(store, key, entry);
  return entry;
}

export function rememberCheck(store: string, key: string, entry: StoreEntry): void {
  try {
    writeEntry(store, key, entry);
  } catch {
    // In a read-only store the files are simply hashed each time.
  }
}
