import type { Diagnostic } from "@pkg/diagnostics";
import type { LockedPackage, Peer } from "@pkg/lockfile";
import type { RawManifest } from "./host.ts";
import type { OverrideScope } from "./overrides.ts";
import type { ImporterRequest } from "./request.ts";

/** A package with its own dependencies chosen, before its peers are. */
export interface PackageNode {
  readonly kind: "package";
  readonly key: string;
  readonly locked: LockedPackage;
  /** Absent where the package was taken from the lockfile. */
  readonly manifest: RawManifest | undefined;
  readonly overrides: OverrideScope;
  /** With overrides applied. */
  readonly peers: ReadonlyMap<string, Peer>;
  /** In order of name, and complete before any of them is resolved. */
  readonly links: Map<string, Link>;
  /** What is installed for a required peer wherever no dependent supplies it. */
  readonly standIns: Map<string, Link>;
}

/** A folder that is linked as it is. */
export interface Folder {
  readonly kind: "workspace" | "link";
  readonly path: string;
  readonly version: string | undefined;
}

/** Why a dependency could not be resolved. It is an error only if something requires it. */
export interface Problem {
  readonly kind: "problem";
  readonly diagnostic: Diagnostic;
}

export type Target = PackageNode | Folder;

export interface Link {
  readonly optional: boolean;
  /** Absent until it is resolved, and after an optional one is dropped. */
  outcome: Target | Problem | undefined;
}

export interface ImporterNode {
  readonly request: ImporterRequest;
  readonly links: ReadonlyMap<string, Link>;
}

export function problem(diagnostic: Diagnostic): Problem {
  return { kind: "problem", diagnostic };
}

export function targetOf({ outcome }: Link): Target | undefined {
  return outcome?.kind === "problem" ? undefined : outcome;
}

export function versionOf(target: Target): string | undefined {
  return target.kind === "package" ? target.locked.version : target.version;
}

export function allLinks(node: PackageNode): [string, Link][] {
  return [...node.links, ...node.standIns];
}

/** Breadth first, in an order that depends only on the graph. */
export function reachableNodes(importers: readonly ImporterNode[]): Set<PackageNode> {
  const nodes = new Set<PackageNode>();
  const follow = (links: ReadonlyMap<string, Link>): void => {
    for (const { outcome } of links.values()) if (outcome?.kind === "package") nodes.add(outcome);
  };
  for (const importer of importers) follow(importer.links);
  for (const node of nodes) {
    follow(node.links);
    follow(node.standIns);
  }
  return nodes;
}
