import type { Type } from "@pkg/compiler";
import type { TypeIdentities } from "./identity.ts";
import type { Sides } from "./sides.ts";

/** Which way a value goes: `out` to the importer, who needs no less than before, or `in` from it. */
export type Flow = "out" | "in";

export const opposite = (flow: Flow): Flow => (flow === "out" ? "in" : "out");

/** What the comparison of one export carries along. */
export interface Comparison extends Sides {
  readonly identities: TypeIdentities;
  readonly budget: Budget;
  /** Pairs of named types that are compared already, or are being. This is what ends recursion. */
  readonly entered: Set<string>;
  /** What each type parameter of the new signature stands for in the old one. */
  readonly arguments: Map<string, Type>;
}

export const MAX_TYPE_DEPTH = 200;
export const MAX_COMPARISON_STEPS = 2_000_000;

export class OverBudget extends Error {}

/** Bounds the work on one package, whose interface anyone may have written. */
export class Budget {
  #steps = 0;
  #depth = 0;

  spend<Result>(work: () => Result, steps = 1): Result {
    this.#steps += steps;
    if (this.#steps > MAX_COMPARISON_STEPS || this.#depth >= MAX_TYPE_DEPTH) throw new OverBudget();
    this.#depth++;
    try {
      return work();
    } finally {
      this.#depth--;
    }
  }
}

/** Runs a comparison that may come to nothing, such as of two overloads, without keeping what it assumed. */
export function tentatively<Result>(comparison: Comparison, work: (trial: Comparison) => Result): Result {
  const { entered, budget } = comparison;
  const trial = { ...comparison, entered: new Set(entered), arguments: new Map(comparison.arguments) };
  return budget.spend(() => work(trial), 1 + entered.size);
}
