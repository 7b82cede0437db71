import { memoized } from "@pkg/data";
import { type Checker, type Symbol as Declared, type Type, TypeFormatFlags } from "typescript/async";
import type { DeclarationGraph } from "../declarations/graph.ts";
import type { Positions } from "../declarations/positions.ts";
import type { Sameness } from "../declarations/sameness.ts";
import { code, type Finding, type Flow } from "../findings.ts";
import { askBoth, type Pair } from "../pair.ts";

/** What every comparison in one program shares. */
export interface Tools {
  readonly checker: Checker;
  readonly graph: DeclarationGraph;
  readonly sameness: Sameness;
  readonly positions: Positions;
  readonly signal: AbortSignal;
  /** Each export of either version, and its counterpart. */
  readonly exported: Map<Declared, Declared>;
  readonly printed: Map<Type, Promise<string>>;
}

/** Where the comparison of one declaration has got to. */
export interface Walk extends Tools {
  readonly flow: Flow;
  /** Compares a part. It is passed along so that the files for each kind of type need not import one another. */
  readonly compare: (types: Pair<Type>, walk: Walk) => Promise<Finding[]>;
  /** The pairs that enclose this one. */
  readonly open: readonly string[];
  /** How many of those are named types that had to be opened, since their names differ. */
  readonly opened: number;
  /** Each type parameter of either version, and its counterpart. */
  readonly counterparts: ReadonlyMap<Type, Type>;
  /** Named types that were met on the way. They are taken to agree here, and compared once on their own. */
  readonly named: Pair<Declared>[];
  readonly budget: { steps: number };
}

export function print(type: Type, { checker, printed }: Tools): Promise<string> {
  return memoized(printed, type, () =>
    checker.typeToString(type, undefined, TypeFormatFlags.UseAliasDefinedOutsideCurrentScope),
  );
}

export async function wasAndIs(types: Pair<Type>, tools: Tools): Promise<string> {
  const [before, after] = await askBoth(types, (type) => print(type, tools));
  return `was ${code(before)}, and is now ${code(after)}`;
}

/** The type that values have, and then the type that they must fit. */
export function inFlowOrder<Item>([before, after]: Pair<Item>, flow: Flow): Pair<Item> {
  return flow === "received" ? [after, before] : [before, after];
}

/** The checker's own answer to whether the new type can stand for the old. */
export function isAssignable(types: Pair<Type>, flow: Flow, { checker }: Tools): Promise<boolean> {
  return checker.isTypeAssignableTo(...inFlowOrder(types, flow));
}

/** Of several ways to match something, takes the one that changes least. Only its named types are kept. */
export async function bestOf<Candidate>(
  candidates: readonly Candidate[],
  walk: Walk,
  attempt: (candidate: Candidate, walk: Walk) => Promise<Finding[]>,
): Promise<{ candidate: Candidate; findings: Finding[] } | undefined> {
  let best: { candidate: Candidate; findings: Finding[]; named: Pair<Declared>[] } | undefined;
  for (const candidate of candidates) {
    const named: Pair<Declared>[] = [];
    const findings = await attempt(candidate, { ...walk, named });
    if (!best || severityOf(findings) < severityOf(best.findings)) best = { candidate, findings, named };
    if (findings.length === 0) break;
  }
  walk.named.push(...(best?.named ?? []));
  return best;
}

const WEIGHTS = { compatible: 1, unjudged: 1e3, breaking: 1e6 };

function severityOf(findings: readonly Finding[]): number {
  return findings.reduce((sum, { verdict }) => sum + WEIGHTS[verdict], 0);
}

/** Orders candidates by the share of words that their text has in common with `text`. */
export function mostAlikeFirst<Item>(
  text: string,
  candidates: readonly Item[],
  textOf: (item: Item) => string,
): Item[] {
  const wordsOf = (some: string): Set<string> => new Set(some.match(/[\w$]+/g));
  const words = wordsOf(text);
  const scored = candidates.map((item) => {
    const others = wordsOf(textOf(item));
    const shared = [...others].filter((word) => words.has(word)).length;
    return { item, score: textOf(item) === text ? 2 : shared / (words.size + others.size - shared || 1) };
  });
  return scored.sort((left, right) => right.score - left.score).map(({ item }) => item);
}
