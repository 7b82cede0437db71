// The effects of a module's exports while a package's are being worked out, each with the place it comes from.

import { byText } from "@pkg/data";
import { isPythonCall, PYTHON_EFFECT } from "../python/interface.ts";
import type { EffectUse } from "./report.ts";

export type Source = Omit<EffectUse, "trigger">;

/** By a key that is the same for equal sources. */
export type Sources = Map<string, Source>;

/** All that a value can do. A member that is not listed can do all that the whole can. */
export interface Holding {
  readonly sources: Sources;
  readonly members?: ReadonlyMap<string, Holding>;
  /** A whole module that is passed on for the use of compiled code alone. */
  readonly isPassedOn?: boolean;
}

export interface ModuleEffects {
  readonly onImport: Sources;
  /** The module's namespace, whose members are the names that its JavaScript exports. */
  readonly exports: Holding;
}

export function sourcesOf(effects: Iterable<string>, through?: Source["through"]): Sources {
  const place = through ? `\0${through.dependency}\0${through.symbol ?? ""}` : "";
  return new Map(Array.from(effects, (effect) => [effect + place, { effect, ...(through && { through }) }]));
}

/** Gives whether anything was new. */
export function addSources(target: Sources, added: Sources): boolean {
  const before = target.size;
  for (const [key, source] of added) target.set(key, source);
  return target.size > before;
}

export function union(all: Iterable<Sources>): Sources {
  const sources: Sources = new Map();
  for (const each of all) addSources(sources, each);
  return sources;
}

export function effectNames(sources: Sources): string[] {
  return [...new Set(Array.from(sources.values(), ({ effect }) => effect))].sort();
}

export function namespaceOf(members: ReadonlyMap<string, Holding>): Holding {
  return { sources: union(Array.from(members.values(), ({ sources }) => sources)), members };
}

export function follow(holding: Holding, [name, ...rest]: readonly string[]): Holding {
  if (name === undefined) return holding;
  const member = holding.members?.get(name);
  return member ? follow(member, rest) : { sources: holding.sources };
}

/** Code that cannot be seen through: loading it and using any export may do anything. */
export function opaque(sources: Sources): ModuleEffects {
  return { onImport: sources, exports: { sources } };
}

/** A declared effect goes by its name, without the module that its id starts with. */
export function effectName(id: string): string {
  return isPythonCall(id) ? PYTHON_EFFECT : id.slice(id.lastIndexOf("#") + 1);
}

export function sortedAsText<Item>(items: readonly Item[]): Item[] {
  const keyed = items.map((item) => ({ item, key: JSON.stringify(item) }));
  return keyed.sort(byText(({ key }) => key)).map(({ item }) => item);
}
