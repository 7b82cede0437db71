import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { isObject } from "@pkg/data";
import { refuseNewerFormat } from "@pkg/diagnostics";
import { readCacheFile, writeFileAtomic } from "@pkg/files";
import { keysIn, type PublicKey } from "@pkg/registry-client/signatures";

const FORMAT_VERSION = 1;

/** What this machine remembers of one registry. It is no cache: losing it would hide a change of keys. */
export interface KnownKeys {
  /** As the registry last listed them. */
  readonly keys: readonly PublicKey[];
  /** The keys themselves, since a registry could give a new key an old id. */
  readonly trusted: readonly string[];
  readonly checkedAt: number;
}

export function registryFileName(registry: string): string {
  return `${createHash("sha256").update(registry).digest("hex").slice(0, 32)}.json`;
}

export function readKnownKeys(home: string, registry: string): KnownKeys | undefined {
  const file = fileOf(home, registry);
  const stored = readCacheFile(file);
  if (!isObject(stored)) return undefined;
  refuseNewerFormat({ subject: file, found: stored.formatVersion, known: FORMAT_VERSION });
  if (!Array.isArray(stored.trusted)) return undefined;
  return { keys: keysIn(stored), trusted: stored.trusted, checkedAt: Number(stored.checkedAt) };
}

export function writeKnownKeys(home: string, registry: string, known: KnownKeys): void {
  const text = JSON.stringify({ formatVersion: FORMAT_VERSION, registry, ...known }, null, 2);
  writeFileAtomic(fileOf(home, registry), `${text}\n`);
}

export function forgetKnownKeys(home: string, registry: string): void {
  fs.rmSync(fileOf(home, registry), { force: true });
}

function fileOf(home: string, registry: string): string {
  return path.join(home, "keys", registryFileName(registry));
}
