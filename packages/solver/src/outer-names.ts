import { allLinks, type PackageNode } from "./graph.ts";

/**
 * For each package, the names that it or something below it looks for among its dependents, sorted.
 * Only these can make one instance of it differ from another. Most packages have none, and no entry.
 */
export function findOuterNames(nodes: ReadonlySet<PackageNode>): Map<PackageNode, string[]> {
  const dependents = new Map<PackageNode, PackageNode[]>();
  const pending: [PackageNode, string][] = [];
  for (const node of nodes) {
    for (const name of node.peers.keys()) pending.push([node, name]);
    for (const [, { outcome }] of allLinks(node)) {
      if (outcome?.kind !== "package") continue;
      const known = dependents.get(outcome) ?? [];
      known.push(node);
      dependents.set(outcome, known);
    }
  }
  const names = new Map<PackageNode, Set<string>>();
  for (const [node, name] of pending) {
    const known = names.get(node) ?? new Set<string>();
    if (known.has(name)) continue;
    names.set(node, known.add(name));
    for (const dependent of dependents.get(node) ?? []) {
      const suppliesIt = dependent.locked.name === name || dependent.links.get(name)?.outcome !== undefined;
      if (!suppliesIt) pending.push([dependent, name]);
    }
  }
  return new Map([...names].map(([node, known]) => [node, [...known].sort()]));
}
