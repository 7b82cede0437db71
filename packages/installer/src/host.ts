import type { EffectReport } from "@pkg/compiler";

export interface ProgressCounts {
  /** Names whose metadata has arrived. */
  readonly resolved: number;
  readonly downloaded: number;
  readonly downloadedBytes: number;
  /** Packages compiled from their source. */
  readonly compiled: number;
  readonly placed: number;
  /** How many folders there are to make; 0 until that is known. */
  readonly toPlace: number;
  /** The script that is running, if one is. */
  readonly script: string | undefined;
}

export interface ProgressListener {
  /** Called very often: the listener decides when to draw. */
  update(counts: ProgressCounts): void;
  /** Something else is about to write to the terminal. */
  clear(): void;
}

/** Tells the packages that are compiled at install from those that are taken as they were published. */
export interface OwnLanguages {
  /** Of the sources of the languages whose effects can be worked out, with their dots. */
  readonly extensions: readonly string[];
  /** The language, as an interface names it, of which nothing is believed anyway. */
  readonly opaque: string;
}

export interface RebuildRequest {
  /** As the lockfile has them, whatever the package calls itself. */
  readonly name: string;
  readonly version: string;
  /** All that was published, by path in the package. */
  readonly files: ReadonlyMap<string, Buffer>;
  /** A folder to make and work in. The node_modules beside it holds the dependencies. */
  readonly dir: string;
  /** The names by which it can import what is installed for it. */
  readonly dependencies: readonly string[];
  /** Those of them that are not there, because they depend on it in turn and have yet to be compiled. */
  readonly awaited: readonly string[];
}

export interface RebuiltPackage {
  /** All that its folder in node_modules is to hold. */
  readonly files: ReadonlyMap<string, string | Uint8Array>;
  readonly report: EffectReport;
  /** The subpaths and commands that it lacks, as they need an optional dependency that is absent. */
  readonly leftOut: readonly string[];
}

export interface PackageCompiler {
  /** Throws `rebuild-failed` where the package has no source that compiles. */
  rebuild(request: RebuildRequest): Promise<RebuiltPackage>;
  close(): Promise<void>;
}

/** What the installer needs from the program that it runs in. */
export interface InstallerHost {
  /** Holds a folder for each package of the standard library. */
  readonly stdlibDir: string;
  /** A script that calls `serveTasks`. */
  readonly workerPath: string;
  /** Starts pkg itself, to install what a git dependency needs for its build. */
  readonly selfCommand: readonly [program: string, ...args: string[]];
  readonly languages: OwnLanguages;
  /** Differs between any two compilers that could compile differently. */
  readonly compilerId: string;
  /** Called only when there is something to compile. */
  loadCompiler(): Promise<PackageCompiler>;
  stdlibReport(name: string): Promise<EffectReport>;
  readonly progress?: ProgressListener | undefined;
}
