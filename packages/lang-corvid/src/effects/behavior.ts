// What a function does, as far as effects go. The checker records each body as a tree of steps, and
// `inferEffects` works out the rest.
import type { DimensionValue } from "@pkg/compiler";
import type { Node } from "../syntax/ast.ts";
import { SUMMED } from "./dimensions.ts";

export type Step =
  | { readonly kind: "call"; readonly callee: Behavior; readonly at: Node }
  | { readonly kind: "branch"; readonly paths: readonly (readonly Step[])[] }
  /** `times` is absent where it is not known. A `return` in a lambda's steps does not leave the function. */
  | {
      readonly kind: "repeat";
      readonly steps: readonly Step[];
      readonly times: number | undefined;
      readonly isLambda: boolean;
      readonly at: Node;
    }
  | { readonly kind: "return" };

/** The worst case of a summed dimension. */
export interface Total {
  /** With each unbounded part counted once. */
  readonly amount: number;
  readonly isBounded: boolean;
}

export interface Behavior {
  readonly name: string;
  /** The ids in its `uses` row. */
  readonly declared: readonly string[];
  /** A function of another language that is called through a value, such as a method of a database. */
  readonly isOfValue?: boolean;
  readonly steps: Step[];
  readonly callees: Set<Behavior>;
  /** The ids of all that it can reach. */
  readonly effects: Set<string>;
  /** By summed dimension. */
  readonly totals: Map<string, Total>;
}

export function newBehavior(name: string, declared: readonly string[]): Behavior {
  return { name, declared, steps: [], callees: new Set(), effects: new Set(declared), totals: new Map() };
}

/** Those of its row that it does not merely repeat from what it calls. */
export function ownEffects(behavior: Behavior): string[] {
  const others = [...behavior.callees].filter((callee) => callee !== behavior);
  return behavior.declared.filter((id) => !others.some(({ effects }) => effects.has(id)));
}

/** Those that no name in its lowered code need lead to. */
export function claimedEffects({ declared, callees }: Behavior): string[] {
  return [...declared, ...[...callees].flatMap((callee) => (callee.isOfValue ? callee.declared : []))];
}

export function valueBehavior(name: string, effects: readonly string[]): Behavior {
  return { ...newBehavior(name, effects), isOfValue: true };
}

/** In an interface, marks the amount of a dimension as only the least that its worst case can be. */
export function unboundedKey(dimension: string): string {
  return `${dimension}_unbounded`;
}

export function importedBehavior(
  name: string,
  effects: readonly string[],
  dimensions: Readonly<Record<string, DimensionValue>> = {},
): Behavior {
  const behavior = newBehavior(name, effects);
  for (const dimension of SUMMED) {
    const amount = dimensions[dimension];
    if (typeof amount !== "number") continue;
    behavior.totals.set(dimension, { amount, isBounded: dimensions[unboundedKey(dimension)] !== true });
  }
  return behavior;
}
