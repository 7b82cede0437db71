import type { Edge } from "@pkg/lockfile";
import {
  type Folder,
  type ImporterNode,
  type PackageNode,
  reachableNodes,
  type Target,
  targetOf,
  versionOf,
} from "./graph.ts";
import { checkGraphSize } from "./limits.ts";
import { folderOf } from "./members.ts";
import { findOuterNames } from "./outer-names.ts";
import { isAnyVersion, tolerates } from "./ranges.ts";
import type { ImporterRequest } from "./request.ts";
import { parseSpec } from "./spec.ts";

/** A package with its peers settled. Several drafts may yet turn out to be the same instance. */
export interface Draft {
  readonly kind: "draft";
  readonly node: PackageNode;
  readonly edges: Map<string, DraftEdge>;
  /** Every package that reaches it as a peer, or as a peer's peer. */
  readonly context: ReadonlySet<string>;
}

export interface DraftEdge extends Omit<Edge, "pin"> {
  readonly to: Draft | Folder;
}

export interface PeerNeed {
  readonly node: PackageNode;
  readonly name: string;
}

export interface PeerLayout {
  /** By importer, then by name. */
  readonly direct: ReadonlyMap<ImporterNode, ReadonlyMap<string, Draft | Folder>>;
  readonly drafts: readonly Draft[];
  /** Required peers that nothing supplies, and that have no stand-in yet. */
  readonly missing: readonly PeerNeed[];
  /** Peers that will be supplied by the stand-in for one of those. */
  readonly waiting: readonly PeerNeed[];
  readonly mismatches: readonly (PeerNeed & { readonly version: string })[];
}

/** A target at one place in the tree, where `scope` is what its dependents offer it. */
interface Placement {
  readonly target: Target;
  readonly scope: Scope;
  /** Offered by the workspace rather than by a dependent, and so taken only if its version fits. */
  readonly distant: boolean;
  draft?: Draft;
}

type Scope = Map<string, Placement>;

/** Holds the place of a stand-in that is yet to be chosen, so that packages below do not ask for their own. */
const PENDING: Folder = { kind: "link", path: "", version: undefined };

/** Gives each package the peers of its nearest dependents, or else the root's dependencies or one of `members`. */
export function layOutPeers(
  importers: readonly ImporterNode[],
  members: readonly ImporterRequest[],
): PeerLayout {
  return new PeerPass(findOuterNames(reachableNodes(importers))).run(importers, members);
}

class PeerPass {
  readonly #outerNames: ReadonlyMap<PackageNode, readonly string[]>;
  readonly #drafts = new Map<string, Draft>();
  readonly #unexpanded: [Draft, Placement][] = [];
  readonly #missing: PeerNeed[] = [];
  readonly #waiting: PeerNeed[] = [];
  readonly #mismatches: (PeerNeed & { version: string })[] = [];

  constructor(outerNames: ReadonlyMap<PackageNode, readonly string[]>) {
    this.#outerNames = outerNames;
  }

