import type { EffectReport, EffectUse } from "@pkg/compiler";
import { compareText } from "@pkg/data";
import { type Instance, instanceAt, type Lockfile } from "@pkg/lockfile";
import { isStdlibName, UNKNOWN_EFFECT } from "@pkg/manifest";

const OPAQUE: readonly string[] = [UNKNOWN_EFFECT];

/** What was found out about the instances of a lockfile, by their ids. */
export interface Evidence {
  /** An instance that was looked at and has no report is opaque JavaScript. */
  readonly reports: ReadonlyMap<string, EffectReport>;
  /** Those that were not looked at. What the lockfile records for them stands in. */
  readonly unexamined: ReadonlySet<string>;
}

/** The effects of every instance of a lockfile, and which of them each one has by itself. */
export class EffectGraph {
  readonly lockfile: Lockfile;
  readonly #evidence: Evidence;
  /** Effects of what an instance reaches by way of opaque code, which no report can list. */
  readonly #behindOpaque = new Map<Instance, Set<string>>();

  constructor(lockfile: Lockfile, evidence: Evidence) {
    this.lockfile = lockfile;
    this.#evidence = evidence;
    this.#spreadThroughOpaque();
  }

  reportOf(instance: Instance): EffectReport | undefined {
    return this.#evidence.reports.get(instance.id);
  }

  /** Sorted, and with those that it has through its dependencies. */
  effectsOf(instance: Instance): readonly string[] {
    const behind = this.#behindOpaque.get(instance);
    const stated = this.#statedEffects(instance);
    return behind ? sortedSet([...stated, ...behind]) : stated;
  }

  /** Sorted: those of its own code, and of its calls to the standard library. */
  ownEffectsOf(instance: Instance): readonly string[] {
    if (!this.reportOf(instance)) return this.#statedEffects(instance);
    return sortedSet(this.ownUsesOf(instance).map(({ effect }) => effect));
  }

  ownUsesOf(instance: Instance): EffectUse[] {
    return this.reportOf(instance)?.uses.filter((use) => !this.#isAnothers(instance, use)) ?? [];
  }

  /** The dependency that a use comes through, unless that is the standard library. */
  providerOf(instance: Instance, { through }: EffectUse): Instance | undefined {
    const edge = through && instance.edges.get(through.dependency);
    const provider = edge && instanceAt(this.lockfile, edge.pin);
    return provider?.package.source.kind === "stdlib" ? undefined : provider;
  }

  /** An effect is passed on only to a package that will be found to have it, so none goes unanswered for. */
  #isAnothers(instance: Instance, use: EffectUse): boolean {
    if (!use.through || isStdlibName(use.through.dependency)) return false;
    if (instance.edges.get(use.through.dependency)?.pin.kind === "workspace") return true;
    const provider = this.providerOf(instance, use);
    return provider !== undefined && this.#statedEffects(provider).includes(use.effect);
  }

  #statedEffects(instance: Instance): readonly string[] {
    const report = this.reportOf(instance);
    if (report) return sortedSet(report.uses.map(({ effect }) => effect));
    return (this.#evidence.unexamined.has(instance.id) && instance.package.effects) || OPAQUE;
  }

  #spreadThroughOpaque(): void {
    const pending: [Instance, string][] = [];
    for (const instance of this.lockfile.instances.values()) {
      for (const effect of this.#statedEffects(instance)) {
        if (effect !== UNKNOWN_EFFECT) pending.push([instance, effect]);
      }
    }
    if (pending.length === 0) return;
    const dependents = this.#unseeingDependents();
    for (const [instance, effect] of pending) {
      const isBehindOpaque = this.#behindOpaque.get(instance)?.has(effect) === true;
      for (const dependent of dependents.get(instance) ?? []) {
        const behind = this.#behindOpaque.get(dependent) ?? new Set<string>();
        // A report already lists what it takes from a dependency that it can see into.
        if (behind.has(effect) || (this.reportOf(dependent) && !isBehindOpaque)) continue;
        this.#behindOpaque.set(dependent, behind.add(effect));
        pending.push([dependent, effect]);
      }
    }
  }

  /** For each instance, those that may use it in ways that are not known. */
  #unseeingDependents(): Map<Instance, Set<Instance>> {
    const dependents = new Map<Instance, Set<Instance>>();
    for (const instance of this.lockfile.instances.values()) {
      if (this.#evidence.unexamined.has(instance.id)) continue;
      const unknownUses = this.reportOf(instance)?.uses.filter(({ effect }) => effect === UNKNOWN_EFFECT);
      const used =
        unknownUses?.map((use) => this.providerOf(instance, use)) ??
        [...instance.edges.values()].map(({ pin }) => instanceAt(this.lockfile, pin));
      for (const each of used)
        if (each) dependents.set(each, (dependents.get(each) ?? new Set()).add(instance));
    }
    return dependents;
  }
}

export function sortedSet(names: Iterable<string>): string[] {
  return [...new Set(names)].sort(compareText);
}
