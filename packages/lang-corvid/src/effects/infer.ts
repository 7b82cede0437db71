import type { DimensionValue, EffectDefinition } from "@pkg/compiler";
import { dependenciesFirst, sortedEntries } from "@pkg/data";
import { type Behavior, ownEffects, type Step, type Total, unboundedKey } from "./behavior.ts";
import { combine, rounded, SUMMED } from "./dimensions.ts";

export type EffectTable = ReadonlyMap<string, EffectDefinition>;

/** Each function may take on every effect, so their number can grow as the square of a module's length. */
export const MAX_INHERITED_EFFECTS = 1_000_000;

/** Fills in the effects and the totals of a module's functions, and of what they call. False is past the limit. */
export function inferEffects(behaviors: readonly Behavior[], table: EffectTable): boolean {
  const order = dependenciesFirst(behaviors, ({ callees }) => callees);
  if (!spreadEffects(order)) return false;
  for (const dimension of SUMMED) {
    const amounts = new Map<string, number>();
    for (const [id, { dimensions }] of table) {
      const amount = dimensions[dimension];
      if (typeof amount === "number" && amount > 0) amounts.set(id, amount);
    }
    if (amounts.size > 0) addUp(order, dimension, amounts);
  }
  return true;
}

function spreadEffects(order: readonly Behavior[]): boolean {
  const callers = new Map(order.map((behavior): [Behavior, Behavior[]] => [behavior, []]));
  for (const caller of order) for (const callee of caller.callees) callers.get(callee)?.push(caller);
  // Only recursion puts a function back among these.
  const pending = new Set(order);
  let inherited = 0;
  for (const callee of pending) {
    pending.delete(callee);
    if (callee.effects.size === 0) continue;
    for (const caller of callers.get(callee) ?? []) {
      const before = caller.effects.size;
      for (const id of callee.effects) caller.effects.add(id);
      if (caller.effects.size > before) pending.add(caller);
      inherited += caller.effects.size - before;
      if (inherited > MAX_INHERITED_EFFECTS) return false;
    }
  }
  return true;
}

function addUp(order: readonly Behavior[], dimension: string, amounts: ReadonlyMap<string, number>): void {
  const spenders = order.filter(({ effects }) => [...effects].some((id) => amounts.has(id)));
  const unfinished = spenders.filter(({ totals }) => !totals.has(dimension));
  // This stands until a function's turn comes, so a call that meets it is recursive.
  for (const { totals } of unfinished) totals.set(dimension, { amount: 0, isBounded: false });
  for (const behavior of unfinished) {
    const { amount, isBounded } = totalOf(behavior.steps, dimension);
    // An effect of the row that a callee has is already counted there.
    const sum = ownEffects(behavior).reduce((total, id) => total + (amounts.get(id) ?? 0), amount);
    behavior.totals.set(dimension, { amount: rounded(Math.min(sum, Number.MAX_SAFE_INTEGER)), isBounded });
  }
}

/** The amount on the dearest path that goes on past some steps, and on the dearest that returns in them. */
interface Paths {
  readonly onward: number;
  readonly returning: number;
}

const NO_PATH = Number.NEGATIVE_INFINITY;

export function totalOf(body: readonly Step[], dimension: string): Total {
  let isBounded = true;

  function walk(steps: readonly Step[]): Paths {
    let onward = 0;
    let returning = NO_PATH;
    for (const step of steps) {
      const paths = walkStep(step);
      returning = Math.max(returning, onward + paths.returning);
      onward += paths.onward;
    }
    return { onward, returning };
  }

  function walkStep(step: Step): Paths {
    if (step.kind === "return") return { onward: NO_PATH, returning: 0 };
    if (step.kind === "call") {
      const total = step.callee.totals.get(dimension);
      isBounded &&= total?.isBounded ?? true;
      return { onward: total?.amount ?? 0, returning: NO_PATH };
    }
    if (step.kind === "branch") {
      return step.paths.map(walk).reduce(
        (worst, each) => ({
          onward: Math.max(worst.onward, each.onward),
          returning: Math.max(worst.returning, each.returning),
        }),
        { onward: NO_PATH, returning: NO_PATH },
      );
    }
    if (step.times === 0) return { onward: 0, returning: NO_PATH };
    const paths = walk(step.steps);
    const each = Math.max(0, paths.onward, step.isLambda ? paths.returning : 0);
    isBounded &&= step.times !== undefined || each === 0;
    const earlier = Math.min(((step.times ?? 1) - 1) * each, Number.MAX_SAFE_INTEGER);
    return { onward: earlier + each, returning: step.isLambda ? NO_PATH : earlier + paths.returning };
  }

  const { onward, returning } = walk(body);
  return { amount: Math.max(0, onward, returning), isBounded };
}

/** The worst case of one call in every dimension, as an interface records it. */
export function dimensionsOf(behavior: Behavior, table: EffectTable): Record<string, DimensionValue> {
  const worst = new Map<string, DimensionValue>();
  for (const id of [...behavior.effects].sort()) {
    for (const [dimension, value] of Object.entries(table.get(id)?.dimensions ?? {})) {
      if (!SUMMED.includes(dimension))
        worst.set(dimension, combine(dimension, worst.get(dimension) ?? value, value));
    }
  }
  for (const [dimension, { amount, isBounded }] of behavior.totals) {
    worst.set(dimension, amount);
    if (!isBounded) worst.set(unboundedKey(dimension), true);
  }
  return Object.fromEntries(sortedEntries(worst));
}
