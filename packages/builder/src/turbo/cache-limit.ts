// turbo can evict too, but only in the background as it starts, which a short run does not wait for.
import fs from "node:fs";
import path from "node:path";
import { readCacheFile, statIfPresent, writeFileAtomic } from "@pkg/files";
import type { Manifest } from "@pkg/manifest";
import { buildDir } from "../seal/check.ts";

const DEFAULT_CACHE_BYTES = 2 * 1024 ** 3;
/** More than turbo's own files for one entry take. */
export const ENTRY_OVERHEAD_BYTES = 2048;

interface Entry {
  readonly files: string[];
  bytes: number;
  usedAt: number;
}

export function cacheDir(rootDir: string): string {
  return path.join(rootDir, ".pkg", "cache");
}

/** Makes an entry the last to go. */
export function markUsed(rootDir: string, hash: string): void {
  const file = path.join(cacheDir(rootDir), `${hash}.tar.zst`);
  if (statIfPresent(file)) fs.utimesSync(file, new Date(), new Date());
}

/**
 * Removes the entries that have gone unused longest, until the rest fit. The folder is measured only
 * when a running total, which never falls short of the truth, passes the limit.
 */
export function limitCache({ dir: rootDir, build }: Manifest, addedBytes: number): void {
  const limitBytes = build.cacheSizeBytes ?? DEFAULT_CACHE_BYTES;
  const totalFile = path.join(buildDir(rootDir), "cache-bytes.json");
  const known = readCacheFile(totalFile);
  const estimate = typeof known === "number" ? known + addedBytes : Number.POSITIVE_INFINITY;
  const total = estimate > limitBytes ? evict(cacheDir(rootDir), limitBytes) : estimate;
  if (total !== known) writeFileAtomic(totalFile, String(total));
}

function evict(dir: string, limitBytes: number): number {
  const entries = new Map<string, Entry>();
  for (const name of statIfPresent(dir) ? fs.readdirSync(dir) : []) {
    const stats = statIfPresent(path.join(dir, name));
    const hash = /^[0-9a-f]+/.exec(name)?.[0];
    if (!stats?.isFile() || hash === undefined) continue;
    const entry = entries.get(hash) ?? { files: [], bytes: 0, usedAt: 0 };
    entry.files.push(name);
    entry.bytes += stats.size;
    entry.usedAt = Math.max(entry.usedAt, stats.mtimeMs);
    entries.set(hash, entry);
  }
  let total = [...entries.values()].reduce((sum, { bytes }) => sum + bytes, 0);
  for (const entry of [...entries.values()].sort((a, b) => a.usedAt - b.usedAt)) {
    if (total <= limitBytes) break;
    for (const name of entry.files) fs.rmSync(path.join(dir, name), { force: true });
    total -= entry.bytes;
  }
  return total;
}
