import { addTo, byText, sortedEntries } from "@pkg/data";
import type { Diagnostic } from "@pkg/diagnostics";
import { type Instance, instanceAt, type Lockfile, type Pin, splitName } from "@pkg/lockfile";
import type { DependencyKind } from "@pkg/manifest";
import { satisfies } from "@pkg/solver";
import { importerPath } from "./describe.ts";
import { matches, refuseUnknown } from "./names.ts";
import { resolveCurrent } from "./resolve.ts";
import { type ProjectOptions, readProject } from "./session.ts";

export interface WhyOptions extends ProjectOptions {
  /** `NAME` or `NAME@RANGE`, where `*` in the name matches any text. */
  readonly selector: string;
}

export interface Chain {
  /** The member that it starts from, by name where it has one. */
  readonly from: string;
  readonly importer: string;
  /** Of the direct dependency. */
  readonly kind: DependencyKind;
  /** Ids of packages, from the direct dependency down to the one asked about. */
  readonly path: readonly string[];
}

export interface Explanation {
  readonly id: string;
  readonly name: string;
  readonly version: string | undefined;
  /** As pkg.lock records them, if it does. */
  readonly effects?: readonly string[] | undefined;
  readonly chains: readonly Chain[];
}

export interface WhyReport {
  readonly packages: readonly Explanation[];
  readonly warnings: readonly Diagnostic[];
}

/** A direct dependency. */
export interface Start extends Omit<Chain, "path"> {
  readonly name: string;
  readonly pin: Pin;
}

export function explainDependency(options: WhyOptions): Promise<WhyReport> {
  return readProject(options, async (session) => {
    const { workspace } = session;
    const { lockfile } = await resolveCurrent(session);
    const starts = session.inScope().flatMap((member) => {
      const importer = importerPath(workspace, member);
      const dependencies = lockfile.importers.get(importer)?.dependencies;
      const from = member.name ?? importer;
      return (dependencies ? sortedEntries(dependencies) : []).map(([name, { kind, pin }]) => {
        return { from, importer, name, kind, pin };
      });
    });
    const { name: pattern, rest: range } = splitName(options.selector);
    const graph = new ChainFinder(lockfile, starts);
    const packages = [...explainLinks(starts, pattern), ...graph.explain(pattern)].filter(
      ({ version }) => range === undefined || satisfies(version ?? "", range),
    );
    if (packages.length === 0) refuseUnknown([options.selector], graph.names());
    return { packages, warnings: [...workspace.warnings, ...session.warnings] };
  });
}

function explainLinks(starts: readonly Start[], pattern: string): Explanation[] {
  const links = new Map<string, Explanation>();
  for (const { name, pin, ...start } of starts) {
    if (pin.kind === "instance" || !matches(pattern, name)) continue;
    const id = `${name}@${pin.kind}:${pin.path}`;
    const chains = [...(links.get(id)?.chains ?? []), { ...start, path: [id] }];
    links.set(id, { id, name, version: undefined, chains });
  }
  return [...links.values()];
}

/**
 * All chains can run to millions. This gives the shortest from each direct dependency, and the shortest
 * through each package that depends on the target itself.
 */
export class ChainFinder {
  readonly #lockfile: Lockfile;
  readonly #starts: readonly Start[];
  /** The shortest chain to each instance that is reached. */
  readonly #shortest = new Map<Instance, Chain>();
  readonly #dependents = new Map<Instance, Instance[]>();
  /** Every name that an instance goes by. */
  readonly #aliases = new Map<Instance, Set<string>>();

  constructor(lockfile: Lockfile, starts: readonly Start[]) {
    this.#lockfile = lockfile;
    this.#starts = starts;
    for (const { name, pin, ...start } of starts) this.#reach(name, pin, { ...start, path: [] });
    for (const [instance, chain] of this.#shortest) {
      for (const [name, { pin }] of sortedEntries(instance.edges)) {
        const target = this.#reach(name, pin, chain);
        if (target) addTo(this.#dependents, target, instance);
      }
    }
  }

  names(): string[] {
    return [...this.#aliases.values()].flatMap((names) => [...names]);
  }

  explain(pattern: string): Explanation[] {
    const byPackage = new Map<string, Explanation>();
    for (const [instance, names] of this.#aliases) {
      if (![...names].some((name) => matches(pattern, name))) continue;
      const { id, name, version, effects } = instance.package;
      const chains = [...(byPackage.get(id)?.chains ?? []), ...this.#chainsTo(instance)];
      const distinct = new Map(chains.map((chain) => [`${chain.importer} ${chain.path.join(" ")}`, chain]));
      byPackage.set(id, {
        id,
        name,
        version,
        effects,
        chains: sortedEntries(distinct).map(([, chain]) => chain),
      });
    }
    return [...byPackage.values()].sort(byText(({ id }) => id));
  }

  #reach(name: string, pin: Pin, via: Chain): Instance | undefined {
    const instance = instanceAt(this.#lockfile, pin);
    if (!instance) return undefined;
    this.#aliases.set(instance, (this.#aliases.get(instance) ?? new Set([instance.package.name])).add(name));
    if (!this.#shortest.has(instance))
      this.#shortest.set(instance, { ...via, path: [...via.path, instance.package.id] });
    return instance;
  }

  #chainsTo(target: Instance): Chain[] {
    const { id } = target.package;
    const pathsDown = new Map<Instance | undefined, string[]>([[target, [id]]]);
    for (const [instance, path] of pathsDown) {
      for (const dependent of (instance && this.#dependents.get(instance)) ?? []) {
        if (!pathsDown.has(dependent)) pathsDown.set(dependent, [dependent.package.id, ...path]);
      }
    }
    const fromEachStart = this.#starts.flatMap(({ from, importer, kind, pin }) => {
      const path = pathsDown.get(instanceAt(this.#lockfile, pin));
      return path ? [{ from, importer, kind, path }] : [];
    });
    const throughEachDependent = (this.#dependents.get(target) ?? []).flatMap((dependent) => {
      const chain = this.#shortest.get(dependent);
      return chain && !chain.path.includes(id) ? [{ ...chain, path: [...chain.path, id] }] : [];
    });
    return [...fromEachStart, ...throughEachDependent];
  }
}
