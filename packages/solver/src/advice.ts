import { groupBy } from "@pkg/data";
import { type Diagnostic, plural, quote } from "@pkg/diagnostics";
import type { PackageNode } from "./graph.ts";
import { type PeerLayout, peerRange } from "./peers.ts";
import { unmetEngine } from "./pick.ts";
import type { SolveRequest } from "./request.ts";

const NAMES_SHOWN = 6;

/** What is worth saying about a graph that was solved. Of packages already pinned, it was said before. */
export function adviseOn(layout: PeerLayout, request: SolveRequest): Diagnostic[] {
  const isNew = ({ locked }: PackageNode): boolean =>
    !request.pins?.references(locked.name).includes(locked.version);
  const direct = new Set<PackageNode>();
  for (const targets of layout.direct.values()) {
    for (const target of targets.values()) if (target.kind === "draft") direct.add(target.node);
  }
  const indirect = layout.drafts.map(({ node }) => node).filter((node) => !direct.has(node));
  return [
    ...[...direct].filter(isNew).flatMap((node) => adviseOnDirect(node, request.nodeVersion)),
    ...deprecatedBelow(indirect.filter((node) => node.manifest?.deprecated && isNew(node))),
    ...peerMismatches(layout),
  ];
}

function adviseOnDirect(
  { locked, manifest = {} }: PackageNode,
  nodeVersion: string | undefined,
): Diagnostic[] {
  const advice: Diagnostic[] = [];
  if (manifest.deprecated) {
    const cause = typeof manifest.deprecated === "string" ? manifest.deprecated : undefined;
    advice.push({
      code: "deprecated-package",
      severity: "warning",
      message: `${quote(locked.id)} is deprecated`,
      cause,
    });
  }
  const engine = unmetEngine(manifest, nodeVersion);
  if (engine !== undefined) {
    advice.push({
      code: "unsupported-engine",
      severity: "warning",
      message: `${quote(locked.id)} asks for Node ${engine}, and this is ${nodeVersion}`,
      hint: `use such a Node, or another version of ${quote(locked.name)}`,
    });
  }
  return advice;
}

function deprecatedBelow(nodes: readonly PackageNode[]): Diagnostic[] {
  const ids = [...new Set(nodes.map(({ locked }) => locked.id))].sort();
  if (ids.length === 0) return [];
  const subject = plural(ids.length, "indirect dependency is", "indirect dependencies are");
  return [
    { code: "deprecated-package", severity: "warning", message: `${subject} deprecated: ${list(ids)}` },
  ];
}

function peerMismatches(layout: PeerLayout): Diagnostic[] {
  const groups = groupBy(layout.mismatches, ({ name, version }) => `${name}@${version}`);
  return [...groups].map(([supplied, mismatches]) => {
    const askers = mismatches.map(({ node, name }) => `${node.locked.id} asks for ${peerRange(node, name)}`);
    return {
      code: "peer-mismatch",
      severity: "warning",
      message: `${quote(supplied)} is outside the range that is asked of it as a peer`,
      cause: list([...new Set(askers)]),
      hint: "depend on versions that agree, or accept this one by naming it under overrides",
    };
  });
}

function list(items: readonly string[]): string {
  const others = items.length - NAMES_SHOWN;
  return items.slice(0, NAMES_SHOWN).join(", ") + (others > 0 ? ` and ${others} more` : "");
}
