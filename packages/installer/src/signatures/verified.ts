import { createHash } from "node:crypto";
import path from "node:path";
import { readCacheFile, writeFileAtomic } from "@pkg/files";
import type { LockedPackage } from "@pkg/lockfile";
import type { PublicKey } from "@pkg/registry-client/signatures";
import { registryFileName } from "./known-keys.ts";

/** The oldest go first. */
const MAX_ENTRIES = 20_000;

/**
 * The packages of one registry that have passed every check, so that a policy costs a locked install no request.
 * An entry names the package, its hash, the key and the key's expiry: it is void once any of them changes.
 */
export class VerifiedPackages {
  readonly #file: string;
  readonly #entries: Set<string>;
  #changed = false;

  constructor(home: string, registry: string) {
    this.#file = path.join(home, "cache", "verified-v1", registryFileName(registry));
    const stored = readCacheFile(this.#file);
    this.#entries = new Set(Array.isArray(stored) ? stored : []);
  }

  has(locked: LockedPackage, key: PublicKey): boolean {
    return this.#entries.has(entryOf(locked, key));
  }

  add(locked: LockedPackage, key: PublicKey): void {
    this.#entries.add(entryOf(locked, key));
    this.#changed = true;
  }

  save(): void {
    try {
      if (this.#changed) writeFileAtomic(this.#file, JSON.stringify([...this.#entries].slice(-MAX_ENTRIES)));
    } catch {
      // A cache that cannot be written costs only time.
    }
  }
}

function entryOf({ id, integrity }: LockedPackage, { key, expires }: PublicKey): string {
  const hash = createHash("sha256").update(JSON.stringify([id, integrity, key, expires]));
  return hash.digest("base64url").slice(0, 32);
}
