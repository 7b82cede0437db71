import type { LockedPackage, PackageSource } from "@pkg/lockfile";

/** A package.json or a version's metadata, as it was parsed. The solver checks each field that it reads. */
export type RawManifest = Readonly<Record<string, unknown>>;

/** A registry's document for one name. */
export interface PackageMetadata {
  readonly "dist-tags"?: Readonly<Record<string, string>>;
  readonly versions?: Readonly<Record<string, RawManifest>>;
  /** Withdrawn versions, which are never newly chosen. */
  readonly yanked?: Readonly<Record<string, RawManifest>>;
  /** When each version was published. Only the full document has it. */
  readonly time?: Readonly<Record<string, string>>;
  /** When anything last changed. Only the abbreviated document has it. */
  readonly modified?: string;
}

/** A source other than a registry, before it is pinned. Paths are relative to the workspace root. */
export type SourceRequest =
  | { readonly kind: "stdlib"; readonly name: string }
  | { readonly kind: "tarball"; readonly url: string }
  /** `ref` is a branch, a tag, a commit or `semver:RANGE`; without one, the default branch is meant. */
  | { readonly kind: "git"; readonly url: string; readonly ref: string | undefined }
  | { readonly kind: "file"; readonly path: string }
  | { readonly kind: "directory"; readonly path: string };

export interface FetchedSource {
  readonly source: PackageSource;
  readonly integrity: string | undefined;
  readonly manifest: RawManifest;
}

/** All that the solver needs from outside. It asks each question once. Failures are `DiagnosticError`s. */
export interface SolverHost {
  /** Gives `undefined` where the registry has no such package. */
  metadata(name: string, options: { readonly full: boolean }): Promise<PackageMetadata | undefined>;
  /** Which registry a name is looked up in, and why, for saying so when it is not there. */
  describeRegistry?(name: string): string;
  fetchSource(request: SourceRequest): Promise<FetchedSource>;
  /** Called once for each package as soon as it is chosen, so that its download overlaps the rest. */
  onChosen?(chosen: LockedPackage, tarballUrl: string | undefined): void;
}
