import type { Type } from "@pkg/compiler";
import type { Finding } from "./findings.ts";
import type { TypeIdentities } from "./identity.ts";
import type { Sides } from "./sides.ts";

/** Which way a value goes: `out` to the importer, who needs no less than before, or `in` from it. */
export type Flow = "out" | "in";

export const opposite = (flow: Flow): Flow => (flow === "out" ? "in" : "out");

/** What the comparison of one export carries along. */
export interface Comparison extends Sides {
  readonly identities: TypeIdentities;
  readonly budget: Budget;
  readonly visits: Visits;
  readonly isTrial: boolean;
  /** What each type parameter of the new signature stands for in the old one. */
  readonly arguments: Map<string, Type>;
}

export const MAX_TYPE_DEPTH = 200;
const MAX_COMPARISON_STEPS = 2_000_000;

export class OverBudget extends Error {}

/** Bounds the work on one package, whose interface anyone may have written. */
export class Budget {
  #steps = 0;
  #depth = 0;

  spend<Result>(work: () => Result): Result {
    this.#steps++;
    if (this.#steps > MAX_COMPARISON_STEPS || this.#depth >= MAX_TYPE_DEPTH) throw new OverBudget();
    this.#depth++;
    try {
      return work();
    } finally {
      this.#depth--;
    }
  }
}

/** Pairs of named types that are compared already, or are being. This is what ends recursion. */
export class Visits {
  readonly #keys = new Set<string>();
  readonly #trail: string[] = [];
  /** Kept when a trial is given up, or unions that mention each other would take exponential time. */
  readonly #differences = new Map<string, readonly Finding[]>();

  get count(): number {
    return this.#trail.length;
  }

  /** A difference is reported at the first visit alone, though every trial has to hear of it. */
  once(key: string, isTrial: boolean, compare: () => Finding[]): Finding[] {
    const known = isTrial ? this.#differences.get(key) : undefined;
    if (known || this.#keys.has(key)) return known ? [...known] : [];
    this.#keys.add(key);
    this.#trail.push(key);
    const findings = compare();
    if (findings.length > 0) this.#differences.set(key, [...findings]);
    return findings;
  }

  forgetSince(count: number): void {
    for (const key of this.#trail.splice(count)) this.#keys.delete(key);
  }
}

/** Runs a comparison that may be the wrong one, such as of two overloads. Only a perfect match is remembered. */
export function tentatively(comparison: Comparison, work: (trial: Comparison) => Finding[]): Finding[] {
  const { visits } = comparison;
  const { count } = visits;
  const findings = work({ ...comparison, isTrial: true, arguments: new Map(comparison.arguments) });
  if (findings.length > 0) visits.forgetSince(count);
  return findings;
}
