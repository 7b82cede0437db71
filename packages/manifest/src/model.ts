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

/** A package name, narrowed to some of its versions where there is a range. */
export interface Selector {
  readonly name: string;
  readonly range: string | undefined;
}

export interface ParentSelector extends Selector {
  /** It must depend on the next one itself (`a>b`), rather than anywhere below it (npm's nesting). */
  readonly direct: boolean;
}

/** Replaces the spec with which other packages ask for `target`. */
export interface Override {
  readonly target: Selector;
  /** Outermost first. With none, the override holds everywhere. */
  readonly parents: readonly ParentSelector[];
  /** `$name` and `catalog:` are already looked up. `-` drops the dependency. */
  readonly spec: string;
  readonly at: Span;
}

/** A file of changes, in git's format, that is applied to a dependency before it is installed. */
export interface Patch {
  readonly target: Selector;
  readonly targetAt: Span;
  readonly file: DeclaredFile;
}

/** Dependencies that a package is given although it does not declare them. */
export interface Extension {
  readonly target: Selector;
  /** A `catalog:` is already looked up. */
  readonly dependencies: readonly Pick<Dependency, "name" | "kind" | "spec" | "optionalPeer">[];
}

export interface CatalogEntry {
  readonly spec: string;
  readonly at: Span;
}

/** Entries by catalog, then by package. A bare `catalog:` means the one named `default`. */
export type Catalogs = ReadonlyMap<string, ReadonlyMap<string, CatalogEntry>>;

export interface InstallOptions {
  /** Packages whose install scripts run. A `*` in a name matches any text. */
  readonly allowScripts: readonly Selector[];
  /** Packages whose scripts were turned down on purpose, so that skipping them needs no notice. */
  readonly denyScripts: readonly Selector[];
  /** 0 where there is no limit. */
  readonly minimumReleaseAgeMs: number;
  readonly minimumReleaseAgeExclude: readonly Selector[];
  /** A patch that matches no package is then only a warning. */
  readonly allowUnusedPatches: boolean;
  /** Patterns of the packages to link into the root's node_modules although it does not declare them. */
  readonly publicHoist: readonly string[] | undefined;
}

export interface NamedEffect {
  readonly name: string;
  /** It was written with `corvid:` before it, so it is no slip. */
  readonly marked: boolean;
  readonly at: Span;
}

/** One line of `[policy.allow]`. */
export interface PolicyException {
  /** As it was written. */
  readonly key: string;
  readonly selector: Selector;
  readonly effects: readonly NamedEffect[];
}

/** `[policy]`. A `*` in a selector's name matches any text. */
export interface Policy {
  readonly denyEffects: readonly NamedEffect[];
  readonly allow: readonly PolicyException[];
  /** Packages that must be signed by their registry: `true` is read as `*`, and `false` as none. */
  readonly requireSignatures: readonly Selector[];
  /** `undefined` where the manifest has no policy. */
  readonly at: Span | undefined;
}

/** What is `undefined` was not declared, which is not the same as empty or false. */
export interface Task {
  /** Without one, the task describes the script of the same name. */
  readonly command: string | undefined;
  readonly dependsOn: readonly string[] | undefined;
  readonly inputs: readonly string[] | undefined;
  readonly outputs: readonly string[] | undefined;
  readonly env: readonly string[] | undefined;
  /** It runs until it is stopped, as a development server does. */
  readonly persistent: boolean | undefined;
  readonly cache: boolean | undefined;
  readonly at: Span;
}

export interface BuildOptions {
  /** `true` means the default registry; text is a URL. */
  readonly remoteCache: boolean | string;
  readonly cacheSizeBytes: number | undefined;
  /** Variables that builds are keyed on. */
  readonly env: readonly string[];
}

/** `[ffi.python]`. What is `undefined` is not limited. */
export interface PythonOptions {
  readonly interpreter: string | undefined;
  readonly allowFsRead: readonly string[] | undefined;
  readonly allowFsWrite: readonly string[] | undefined;
  readonly denyNetwork: boolean | undefined;
  readonly maxWallTimeSeconds: number | undefined;
  readonly maxMemoryMb: number | undefined;
  /** Python runs even where the system cannot enforce all of the above. */
  readonly bestEffort: boolean;
  /** Further variables that Python is given. */
  readonly env: readonly string[] | undefined;
  readonly effect: PythonEffect;
}

/** The dimensions of `py_call_effect`, by their names in Corvid. */
export interface PythonEffect {
  readonly trust: string | undefined;
  readonly cost: number | undefined;
  readonly latency: string | undefined;
  readonly latency_ms: number | undefined;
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
  /** A name is here at most once as a peer, and once as any other kind. */
  readonly dependencies: readonly Dependency[];
  readonly scripts: ReadonlyMap<string, string>;
  /** Fields that a published package.json carries as they are: description, license and so on. */
  readonly metadata: Readonly<Record<string, unknown>>;
  /** Patterns of the workspace's members; `undefined` unless this is the root of a workspace. */
  readonly members: readonly string[] | undefined;
  /**
   * Whether a plain range is met by a member of that name, as it is in npm's workspaces and in ours.
   * In pnpm's only `workspace:` is, unless `linkWorkspacePackages` is on.
   */
  readonly linksMembersByName: boolean;
  /** URLs by `default` or `@scope`. */
  readonly registries: ReadonlyMap<string, string>;
  /** Patterns of the files to publish. */
  readonly files: readonly string[] | undefined;
  readonly overrides: readonly Override[];
  readonly patches: readonly Patch[];
  readonly extensions: readonly Extension[];
  readonly catalogs: Catalogs;
  readonly install: InstallOptions;
  readonly policy: Policy;
  readonly tasks: ReadonlyMap<string, Task>;
  readonly build: BuildOptions;
  readonly python: PythonOptions | undefined;
  /** The folder's package.json as it was written, if it has one. */
  readonly packageJson: Readonly<Record<string, unknown>> | undefined;
  /** Absolute paths of every file that this was read from. */
  readonly paths: readonly string[];
  /** Warnings for an install, of pnpm's settings that pkg does not apply. */
  readonly unsupported: readonly Diagnostic[];
  readonly warnings: readonly Diagnostic[];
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
  return manifest.entries.size > 0 && !hasOwnCommand(manifest, "build");
}

/** Whether a script or task replaces pkg's own. One that only calls pkg is there for those who type `npm run`. */
export function hasOwnCommand(manifest: Manifest, name: "build" | "test"): boolean {
  const command = manifest.tasks.get(name)?.command ?? manifest.scripts.get(name);
  return command !== undefined && command.trim() !== `pkg ${name}`;
}
