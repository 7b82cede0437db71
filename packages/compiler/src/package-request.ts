import type { Diagnostic } from "@pkg/diagnostics";
import type { Manifest, Workspace } from "@pkg/manifest";
import type { EffectReport } from "./effects/report.ts";

/** A workspace member for which `isCompiledPackage` holds. Its dependencies are installed and built. */
export interface PackageRequest {
  readonly workspace: Workspace;
  readonly manifest: Manifest;
  /** Where its module cache is kept. Without one, every module is compiled. */
  readonly cacheDir: string | undefined;
  /** Further folders in which a bare module name is looked for. */
  readonly searchDirs?: readonly string[];
  /**
   * It comes from a tarball, so its development dependencies and its workspace are absent. The batch
   * front end then forgives what it cannot find or check, and what needs an absent package is left out.
   */
  readonly published?: Published;
}

export interface Published {
  /** The `batchSettings` of the publisher's compilation, if the tarball has them. */
  readonly batchSettings: unknown;
}

export interface CompiledPackage {
  /** Warnings too, and the same ones whether or not a module came from the cache. */
  readonly diagnostics: readonly Diagnostic[];
  /** All of `dist/`, by relative path with forward slashes; empty after an error. The caller writes it. */
  readonly files: ReadonlyMap<string, string | Uint8Array>;
  /** Absolute paths of the files read besides those of dependencies: sources, assets and configuration. */
  readonly inputs: readonly string[];
  /** JSON that stands in for the batch front end's configuration, part of which may be outside the package. */
  readonly batchSettings?: unknown;
  /** Paths, relative to the package, of the modules that did not come from the cache. */
  readonly compiled: readonly string[];
  /** The same whether or not a module came from the cache. After an error it is empty, and means nothing. */
  readonly effects: EffectReport;
}
