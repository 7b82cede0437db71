import fs from "node:fs";
import { readCacheFile, writeFileAtomic } from "@pkg/files";
import type { PackageFacts } from "../archive/facts.ts";
import type { PackageFiles } from "../archive/package-files.ts";
import { entryPath, isExecutable, objectPath } from "./paths.ts";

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

export function readEntryFiles(store: string, entry: StoreEntry): PackageFiles {
  const files: PackageFiles = new Map();
  for (const [name, id] of entry.files) {
    files.set(name, { content: fs.readFileSync(objectPath(store, id)), executable: isExecutable(id) });
  }
  return files;
}

function isFile(file: unknown): boolean {
  return Array.isArray(file) && typeof file[0] === "string" && typeof file[1] === "string";
}

/** Call it once every file has been written or checked. */
export function writeEntry(store: string, key: string, entry: Omit<StoreEntry, "checkedAt">): void {
  // A file's time has fractions of a millisecond, which the clock's lacks.
  writeFileAtomic(entryPath(store, key), JSON.stringify({ ...entry, checkedAt: Date.now() + 1 }));
}
