import { dependenciesFirst, memoized } from "@pkg/data";
import type { Node } from "typescript/ast";
import type { Symbol as Declared } from "typescript/async";
import { askBoth, gather, idOf, isComplete, mapPair, type Pair, zip } from "../pair.ts";
import type { DeclarationGraph, Linked } from "./graph.ts";
import { outlineOf } from "./outline.ts";

/**
 * Finds declarations that are identical with all that they reach. The checker cannot: to it, two copies of a
 * class with a private member, or of a conditional type, are unrelated.
 */
export class Sameness {
  readonly #graph: DeclarationGraph;
  readonly #settled = new Map<string, boolean>();
  readonly #unchanged = new Set<Declared>();

  constructor(graph: DeclarationGraph) {
    this.#graph = graph;
  }

  async ofSymbols(pair: Pair<Declared>): Promise<boolean> {
    await this.settle([pair]);
    return this.#known(pair) === true;
  }

  async ofNodes(nodes: Pair<Node>): Promise<boolean> {
    const mentioned = mentionedPairs(await askBoth(nodes, (node) => this.#graph.link(outlineOf(node))));
    await this.settle(mentioned ?? []);
    return mentioned?.every((pair) => this.#known(pair)) ?? false;
  }

  /** Whether a declaration of the old version is already known to have an identical counterpart. */
  isUnchanged(symbol: Declared): boolean {
    return this.#unchanged.has(symbol);
  }

  /** Decides many pairs at once, which takes one exchange with the compiler for each level of mentions. */
  async settle(roots: readonly Pair<Declared>[]): Promise<void> {
    const seen = new Map<string, Pair<Declared>>();
    const mentionedBy = new Map<string, string[]>();
    const different: string[] = [];
    const visit = async (pair: Pair<Declared>): Promise<Pair<Declared>[]> => {
      const id = idOf(pair);
      if (seen.has(id)) return [];
      seen.set(id, pair);
      const known = this.#known(pair);
      if (known === false) different.push(id);
      if (known !== undefined) return [];
      const mentioned = mentionedPairs(await askBoth(pair, (symbol) => this.#graph.linkedOf(symbol)));
      if (!mentioned) different.push(id);
      for (const next of mentioned ?? []) memoized(mentionedBy, idOf(next), () => []).push(id);
      return mentioned ?? [];
    };
    for (let level = roots; level.length > 0; ) level = await gather(level, visit);

    const changed = new Set(dependenciesFirst(different, (id) => mentionedBy.get(id) ?? []));
    for (const [id, [before]] of seen) {
      this.#settled.set(id, !changed.has(id));
      if (!changed.has(id)) this.#unchanged.add(before);
    }
  }

  #known(pair: Pair<Declared>): boolean | undefined {
    return pair[0].id === pair[1].id || this.#settled.get(idOf(pair));
  }
}

/** What two declarations mention, side by side; nothing if they differ in themselves. */
function mentionedPairs(linked: Pair<Linked>): Pair<Declared>[] | undefined {
  if (linked[0].text !== linked[1].text) return undefined;
  const pairs = zip(mapPair(linked, ({ mentions }) => mentions.map(({ symbol }) => symbol)));
  const foundOnOneSide = pairs.some(([before, after]) => (before === undefined) !== (after === undefined));
  return foundOnOneSide ? undefined : pairs.filter((pair) => isComplete(pair));
}
