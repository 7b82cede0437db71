import { readCacheFile, writeFileAtomic } from "@pkg/files";
import type { PackageFacts } from "../archive/facts.ts";
import { entryPath } from "./paths.ts";

export type StoredFile = readonly [path: string, id: string, size: number];

/** One package in the store. It is written after all its files, so one that exists was once whole. */
export interface StoreEntry {
  /** For reports. */
  readonly label: string;
  readonly facts: PackageFacts;
  /** When every file was last known to be right. */
  readonly checkedAt: number;
  readonly files: readonly StoredFile[];
}

/** Gives `undefined` where the entry is missing or damaged. */
export function readEntry(store: string, key: string): StoreEntry | undefined {
  const entry = readCacheFile(entryPath(store, key)) as Partial<StoreEntry> | null | undefined;
  const isWhole =
    Array.isArray(entry?.facts?.bins) && Array.isArray(entry.files) && entry.files.every(isFile);
  return isWhole ? (entry as StoreEntry) : undefined;
}

function isFile(file: unknown): boolean {
  return Array.isArray(file) && typeof file[0] === "string" && typeof file[1] === "string";
}

/** Call it once every file has been written or checked. */
export function writeEntry(store: string, key: string, entry: Omit<StoreEntry, "checkedAt">): void {
  // A file's time has fractions of a millisecond, which the clock's lacks.
  writeFileAtomic(entryPath(store, key), JSON.stringify({ ...entry, checkedAt: Date.now() + 1 }));
}
