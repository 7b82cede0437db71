import { sortedEntries } from "@pkg/data";
import { type Instance, instanceAt, type LockedPackage } from "@pkg/lockfile";
import { changedExtensions } from "./extensions.ts";
import { dependsOnPlace, sameOverrides } from "./overrides.ts";
import type { SolveRequest } from "./request.ts";

/** Whether the package can change while its id stays the same. */
export function isMutable({ source }: LockedPackage): boolean {
  return source.kind === "directory" || source.kind === "file" || source.kind === "stdlib";
}

/** The packages of the last lockfile whose dependencies still stand, so that they need no metadata. */
export class ReusableInstances {
  readonly #byPackage = new Map<string, Instance>();
  readonly #extendedAnew: ReadonlySet<string>;

  constructor({ previous, overrides, extensions, unlock }: SolveRequest) {
    this.#extendedAnew = previous ? changedExtensions(previous, extensions) : new Set();
    if (!previous || !sameOverrides(overrides, previous.overrides) || dependsOnPlace(overrides)) return;
    const stands = (instance: Instance): boolean =>
      !isMutable(instance.package) &&
      !this.isExtendedAnew(instance.package.name) &&
      [...instance.edges].every(([alias, edge]) => {
        if (edge.peer) return true;
        const target = instanceAt(previous, edge.pin)?.package;
        if (!target || isMutable(target)) return false;
        return !unlock?.(alias, undefined) && !unlock?.(target.name, undefined);
      });
    for (const [, instance] of sortedEntries(previous.instances)) {
      const { id } = instance.package;
      if (!this.#byPackage.has(id) && stands(instance)) this.#byPackage.set(id, instance);
    }
  }

  /** Whether the extensions for a name have changed since the last lockfile. */
  isExtendedAnew(name: string): boolean {
    return this.#extendedAnew.has(name);
  }

  find(packageId: string): Instance | undefined {
    return this.#byPackage.get(packageId);
  }
}
