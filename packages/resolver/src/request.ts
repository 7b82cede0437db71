import type { Span } from "@pkg/diagnostics";

/** An import as a front end reports it, in terms that hold for every language. */
export interface ImportRequest {
  /**
   * - `path`: a file, relative to the importer; the extension may be left out.
   * - `module`: a bare name, looked for beside the importer and then in `moduleDirs`.
   * - `package`: `name`, `@scope/name` or either with a subpath; Node's own modules too.
   * - `host`: the package's host.js or host.ts. It need not exist, and it is not checked against.
   */
  readonly kind: "path" | "module" | "package" | "host";
  /** What to look for. It differs from the source's own text where that is an alias. */
  readonly target: string;
  readonly at: Span;
  /** Erased before run time, so a declared `@types` package satisfies it. */
  readonly typeOnly?: boolean;
  /** The program copes with its absence, so one that does not resolve is left out and is no error. */
  readonly optional?: boolean;
  /** A package of the standard library that the language itself provides, so it need not be declared. */
  readonly implicit?: boolean;
  /** A `module` that is no file may be a declared dependency, in a language that spells the two alike. */
  readonly orPackage?: boolean;
  /** The names that it binds, where the front end wants the core to check that they are visible. */
  readonly names?: readonly { readonly name: string; readonly at: Span }[];
  /** From a batch front end: every export that it takes, with `*` for the whole module. Absent means `*`. */
  readonly symbols?: readonly string[];
}

/** A package that the manifest declares, at the version that is pinned. */
export interface ResolvedPackage {
  readonly kind: "package";
  /** As it is imported, which for an alias is not the name in its package.json. */
  readonly name: string;
  /** `.` or `./cart`. */
  readonly subpath: string;
  /** The absolute, real path of the folder with its package.json. */
  readonly dir: string;
  readonly stdlib: boolean;
}

export type Resolution =
  | { readonly kind: "file"; readonly path: string }
  | ResolvedPackage
  | { readonly kind: "builtin"; readonly specifier: string }
  | { readonly kind: "absent-host" };
