import type { Diagnostic, SourceFile } from "@pkg/diagnostics";
import type { ImportRequest } from "@pkg/resolver";
import type { Program, Statement } from "estree";
import type { ModuleIdentity, ModuleInterface } from "./interface/model.ts";

/** How a front end is registered. Its code is loaded only when one of its files is met. */
export interface Language {
  /** With their dots. */
  readonly extensions: readonly string[];
  load(): Promise<FrontEnd>;
}

/**
 * A language that pkg compiles itself, one module at a time. Every step is pure, and reports what is
 * wrong with the source as diagnostics rather than by throwing.
 */
export interface FrontEnd<Tree = unknown, Checked = unknown> {
  readonly language: string;
  parse(
    source: SourceFile,
    context: ParseContext,
  ): { readonly tree: Tree; readonly diagnostics: readonly Diagnostic[] };
  /** For a language whose modules span files: whether this one is only read as a part of another. */
  isPart?(file: string, files: PackageFiles): boolean;
  /** A relative request is resolved from the file that its `at` is in. */
  imports(tree: Tree): readonly ImportRequest[];
  /** Called when the module has parsed and every import has resolved. */
  check(tree: Tree, context: CheckContext): CheckResult<Checked>;
  /** Called when `check` gave no error. A node with a `loc` is entered in the source map. */
  lower(checked: Checked, context: LowerContext): LoweredProgram;
}

export interface LoweredProgram extends Program {
  /**
   * What goes before the body. Each statement is printed as soon as it is made, so that a large module's
   * tree is never all in memory. The preamble goes first, is asked for last, and is left out of the source map.
   */
  readonly streamed?: { readonly statements: Iterable<Statement>; preamble(): Program["body"] };
}

export interface ParseContext {
  readonly files: PackageFiles;
  /** Absolute: where a bare module name is looked for, after the importer's own folder. */
  readonly searchDirs: readonly string[];
  /** The names that the manifest declares, sorted, for a language that has them in scope without an import. */
  readonly dependencies: readonly string[];
}

/**
 * For a module that is made of more than its own file. Paths are absolute; one that is absent, or outside
 * the package, gives `undefined`. All that is read becomes part of the module's cache key.
 */
export interface PackageFiles {
  readText(file: string): SourceFile | undefined;
  /** The start of a file that is longer than `atMost`. */
  readBytes(file: string, atMost: number): Uint8Array | undefined;
  /** Sorted names, those of folders ending in `/`. */
  list(dir: string): readonly string[] | undefined;
}

export interface CheckContext {
  readonly module: ModuleIdentity;
  /** Set for the module that `pkg run` starts. */
  readonly start: StartRequest | undefined;
  /** Set for each of the package's modules under `pkg test`; otherwise tests are checked and not lowered. */
  readonly testing: boolean;
  /** Takes the very objects that `imports` gave, other than the host. */
  importOf(request: ImportRequest): ImportedModule;
}

export interface ImportedModule {
  /** Whole: the importer refuses `package` exports unless `samePackage`. */
  readonly interface: ModuleInterface;
  readonly samePackage: boolean;
}

/** The lowered module then exports `START_EXPORT`: `(args: string[]) => Promise<exit code>`. */
export interface StartRequest {
  /** From `--entry`; `undefined` asks for the language's own default. */
  readonly entry: string | undefined;
  /** Set for a package's command, which other modules may import too. Nothing imports what `pkg run` starts. */
  readonly isImportable?: boolean;
}

export const START_EXPORT = "$start";

/**
 * Under `testing`, a module with tests exports `{ name, line, run(): Promise<void> }[]` by this name.
 * A test fails by throwing an error whose message is fit to show, such as the two values compared.
 */
export const TESTS_EXPORT = "$tests";

export interface CheckResult<Checked> {
  readonly checked: Checked;
  /** As much as is known, even after errors, so that importers are checked in the same run. */
  readonly interface: ModuleInterface;
  readonly diagnostics: readonly Diagnostic[];
}

export interface LowerContext {
  /** What the compiled module imports in place of the request; `undefined` for a host that is absent. */
  specifierOf(request: ImportRequest): string | undefined;
  /** The specifier of `packages/runtime/src/entries/NAME.ts`, which the output then carries. */
  runtime(name: string): string;
}
