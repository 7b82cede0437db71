import { instanceAt, type LockedPackage, type Lockfile } from "@pkg/lockfile";
import { type Selector, selectsName } from "@pkg/manifest";
import { satisfies } from "@pkg/solver";

/** Ids of the packages that `[policy] require-signatures` covers, by their own name or by one that they are imported as. */
export function requiredPackages(lockfile: Lockfile, selectors: readonly Selector[]): Set<string> {
  if (selectors.length === 0) return new Set();
  const covers = (name: string, { version, source }: LockedPackage): boolean =>
    selectors.some((selector) => {
      // A package from git or a URL chooses its own name and version, and could choose them to slip past.
      const inRange =
        selector.range === undefined || source.kind !== "registry" || satisfies(version, selector.range);
      return inRange && selectsName(selector, name);
    });
  const named = [...lockfile.packages.values()].filter((locked) => covers(locked.name, locked));
  const required = new Set(named.map(({ id }) => id));
  const links = [
    ...[...lockfile.importers.values()].flatMap(({ dependencies }) => [...dependencies]),
    ...[...lockfile.instances.values()].flatMap(({ edges }) => [...edges]),
  ];
  for (const [alias, { pin }] of links) {
    const locked = instanceAt(lockfile, pin)?.package;
    if (locked && alias !== locked.name && covers(alias, locked)) required.add(locked.id);
  }
  return required;
}
