import { createHash } from "node:crypto";
import path from "node:path";
import type { SourceFile } from "@pkg/diagnostics";
import { isInside, portableRelative, readStart } from "@pkg/files";
import type { PackageScope, Probe } from "@pkg/resolver";
import type { PackageFiles } from "../front-end.ts";

/** The further files that one module is made of. It keeps what it gave, for the module's cache key. */
export class ModuleReader implements PackageFiles {
  /** The text files that were read, by their path relative to the package. */
  readonly sources = new Map<string, SourceFile>();
  readonly answers: unknown[] = [];
  readonly #scope: PackageScope;
  readonly #probe: Probe;

  constructor(scope: PackageScope, probe: Probe) {
    this.#scope = scope;
    this.#probe = probe;
  }

  readText(file: string): SourceFile | undefined {
    const source = this.#mayRead(file) ? this.#probe.readText(file) : undefined;
    if (source) this.sources.set(portableRelative(this.#scope.dir, file), source);
    this.#keep(file, source?.text);
    return source;
  }

  readBytes(file: string, atMost: number): Uint8Array | undefined {
    const bytes = this.#mayRead(file) && this.#probe.isFile(file) ? readStart(file, atMost) : undefined;
    this.#keep(file, bytes && createHash("sha256").update(bytes).digest("base64url"));
    return bytes;
  }

  list(dir: string): readonly string[] | undefined {
    const names = this.#mayRead(dir) ? this.#probe.list(dir) : undefined;
    // What a build or an install leaves behind must not change what the next one sees.
    const isOurs = (name: string): boolean =>
      [".pkg/", "node_modules/"].includes(name) ||
      (name === "dist/" && path.resolve(dir) === this.#scope.dir);
    const shown = names?.filter((name) => !isOurs(name));
    this.#keep(dir, shown);
    return shown;
  }

  #keep(file: string, answer: unknown): void {
    this.answers.push([portableRelative(this.#scope.dir, file), answer]);
  }

  #mayRead(file: string): boolean {
    const { manifest, dir, searchDirs = [] } = this.#scope;
    return manifest === undefined || [dir, ...searchDirs].some((root) => isInside(root, file));
  }
}
