import { byText, compareText } from "@pkg/data";
import { EMPTY_LOCKFILE, type Instance, type Lockfile, reachableInstances } from "@pkg/lockfile";
import { type Call, callsAlong } from "./calls.ts";
import type { EffectGraph } from "./graph.ts";
import { instancesOn, type Route, shortestRoutes } from "./routes.ts";

/** An effect that a package has now, and that no package of its name had before. */
export interface Gain {
  readonly effect: string;
  /** The package's id. */
  readonly package: string;
  readonly name: string;
  /** The member's path. */
  readonly importer: string;
  /** Ids of packages, from the direct dependency down to this one. */
  readonly path: readonly string[];
  readonly calls: readonly Call[];
}

type IsGained = (instance: Instance, effect: string) => boolean;

/** Sorted by effect. Each is named where it starts, and not again for the packages that pass it on. */
export function findGains(before: Lockfile = EMPTY_LOCKFILE, graph: EffectGraph): Gain[] {
  const gains = new Map<string, Gain>();
  for (const importers of scopesToCompare(before, graph.lockfile)) {
    const isGained = gainsSince(before, importers);
    for (const route of shortestRoutes(graph.lockfile, importers)) {
      const { instance } = route;
      for (const effect of graph.effectsOf(instance)) {
        const key = `${effect} ${instance.package.id}`;
        if (gains.has(key) || !isGained(instance, effect)) continue;
        if (startsAt(graph, instance, effect, isGained)) gains.set(key, describeGain(graph, route, effect));
      }
    }
  }
  return [...gains.values()].sort(byText(({ effect }) => effect));
}

/** The workspace as a whole, and each member that has taken on a dependency, which another may have had already. */
function scopesToCompare(before: Lockfile, after: Lockfile): string[][] {
  const all = [...after.importers.keys()].sort(compareText);
  const grown = all.filter((importer) => {
    const earlier = before.importers.get(importer)?.dependencies;
    const names = [...(after.importers.get(importer)?.dependencies.keys() ?? [])];
    return earlier !== undefined && names.some((name) => !earlier.has(name));
  });
  return all.length > 1 ? [...grown.map((importer) => [importer]), all] : [all];
}

function gainsSince(before: Lockfile, importers: readonly string[]): IsGained {
  const direct = importers
    .flatMap((importer) => [...(before.importers.get(importer)?.dependencies.values() ?? [])])
    .map(({ pin }) => pin);
  const had = new Set<string>();
  const unrecorded = new Set<string>();
  for (const { package: locked } of reachableInstances(before, direct)) {
    if (locked.effects === undefined) unrecorded.add(locked.id);
    for (const effect of locked.effects ?? []) had.add(`${effect} ${locked.name}`);
  }
  return ({ package: { id, name } }, effect) => !unrecorded.has(id) && !had.has(`${effect} ${name}`);
}

/** It has the effect itself, or has begun to use a dependency that had it all along. */
function startsAt(graph: EffectGraph, instance: Instance, effect: string, isGained: IsGained): boolean {
  if (graph.ownEffectsOf(instance).includes(effect)) return true;
  const uses = graph.reportOf(instance)?.uses.filter((use) => use.effect === effect) ?? [];
  return uses.some((use) => {
    const provider = graph.providerOf(instance, use);
    return provider === undefined || !isGained(provider, effect);
  });
}

function describeGain(graph: EffectGraph, route: Route, effect: string): Gain {
  const chain = instancesOn(route);
  return {
    effect,
    package: route.instance.package.id,
    name: route.instance.package.name,
    importer: route.importer,
    path: chain.map((instance) => instance.package.id),
    calls: callsAlong(graph, chain, effect),
  };
}
