import type { Pin } from "@pkg/lockfile";
import { isValidPackageName, selectsName } from "@pkg/manifest";
import type { Layout } from "./plan.ts";

/**
 * One choice for each name, for `node_modules/.pkg/node_modules`. Node searches that folder for every
 * installed package but never for the user's code, so a package may use what it forgot to declare.
 * The version nearest to the workspace's own packages wins.
 */
export function hoistedPins(layout: Layout): Map<string, { readonly pin: Pin }> {
  const { importers } = layout.plan.lockfile;
  const hoisted = new Map<string, { readonly pin: Pin }>();
  // The root's own dependencies are found one folder further up.
  const taken = new Set(
    [...(importers.get(".")?.dependencies.keys() ?? [])].map((name) => name.toLowerCase()),
  );
  const hoist = (name: string, pin: Pin): void => {
    if (!taken.has(name.toLowerCase())) hoisted.set(name, { pin });
    taken.add(name.toLowerCase());
  };

  const queue: Iterable<readonly [string, { readonly pin: Pin }]>[] = [];
  for (const { dependencies } of importers.values()) queue.push(dependencies);
  const seen = new Set<string>();
  for (const pins of queue) {
    for (const [name, { pin }] of pins) {
      const folder = layout.folderOf(pin);
      if (folder || pin.kind !== "instance") hoist(name, pin);
      if (!folder || seen.has(folder.name)) continue;
      seen.add(folder.name);
      queue.push(folder.instance.edges);
    }
  }
  // Tools such as ESLint load a plugin by name from their own folder, and it may be one of the workspace's.
  for (const path of importers.keys()) {
    const name = path === "." ? undefined : layout.memberAt(path)?.name;
    if (name !== undefined && isValidPackageName(name)) hoist(name, { kind: "workspace", path });
  }
  return hoisted;
}

/** Those that the patterns put in the root's node_modules too, where the user's code finds them. The last match counts. */
export function publicPins(layout: Layout, patterns: readonly string[]): Map<string, { readonly pin: Pin }> {
  if (patterns.length === 0) return new Map();
  const isPublic = (name: string): boolean => {
    const last = patterns.findLast((pattern) =>
      selectsName({ name: pattern.replace(/^!/, ""), range: undefined }, name),
    );
    return last === undefined ? patterns.every((pattern) => pattern.startsWith("!")) : !last.startsWith("!");
  };
  return new Map([...hoistedPins(layout)].filter(([name]) => isPublic(name)));
}
