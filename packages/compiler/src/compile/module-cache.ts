import { createHash } from "node:crypto";
import path from "node:path";
import { readCacheFile, writeFileAtomic } from "@pkg/files";
import type { BatchCache } from "../batch-front-end.ts";

interface CacheFile {
  readonly buildId: string;
  readonly entries: Readonly<Record<string, unknown>>;
}

export function digest(...parts: readonly unknown[]): string {
  return createHash("sha256").update(JSON.stringify(parts)).digest("base64url");
}

/**
 * One file of results for one package. It is right as long as each key covers all that its result was
 * made from; the build of pkg is covered here, and stands for the file's format too.
 */
export class ModuleCache implements BatchCache {
  readonly #file: string | undefined;
  readonly #buildId: string;
  readonly #stored: ReadonlyMap<string, unknown>;
  readonly #used = new Map<string, unknown>();
  #changed = false;

  constructor(dir: string | undefined, buildId: string) {
    this.#file = dir === undefined ? undefined : path.join(dir, "modules.json");
    this.#buildId = buildId;
    const saved = (this.#file && readCacheFile(this.#file)) as Partial<CacheFile> | undefined;
    this.#stored = new Map(Object.entries(saved?.buildId === buildId ? (saved.entries ?? {}) : {}));
  }

  get(key: string): unknown {
    const value = this.#used.get(key) ?? this.#stored.get(key);
    if (value !== undefined) this.#used.set(key, value);
    return value;
  }

  set(key: string, value: unknown): void {
    this.#used.set(key, value);
    this.#changed = true;
  }

  /** A compilation that failed did not reach every module, so it drops nothing. */
  save(complete: boolean): void {
    if (this.#file === undefined || !this.#changed) return;
    const entries = Object.fromEntries(complete ? this.#used : [...this.#stored, ...this.#used]);
    writeFileAtomic(this.#file, JSON.stringify({ buildId: this.#buildId, entries } satisfies CacheFile));
  }
}
