import type { DecodedFile, Diagnostic, Span } from "@pkg/diagnostics";

export type DependencyKind = "prod" | "dev" | "peer" | "optional";

export interface Dependency {
  readonly name: string;
  readonly kind: DependencyKind;
  /** In npm's spelling, whatever the manifest's: `{ workspace = true }` is `workspace:*`. */
  readonly spec: string;
  /** A peer that the dependent may leave out. */
  readonly optionalPeer: boolean;
  /** The spec in the manifest. */
  readonly at: Span;
}

/** A file that the manifest names, relative to the package's folder, with forward slashes. */
export interface DeclaredFile {
  readonly path: string;
  readonly at: Span;
}

/** pkg.toml, corvid.toml and package.json, as one model. */
export interface Manifest {
  readonly format: "toml" | "json";
  /** The file that owns the dependencies. */
  readonly source: DecodedFile;
  /** Absolute. */
  readonly dir: string;
  readonly name: string | undefined;
  readonly version: string | undefined;
  readonly private: boolean;
  /** What pkg compiles for importers, by subpath: `.` is `entry`, and `./cart` is from `exports`. */
  readonly entries: ReadonlyMap<string, DeclaredFile>;
  /** Commands by name. In a package that pkg compiles, these are source files. */
  readonly bin: ReadonlyMap<string, DeclaredFile>;
  readonly dependencies: readonly Dependency[];
  readonly scripts: ReadonlyMap<string, string>;
  /** Fields that a published package.json carries as they are: description, license and so on. */
  readonly metadata: Readonly<Record<string, unknown>>;
  /** Patterns of the workspace's members; `undefined` unless this is the root of a workspace. */
  readonly members: readonly string[] | undefined;
  /** URLs by `default` or `@scope`. */
  readonly registries: ReadonlyMap<string, string>;
}

/** A project with no members is a workspace of one package. */
export interface Workspace {
  readonly root: Manifest;
  /** The root first, then the members by path. */
  readonly packages: readonly Manifest[];
  /** The innermost package that holds the folder that the search started in. */
  readonly current: Manifest;
  readonly warnings: readonly Diagnostic[];
}

/** Whether pkg compiles this package into `dist/`, which is then what its dependents are linked to. */
export function isCompiledPackage(manifest: Manifest): boolean {
  return manifest.entries.size > 0 && !manifest.scripts.has("build");
}
