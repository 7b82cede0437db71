import type { DependencyKind } from "@pkg/manifest";

/** Where a package's files come from. Paths are relative to the workspace root, with forward slashes. */
export type PackageSource =
  /** Whichever registry the settings give for its name: a lockfile holds no registry's address. */
  | { readonly kind: "registry" }
  /** Shipped inside the CLI. */
  | { readonly kind: "stdlib" }
  | { readonly kind: "tarball"; readonly url: string }
  /** `url` is as git takes it, and `commit` is a whole hash. */
  | { readonly kind: "git"; readonly url: string; readonly commit: string }
  /** A tarball on the disk. */
  | { readonly kind: "file"; readonly path: string }
  /** A folder whose files are copied in, so that it gets its own dependencies. */
  | { readonly kind: "directory"; readonly path: string };

export interface Peer {
  readonly range: string;
  readonly optional: boolean;
}

/** What is known of a package before its peers are: one download, one entry in the store. */
export interface LockedPackage {
  /** `name@version` from a registry, and otherwise `name@` and its source. */
  readonly id: string;
  readonly name: string;
  readonly version: string;
  readonly source: PackageSource;
  /** Of the tarball, as a subresource-integrity string. Git, folders and the standard library have none. */
  readonly integrity: string | undefined;
  /** The hash of the patch that is applied to it, if one is. */
  readonly patch?: string | undefined;
  /** In npm's spelling, where `!` excludes. Empty where any will do. */
  readonly os: readonly string[];
  readonly cpu: readonly string[];
  readonly libc: readonly string[];
  /** Files by command name. A package that has only `directories.bin` lists none. */
  readonly bin: ReadonlyMap<string, string>;
  readonly hasInstallScript: boolean;
  readonly peers: ReadonlyMap<string, Peer>;
  /** Sorted, and with those that it has through its dependencies. Absent until they have been worked out. */
  readonly effects?: readonly string[] | undefined;
}

/** What a name in some node_modules leads to. Paths are as in `PackageSource`; the root's is `.`. */
export type Pin =
  | { readonly kind: "instance"; readonly id: string }
  /** A package of this workspace. */
  | { readonly kind: "workspace"; readonly path: string }
  /** Any other folder, linked as it is. */
  | { readonly kind: "link"; readonly path: string };

export interface Edge {
  readonly pin: Pin;
  /** The dependent works without it, so it is left out where it does not fit or fails to build. */
  readonly optional: boolean;
  readonly peer: boolean;
  /** A peer that was chosen for this package, because some dependent does not supply it. */
  readonly standIn?: boolean;
}

/** A package with one choice of peers: one folder under node_modules. */
export interface Instance {
  /** The package's id and, if it has several instances, the peers that set this one apart. Not a file name. */
  readonly id: string;
  readonly package: LockedPackage;
  /** By the name that it is imported as, peers included. */
  readonly edges: ReadonlyMap<string, Edge>;
}

export interface ImporterDependency {
  readonly kind: DependencyKind;
  /** As the manifest has it, with a `catalog:` looked up. */
  readonly spec: string;
  readonly pin: Pin;
}

/** A package of the workspace. */
export interface Importer {
  /** By the name that it is imported as. */
  readonly dependencies: ReadonlyMap<string, ImporterDependency>;
}

export interface Lockfile {
  /** By path from the workspace root, which is `.`. */
  readonly importers: ReadonlyMap<string, Importer>;
  readonly packages: ReadonlyMap<string, LockedPackage>;
  readonly instances: ReadonlyMap<string, Instance>;
  /** Specs by selector: those that the graph was solved under. */
  readonly overrides: ReadonlyMap<string, string>;
  /** What the extensions that it was solved under add, by selector. */
  readonly extensions?: ReadonlyMap<string, string> | undefined;
}

export const LOCKFILE_NAME = "pkg.lock";

export const EMPTY_LOCKFILE: Lockfile = {
  importers: new Map(),
  packages: new Map(),
  instances: new Map(),
  overrides: new Map(),
};
