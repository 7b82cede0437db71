// The effects of each module of a package, from its own flow and from the modules and packages that it imports.
import { UNKNOWN_EFFECT } from "@pkg/manifest";
import type { ResolvedPackage } from "@pkg/resolver";
import type { Compilation } from "../compile/compilation.ts";
import type { ModuleOutputs } from "../compile/output.ts";
import { type GraphModule, type Link, linkedModule, type ModuleGraph } from "../graph/module.ts";
import { type Dependency, dependencyOf } from "./dependency.ts";
import type { FlowExport, ImportPath, ModuleFlow } from "./flow.ts";
import {
  addSources,
  effectName,
  effectNames,
  follow,
  type Holding,
  type ModuleEffects,
  namespaceOf,
  opaque,
  type Sources,
  sourcesOf,
  union,
} from "./holding.ts";

const HOST = "host";
const NOTHING = opaque(new Map());

export class PackageModules {
  /** The symbols that are taken from each dependency. */
  readonly imports = new Map<string, Set<string>>();
  readonly #graph: ModuleGraph;
  readonly #compilation: Compilation;
  readonly #effects = new Map<GraphModule, ModuleEffects>();
  readonly #dependencies = new Map<string, Dependency>();

  constructor(graph: ModuleGraph, outputs: ModuleOutputs, compilation: Compilation) {
    this.#graph = graph;
    this.#compilation = compilation;
    for (const module of graph.modules.values())
      for (const link of module.links) this.#noteImport(module, link);
    // The outputs are in the order of compilation, so each module comes after those that it imports.
    for (const [path, { flow }] of outputs) {
      const module = graph.modules.get(path);
      if (module && flow) this.#effects.set(module, this.#spread(module, flow));
    }
  }

  effectsOf(module: GraphModule): ModuleEffects {
    const known = this.#effects.get(module) ?? this.#ofScript(module);
    this.#effects.set(module, known);
    return known;
  }

  /** TypeScript or JavaScript may use all that it imports at any time, so that counts as soon as it is loaded. */
  #ofScript(script: GraphModule): ModuleEffects {
    const own = sourcesOf([UNKNOWN_EFFECT]);
    const onImport = new Map(own);
    const scripts = new Set([script]);
    for (const each of scripts) {
      for (const link of each.links) {
        if (link.request.typeOnly) continue;
        const target = linkedModule(this.#graph, link);
        // A host file may import the module that calls it, whose effects are not known yet.
        if (target && (target.kind === "batch" || !this.#effects.has(target))) {
          scripts.add(target);
          continue;
        }
        if (link.request.kind === "host") continue;
        addSources(onImport, this.#ofLink(link).onImport);
        for (const names of namesTaken(link)) addSources(onImport, this.#take(link, names).sources);
      }
    }
    return { onImport, exports: { sources: own } };
  }

  #ofLink(link: Link): ModuleEffects {
    const { request, resolution } = link;
    if (resolution.kind === "package") return this.#dependency(link, resolution);
    if (resolution.kind === "builtin") return opaque(sourcesOf([UNKNOWN_EFFECT]));
    const module = linkedModule(this.#graph, link);
    if (request.kind !== "host") return module ? this.effectsOf(module) : NOTHING;
    if (module === undefined) return NOTHING;
    const sources = sourcesOf([HOST, UNKNOWN_EFFECT]);
    return { onImport: union([sources, this.effectsOf(module).onImport]), exports: { sources } };
  }

  #dependency({ request }: Link, target: ResolvedPackage): Dependency {
    const key = `${target.name} ${target.subpath}`;
    const { dependencies } = this.#compilation;
    const known =
      this.#dependencies.get(key) ??
      dependencyOf(target, dependencies.compiled(target, request), this.#compilation);
    this.#dependencies.set(key, known);
    return known;
  }

  #noteImport(importer: GraphModule, link: Link): void {
    const { request, resolution } = link;
    if (resolution.kind !== "package") return;
    const symbols = this.imports.get(resolution.name) ?? new Set();
    this.imports.set(resolution.name, symbols);
    const taken = importer.kind === "batch" ? symbolsOf(link) : (request.names ?? []).map(({ name }) => name);
    for (const symbol of taken) symbols.add(symbol);
  }

  #take(link: Link, names: readonly string[]): Holding {
    const { resolution } = link;
    if (resolution.kind !== "package") return follow(this.#ofLink(link).exports, names);
    const dependency = this.#dependency(link, resolution);
    const symbol = dependency.symbolOf(names);
    this.imports.get(resolution.name)?.add(symbol);
    if (!dependency.isOpaque || symbol === "*") return follow(dependency.exports, names);
    return { sources: sourcesOf([UNKNOWN_EFFECT], { dependency: resolution.name, symbol }) };
  }

  #spread(module: GraphModule, flow: ModuleFlow): ModuleEffects {
    const take = ([index, ...names]: ImportPath): Holding => {
      const link = module.links[index];
      return link ? this.#take(link, names) : { sources: sourcesOf([UNKNOWN_EFFECT]) };
    };
    const units = flow.units.map(({ performs = [], takes = [] }) =>
      union([sourcesOf(performs.map(effectName)), ...takes.map((path) => take(path).sources)]),
    );
    passToUsers(flow, units);
    const claimed = flow.units.map(({ claims = [] }, index) => this.#unmet(claims, units[index], module));
    for (const [index, unit] of units.entries()) addSources(unit, claimed[index] ?? new Map());
    passToUsers(flow, units);

    const held = (unit: number | null): Holding => ({ sources: units[unit ?? -1] ?? new Map() });
    const holdingOf = (exported: FlowExport): Holding => {
      if ("passesOn" in exported)
        return { ...take(exported.passesOn), isPassedOn: exported.passesOn.length === 1 };
      const members = exported.members && new Map(exported.members.map(([key, unit]) => [key, held(unit)]));
      return { ...held(exported.unit), members };
    };
    const loaded = module.links.map((link) => this.#ofLink(link).onImport);
    return {
      onImport: union([held(flow.onImport).sources, ...loaded]),
      exports: namespaceOf(new Map(flow.exports.map(([name, exported]) => [name, holdingOf(exported)]))),
    };
  }

  /** Such as that of a method which is called on a parameter. Beside `unknown`, a claim may be only JavaScript's word. */
  #unmet(claims: readonly string[], found: Sources | undefined, module: GraphModule): Sources {
    const names = claims.length > 0 && found ? effectNames(found) : [];
    const unmet = names.includes(UNKNOWN_EFFECT)
      ? []
      : claims.map(effectName).filter((name) => !names.includes(name));
    return union(
      unmet.map((effect) => {
        const has = (link: Link): boolean => effectNames(this.#ofLink(link).exports.sources).includes(effect);
        const giver = module.links.find(
          (link) => link.resolution.kind === "package" && has(link),
        )?.resolution;
        return sourcesOf([effect], giver?.kind === "package" ? { dependency: giver.name } : undefined);
      }),
    );
  }
}

function passToUsers(flow: ModuleFlow, units: readonly Sources[]): void {
  const pending = new Set(units.keys());
  for (const index of pending) {
    pending.delete(index);
    const sources = units[index];
    for (const user of flow.units[index]?.users ?? []) {
      const target = units[user];
      if (sources && target && addSources(target, sources)) pending.add(user);
    }
  }
}

function symbolsOf({ request }: Link): readonly string[] {
  return request.symbols ?? ["*"];
}

function namesTaken(link: Link): string[][] {
  return symbolsOf(link).map((symbol) => (symbol === "*" ? [] : [symbol]));
}
