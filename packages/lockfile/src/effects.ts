import { withPackages } from "./graph.ts";
import type { LockedPackage, Lockfile } from "./model.ts";
import { formatLockfile } from "./write.ts";

/** The same graph with other effects recorded. Where none differs, it is the very same object. */
export function withEffects(
  lockfile: Lockfile,
  effectsOf: (locked: LockedPackage) => readonly string[] | undefined,
): Lockfile {
  return withPackages(lockfile, (locked) => {
    const effects = effectsOf(locked);
    return areSame(effects, locked.effects) ? locked : { ...locked, effects };
  });
}

/** Whether they differ in nothing but the effects that they record. */
export function isSameGraph(a: Lockfile, b: Lockfile): boolean {
  const withoutEffects = (lockfile: Lockfile): string =>
    formatLockfile(withEffects(lockfile, () => undefined));
  return a === b || withoutEffects(a) === withoutEffects(b);
}

function areSame(a: readonly string[] | undefined, b: readonly string[] | undefined): boolean {
  if (a === undefined || b === undefined) return a === b;
  return a.length === b.length && a.every((effect, index) => effect === b[index]);
}
