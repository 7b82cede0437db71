import { groupBy } from "@pkg/data";
import type { Draft } from "./peers.ts";

/**
 * Gives each draft the id of its instance. Drafts of one package are one instance unless some path of
 * edges tells them apart, so there is a second instance only where the peers truly differ.
 */
export function nameInstances(drafts: readonly Draft[]): Map<Draft, string> {
  const byPackage = groupBy(drafts, (draft) => draft.node.locked.id);
  const classes = new Map(drafts.map((draft) => [draft, draft.node.locked.id]));
  const contested = [...byPackage].filter(([, group]) => group.length > 1);
  for (let count = contested.length, before = -1; count > before; ) {
    before = count;
    count = contested.reduce((sum, [id, group]) => sum + refine(id, group, classes), 0);
  }

  const ids = new Map<Draft, string>();
  for (const [id, group] of byPackage) {
    const instances = [...groupBy(group, (draft) => classes.get(draft) ?? "").values()];
    const suffixes = instances.length === 1 ? [""] : distinguish(instances);
    for (const [index, members] of instances.entries()) {
      for (const draft of members) ids.set(draft, `${id}${suffixes[index]}`);
    }
  }
  return ids;
}

/** Splits one package's drafts by the classes that their edges lead to, and counts the classes. */
function refine(id: string, group: readonly Draft[], classes: Map<Draft, string>): number {
  const signature = (draft: Draft): string => {
    const edges = [...draft.edges].map(
      ([name, { to }]) => `${name}\t${to.kind === "draft" ? classes.get(to) : `${to.kind}:${to.path}`}`,
    );
    return [classes.get(draft), ...edges.sort()].join("\n");
  };
  const split = [...groupBy(group, signature).values()];
  for (const [index, members] of split.entries()) {
    for (const draft of members) classes.set(draft, `${id}\t${index}`);
  }
  return split.length;
}

const MAX_PEERS_NAMED = 4;

/** Names each instance by the peers that not all of them have, and by a number where that is not enough. */
function distinguish(instances: readonly Draft[][]): string[] {
  const contexts = instances.map(([draft]) => draft?.context ?? new Set<string>());
  const seen = new Map<string, number>();
  return contexts.map((context) => {
    const special = [...context].filter((peer) => !contexts.every((other) => other.has(peer))).sort();
    const suffix = `(${special.slice(0, MAX_PEERS_NAMED).join(", ")})`;
    const count = (seen.get(suffix) ?? 0) + 1;
    seen.set(suffix, count);
    if (count > 1) return `${suffix}(${count})`;
    return suffix;
  });
}
