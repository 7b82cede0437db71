import type { Diagnostic } from "@pkg/diagnostics";
import type { CompilationOptions } from "./compile/compilation.ts";

export interface ProgramRequest extends CompilationOptions {
  /** Absolute paths. Without them: all of the package's sources, tests included. */
  readonly files?: readonly string[];
}

export interface CompiledProgram {
  readonly diagnostics: readonly Diagnostic[];
  /** By relative path. They expect the run-time support and the standard library under `_pkg/`. */
  readonly files: ReadonlyMap<string, string | Uint8Array>;
  /** None after an error. */
  readonly modules: readonly ProgramModule[];
  /** Paths, relative to the package, of the modules that did not come from the cache. */
  readonly compiled: readonly string[];
  /** How many modules were read. */
  readonly count: number;
}

export interface ProgramModule {
  /** The absolute path of the source. */
  readonly source: string;
  /** Its place in `files`. */
  readonly output: string;
  /** Its language is JavaScript or TypeScript, so loading it is starting it. */
  readonly isScript: boolean;
  /** Node can run the source as it stands. */
  readonly runsInPlace: boolean;
  /** It exports `TESTS_EXPORT`. */
  readonly hasTests: boolean;
  /** For a module that can be started: a script in `files` that does so under plain Node. */
  readonly launcher: string | undefined;
}
