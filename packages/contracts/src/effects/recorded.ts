import { type LockedPackage, type Lockfile, withEffects } from "@pkg/lockfile";
import { type EffectGraph, sortedSet } from "./graph.ts";

/** A package that has effects which the lockfile does not admit to. */
export interface Omission {
  readonly locked: LockedPackage;
  readonly effects: readonly string[];
}

/** The graph's lockfile, in which each package has the effects of all its instances. */
export function recordEffects(graph: EffectGraph): Lockfile {
  const byPackage = new Map<string, readonly string[]>();
  for (const instance of graph.lockfile.instances.values()) {
    const effects = graph.effectsOf(instance);
    const others = byPackage.get(instance.package.id);
    byPackage.set(instance.package.id, others ? sortedSet([...others, ...effects]) : effects);
  }
  return withEffects(graph.lockfile, ({ id }) => byPackage.get(id));
}

/** Whether it was written before lockfiles held effects. */
export function predatesEffects({ packages }: Lockfile): boolean {
  return packages.size > 0 && [...packages.values()].every(({ effects }) => effects === undefined);
}

export function findOmissions(stored: Lockfile, actual: Lockfile): Omission[] {
  if (stored === actual || predatesEffects(stored)) return [];
  return [...stored.packages.values()].flatMap((locked) => {
    const found = actual.packages.get(locked.id)?.effects ?? [];
    const effects = found.filter((effect) => !locked.effects?.includes(effect));
    return effects.length > 0 ? [{ locked, effects }] : [];
  });
}
