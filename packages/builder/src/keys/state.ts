// What pkg remembers of each package between builds. All of it is checked against the disk before it
// is believed, so losing any of it costs time and nothing else.
import fs from "node:fs";
import path from "node:path";
import { errorCode, isMissing, isSettled, readCacheFile, writeFileAtomic } from "@pkg/files";
import type { Manifest } from "@pkg/manifest";
import type { Outcome } from "../outputs/outcome.ts";
import type { Project } from "../project.ts";
import { buildDir, type FileStamp, hasStamp, stampOf } from "../seal/check.ts";
import { digest, slug } from "./digest.ts";
import type { Facts } from "./facts.ts";

/** The last success of a cached task. */
export interface TaskRecord {
  readonly facts: Facts;
  readonly outcome: Outcome;
  /** Of the outputs' paths and contents. */
  readonly outputsDigest: string;
  /** The files that a command made. A compilation owns all of `dist/`, so it lists none. */
  readonly outputs: readonly string[];
  readonly interfaceDigest?: string | undefined;
  /** The shared cache that has been offered this result. */
  readonly sharedWith?: string | undefined;
}

type Stamp = readonly [digest: string, stamp: FileStamp];

interface Stored {
  readonly stamps: Record<string, Stamp>;
  readonly records: Record<string, TaskRecord>;
  /** By task: files that git ignores and that the task itself wrote, which are therefore not its inputs. */
  readonly byProducts: Record<string, readonly string[]>;
  /** The digest of the package's installed dependencies, and that of the lockfile it was worked out from. */
  installed?: { readonly lockfile: string; readonly digest: string };
}

export class PackageState {
  readonly dir: string;
  readonly #file: string;
  readonly #stored: Stored;
  #changed = false;

  constructor(dir: string, file: string) {
    this.dir = dir;
    this.#file = file;
    const stored = readCacheFile(file) as Partial<Stored> | null | undefined;
    this.#stored = { stamps: {}, records: {}, byProducts: {}, ...stored };
  }

  /** The digest of a file's content, read only if its stamp changed. `undefined` where there is no file. */
  digestOf(relative: string): string | undefined {
    const file = `${this.dir}/${relative}`;
    try {
      const stats = fs.statSync(file, { throwIfNoEntry: false });
      if (!stats?.isFile()) return undefined;
      const known = this.#stored.stamps[`/${relative}`];
      if (known && hasStamp(stats, known[1])) return known[0];
      const mayRemember = isSettled(stats, Date.now());
      const found = digestFile(file, stats.size);
      if (mayRemember) this.remember(relative, found, stats);
      return found;
    } catch (error) {
      if (isMissing(error) || errorCode(error) === "ELOOP") return undefined;
      if (errorCode(error) === "EACCES") return "unreadable";
      throw error;
    }
  }

  /** For a file that pkg has just written. */
  remember(relative: string, content: string, stats: fs.Stats): void {
    this.#stored.stamps[`/${relative}`] = [content, stampOf(stats)];
    this.#changed = true;
  }

  /** What was last seen of a file, without looking at it again. */
  stamp(relative: string): { digest: string; stamp: FileStamp } | undefined {
    const known = this.#stored.stamps[`/${relative}`];
    return known && { digest: known[0], stamp: known[1] };
  }

  get lockfileDigest(): string | undefined {
    return this.#stored.installed?.lockfile;
  }

  forget(relative: string): void {
    delete this.#stored.stamps[`/${relative}`];
  }

  record(taskName: string): TaskRecord | undefined {
    return this.#stored.records[`#${taskName}`];
  }

  setRecord(taskName: string, record: TaskRecord): void {
    const gone = Object.keys(this.record(taskName)?.facts ?? {}).filter((name) => !(name in record.facts));
    for (const name of gone) this.forget(name.replace(/^file:/, ""));
    this.#stored.records[`#${taskName}`] = record;
    this.#changed = true;
  }

  byProducts(taskName: string): readonly string[] {
    return this.#stored.byProducts[`#${taskName}`] ?? [];
  }

  setByProducts(taskName: string, files: readonly string[]): void {
    this.#stored.byProducts[`#${taskName}`] = files;
    this.#changed = true;
  }

  installedDigest(lockfile: string, compute: () => string): string {
    if (this.#stored.installed?.lockfile !== lockfile) {
      this.#stored.installed = { lockfile, digest: compute() };
      this.#changed = true;
    }
    return this.#stored.installed.digest;
  }

  save(): void {
    if (!this.#changed) return;
    // A rename over an existing file makes some file systems flush, which a cache is not worth.
    fs.rmSync(this.#file, { force: true });
    writeFileAtomic(this.#file, JSON.stringify(this.#stored));
    this.#changed = false;
  }
}

export class BuildState {
  readonly dir: string;
  readonly #project: Project;
  readonly #packages = new Map<Manifest, PackageState>();

  constructor(project: Project) {
    this.#project = project;
    this.dir = buildDir(project.rootDir);
  }

  of(member: Manifest): PackageState {
    let state = this.#packages.get(member);
    if (!state) {
      const file = path.join(this.dir, "packages", `${slug(this.#project.nameOf(member))}.json`);
      state = new PackageState(member.dir, file);
      this.#packages.set(member, state);
    }
    return state;
  }

  save(): void {
    for (const state of this.#packages.values()) state.save();
  }

  /** After another process has built. */
  reload(): void {
    this.#packages.clear();
  }
}

const CHUNK_BYTES = 16 * 1024 * 1024;

function digestFile(file: string, size: number): string {
  if (size <= CHUNK_BYTES) return digest(fs.readFileSync(file));
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  const descriptor = fs.openSync(file, "r");
  try {
    let parts = "";
    for (let count = fs.readSync(descriptor, chunk); count > 0; count = fs.readSync(descriptor, chunk)) {
      parts += digest(chunk.subarray(0, count));
    }
    return digest(parts);
  } finally {
    fs.closeSync(descriptor);
  }
}
