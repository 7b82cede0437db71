import type { Instance, LockedPackage, Lockfile } from "./model.ts";
import { formatLockfile } from "./write.ts";

/** The same graph with other effects recorded. Where none differs, it is the very same object. */
export function withEffects(
  lockfile: Lockfile,
  effectsOf: (locked: LockedPackage) => readonly string[] | undefined,
): Lockfile {
  const changed = new Map<string, LockedPackage>();
  for (const locked of lockfile.packages.values()) {
    const effects = effectsOf(locked);
    if (!areSame(effects, locked.effects)) changed.set(locked.id, { ...locked, effects });
  }
  if (changed.size === 0) return lockfile;
  const instances = new Map<string, Instance>();
  for (const [id, instance] of lockfile.instances) {
    const locked = changed.get(instance.package.id);
    instances.set(id, locked ? { ...instance, package: locked } : instance);
  }
  return { ...lockfile, packages: new Map([...lockfile.packages, ...changed]), instances };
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