  run(importers: readonly ImporterNode[], members: readonly ImporterRequest[]): PeerLayout {
    const workspace: Scope = new Map();
    for (const member of members) {
      if (member.name === undefined || member.version === undefined) continue;
      workspace.set(member.name, { target: folderOf(member), scope: workspace, distant: true });
    }
    const direct = new Map<ImporterNode, Map<string, Draft | Folder>>();
    for (const importer of importers) {
      const scope = new Map(workspace);
      const own: Scope = new Map();
      for (const [name, link] of importer.links) {
        const target = targetOf(link);
        if (target) own.set(name, place(scope, name, target));
      }
      direct.set(importer, new Map([...own].map(([name, placement]) => [name, this.#settle(placement)])));
      if (importer.request.path !== ".") continue;
      for (const [name, placement] of own) workspace.set(name, { ...placement, distant: true });
    }
    for (const [draft, placement] of this.#unexpanded) this.#expand(draft, placement);
    return {
      direct,
      drafts: [...this.#drafts.values()],
      missing: this.#missing,
      waiting: this.#waiting,
      mismatches: this.#mismatches,
    };
  }

  #settle(placement: Placement): Draft | Folder {
    const node = placement.target;
    if (node.kind !== "package") return node;
    if (placement.draft) return placement.draft;
    const { key, context } = this.#identify(node, placement);
    let draft = this.#drafts.get(key);
    if (!draft) {
      draft = { kind: "draft", node, edges: new Map(), context };
      this.#drafts.set(key, draft);
      checkGraphSize(this.#drafts.size);
      this.#unexpanded.push([draft, placement]);
    }
    placement.draft = draft;
    return draft;
  }

  /**
   * A draft is known by the flat set of who gets whom as a peer, all the way out. A nested description
   * would grow without end around a cycle, whereas there are only so many such sets.
   */
  #identify(node: PackageNode, placement: Placement): { key: string; context: Set<string> } {
    const context = new Set<string>();
    if (!this.#outerNames.has(node)) return { key: node.key, context };
    const bindings = new Set<string>();
    const reached = new Set([placement]);
    for (const each of reached) {
      const { target, scope } = each;
      if (target.kind !== "package") continue;
      for (const name of this.#outerNames.get(target) ?? []) {
        const bound = scope.get(name);
        bindings.add(`${each === placement ? "" : target.key}\t${name}\t${bound ? describe(bound) : ""}`);
        if (!bound) continue;
        reached.add(bound);
        context.add(
          bound.target.kind === "package" ? bound.target.locked.id : `${name}@${bound.target.kind}`,
        );
      }
    }
    return { key: [node.key, ...[...bindings].sort()].join("\n"), context };
  }

  #expand(draft: Draft, placement: Placement): void {
    const { node } = draft;
    const scope: Scope = new Map([[node.locked.name, { ...placement, distant: false }]]);
    for (const name of this.#outerNames.get(node) ?? []) {
      const bound = placement.scope.get(name);
      if (bound) scope.set(name, bound);
    }
    const edges: [name: string, to: Placement, edge: Omit<Edge, "pin">][] = [];
    for (const [name, link] of node.links) {
      const target = targetOf(link);
      if (target) edges.push([name, place(scope, name, target), { optional: link.optional, peer: false }]);
    }
    for (const [name, { optional }] of node.peers) {
      const supplied = this.#supplied(node, name, scope);
      const to = supplied ?? (optional ? undefined : this.#standIn(node, name, scope));
      if (to) edges.push([name, to, { optional, peer: true, standIn: !supplied }]);
    }
    // Only now is the scope whole: siblings may be each other's peers.
    for (const [name, to, edge] of edges) draft.edges.set(name, { ...edge, to: this.#settle(to) });
  }

  #supplied(node: PackageNode, name: string, scope: Scope): Placement | undefined {
    const offered = scope.get(name);
    if (offered?.target === PENDING) this.#waiting.push({ node, name });
    const version = offered && versionOf(offered.target);
    const range = peerRange(node, name);
    if (version === undefined || isAnyVersion(range) || tolerates(version, range)) return offered;
    if (offered?.distant) return undefined;
    this.#mismatches.push({ node, name, version });
    return offered;
  }

  #standIn(node: PackageNode, name: string, scope: Scope): Placement | undefined {
    const link = node.standIns.get(name);
    if (!link) this.#missing.push({ node, name });
    const target = link ? targetOf(link) : PENDING;
    return target && place(scope, name, target);
  }
}

function place(scope: Scope, name: string, target: Target): Placement {
  const placement = { target, scope, distant: false };
  scope.set(name, placement);
  return placement;
}

function describe({ target, distant }: Placement): string {
  return `${target.kind === "package" ? target.key : `${target.kind}:${target.path}`}${distant ? "\tdistant" : ""}`;
}

/** A peer that is given by a tag or a source admits any version. */
export function peerRange(node: PackageNode, name: string): string {
  const spec = parseSpec(name, node.peers.get(name)?.range ?? "*");
  return spec?.kind === "range" ? spec.range : "*";
}
