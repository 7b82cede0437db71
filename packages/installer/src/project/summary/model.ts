import type { ApprovalNeed, TakenSymbols } from "@pkg/compiler";
import type { Diagnostic } from "@pkg/diagnostics";
import type { PackageSource } from "@pkg/lockfile";
import type { DependencyKind, Manifest, Workspace } from "@pkg/manifest";
import type { Verdict } from "../../scripts/policy.ts";

/** What a member's own source takes from each package that it imports. */
export type ImportsOf = (
  workspace: Workspace,
  member: Manifest,
) => Promise<ReadonlyMap<string, TakenSymbols>>;

export interface SummaryEdge extends TakenSymbols {
  /** As it is imported. */
  readonly name: string;
  /** `built-in` is the standard library where no manifest has to list it. */
  readonly kind: DependencyKind | "built-in";
  /** A package's id, or else `workspace:PATH` or `link:PATH`. `null` for what is built in. */
  readonly target: string | null;
}

export interface MemberSummary {
  readonly name: string;
  readonly path: string;
  readonly dependencies: readonly SummaryEdge[];
}

export interface InstallScripts {
  readonly verdict: Verdict;
  /** By event. Empty until the package is installed. */
  readonly commands: Readonly<Record<string, string>>;
}

export interface PackageSummary {
  readonly id: string;
  readonly name: string;
  readonly version: string;
  readonly source: PackageSource["kind"];
  /** Whether it would be installed on this platform. Any other is not looked at. */
  readonly forThisPlatform: boolean;
  /** Members' names and packages' ids. */
  readonly requiredBy: readonly string[];
  /** All that those are known to import from it. */
  readonly symbols: readonly string[];
  readonly effects: readonly string[];
  /** Those for which the policy refuses it. */
  readonly denied: readonly string[];
  readonly approvals: readonly ApprovalNeed[];
  readonly installScripts: InstallScripts | null;
  readonly dependencies: readonly SummaryEdge[];
}

export interface ImportSummary {
  readonly members: readonly MemberSummary[];
  readonly packages: readonly PackageSummary[];
  readonly warnings: readonly Diagnostic[];
}
