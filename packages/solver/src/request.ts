import type { Diagnostic, Span } from "@pkg/diagnostics";
import type { Lockfile, Pins } from "@pkg/lockfile";
import type { DependencyKind, Extension, Override, Patch, Selector } from "@pkg/manifest";

export interface WantedDependency {
  /** As it is imported. */
  readonly name: string;
  readonly kind: DependencyKind;
  readonly spec: string;
  readonly at?: Span;
}

/** A package of the workspace, with one dependency for each name. */
export interface ImporterRequest {
  readonly path: string;
  readonly name: string | undefined;
  readonly version: string | undefined;
  readonly dependencies: readonly WantedDependency[];
}

export type OverrideRule = Omit<Override, "at">;

export interface PatchRule extends Patch {
  /** Of the file's text. */
  readonly hash: string;
}

/** What a plain range means when it names a member of the workspace. */
export type MemberLinking =
  /** The member, and it is an error if the range does not fit. */
  | "always"
  /** The member if the range fits, and otherwise the registry's package. */
  | "when-it-fits"
  | "never";

export interface Project {
  /** The root first. */
  readonly importers: readonly ImporterRequest[];
  readonly overrides: readonly OverrideRule[];
  readonly patches?: readonly PatchRule[] | undefined;
  readonly extensions?: readonly Extension[] | undefined;
  readonly memberLinking: MemberLinking;
}

export interface PickPolicy {
  /** Versions that run on this Node are preferred. */
  readonly nodeVersion?: string | undefined;
  /** A release after this time is too fresh to be chosen, unless it is exempt. */
  readonly publishedBefore?: Date | undefined;
  readonly exemptFromAge?: readonly Selector[] | undefined;
}

export interface SolveRequest extends Project, PickPolicy {
  /** Earlier choices, kept where they still fit. */
  readonly pins?: Pins | undefined;
  /** The lockfile that the pins came from. What it holds needs no metadata. */
  readonly previous?: Lockfile | undefined;
  /** Whether to choose a name afresh: for one importer, or (with `undefined`) for other packages. */
  readonly unlock?: ((name: string, importer: string | undefined) => boolean) | undefined;
}

export interface Solution {
  readonly lockfile: Lockfile;
  readonly warnings: readonly Diagnostic[];
}
