import type { Diagnostic, SourceFile } from "@pkg/diagnostics";
import type { ImportRequest, Resolution, ResolvedPackage } from "@pkg/resolver";
import type { ModuleIdentity, ModuleInterface } from "./interface/model.ts";
import type { Published } from "./package-request.ts";

/** A language with a compiler of its own, which checks many modules at once and writes their output. */
export interface BatchFrontEnd {
  readonly kind: "batch";
  readonly language: string;
  readonly extensions: readonly string[];
  /** Several packages may be open at once. */
  open(context: PackageContext): Promise<BatchSession>;
  /** The interface of a package that has no interface.json, or of one of Node's modules. */
  describe(
    target: ResolvedPackage | { kind: "builtin"; specifier: string },
    importerDir: string,
  ): Promise<ModuleInterface>;
  /** Ends any process that the front end keeps warm. */
  close(): Promise<void>;
}

export interface PackageContext {
  readonly name: string;
  readonly dir: string;
  /** Configuration is looked for from `dir` up to here. */
  readonly workspaceDir: string;
  /** The names of all its declared dependencies. */
  readonly dependencies: readonly string[];
  /** As in `PackageRequest`: only a module that cannot be parsed is an error. */
  readonly published?: Published | undefined;
}

export interface BatchSession {
  /** What is wrong with the configuration. */
  readonly diagnostics: readonly Diagnostic[];
  /** Absolute paths of the files besides the modules that the result depends on, even if they are absent. */
  readonly configFiles: readonly string[];
  /** As `CompiledPackage.batchSettings`. */
  readonly settings?: unknown;
  /** Whether the configuration keeps this file out of the build, unless another imports it. */
  excludes(file: string): boolean;
  scan(source: SourceFile): ScannedModule;
  /** All that the modules import has been compiled, or is in the same batch. */
  compile(batch: Batch): Promise<BatchResult>;
}

export interface ScannedModule {
  readonly imports: readonly ImportRequest[];
  /** `.js`, `.mjs` or `.cjs`, in a folder whose package.json says `"type": "module"`; none for `.d.ts`. */
  readonly outputExtension: string | undefined;
  /** Node can run the source as it stands. */
  readonly runsInPlace: boolean;
  readonly diagnostics: readonly Diagnostic[];
}

export interface Batch {
  readonly modules: readonly BatchModule[];
  /** The package's modules in other languages that have been compiled so far. */
  readonly foreign: readonly ForeignModule[];
  readonly cache: BatchCache;
}

/** JSON kept between compilations of one package by one build of pkg. What a compilation leaves unused is dropped. */
export interface BatchCache {
  get(key: string): unknown;
  set(key: string, value: unknown): void;
}

export interface BatchModule {
  readonly identity: ModuleIdentity;
  readonly source: SourceFile;
  /** Relative to the output folder, with forward slashes. For a `.d.ts`, the module that it would declare. */
  readonly outputPath: string;
  readonly imports: readonly LinkedImport[];
  /** Whether it is an entry point or another language imports it; no other interface is asked for. */
  readonly needsInterface: boolean;
}

export interface LinkedImport {
  readonly request: ImportRequest;
  readonly resolution: Resolution;
  /** What the emitted code and declarations import in its place. */
  readonly specifier: string;
  /** Given for a module in another language, and for a package that has an interface.json. */
  readonly interface: ModuleInterface | undefined;
}

export interface ForeignModule {
  /** The absolute path of its source. */
  readonly path: string;
  readonly outputPath: string;
  readonly interface: ModuleInterface;
  /** Its interface as a `.d.ts` that imports nothing. */
  readonly declarations: string;
}

export interface BatchResult {
  readonly diagnostics: readonly Diagnostic[];
  /** By `source.path`. A module with errors may be missing. */
  readonly outputs: ReadonlyMap<string, BatchOutput>;
  /** The `source.path` of each module that did not come from the cache; all of them where this is absent. */
  readonly compiled?: readonly string[];
}

/** The same bytes in any folder, with no `sourceMappingURL` comment: the core names and links the files. */
export interface BatchOutput {
  readonly code: string;
  /** The `mappings` of a source map from `code` to the one source; none where the lines are unchanged. */
  readonly mappings: string | undefined;
  readonly declarations: string | undefined;
  readonly interface: ModuleInterface | undefined;
}
