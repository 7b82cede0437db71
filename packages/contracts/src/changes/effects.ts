import { type DimensionValue, type EffectDefinition, isWithin, namesIn, SCALES } from "@pkg/compiler";
import { quote } from "@pkg/diagnostics";
import { breaking, compatible, type Finding, pairUp, pairValues, unjudged, within } from "./findings.ts";
import { nameIn, type Side, type Sides } from "./sides.ts";

type Effects = readonly string[] | undefined;
type Dimensions = Readonly<Record<string, DimensionValue>>;

const UNKNOWN = "unknown";
const UNBOUNDED = "_unbounded";

/** Effects go by name, so that one may move to another file. A list that is absent is unknown. */
export function compareEffects(before: Effects, after: Effects): Finding[] {
  return compareLists(before, after).map((finding) => ({ ...finding, isAboutEffects: true }));
}

function compareLists(before: Effects, after: Effects): Finding[] {
  if (before === undefined) {
    const named = (after ?? []).filter((id) => id !== UNKNOWN).map((id) => quote(nameIn(id)));
    return named.length > 0 ? [unjudged(`has ${named.join(", ")}, where its effects were unknown`)] : [];
  }
  return pairUp(before, after ?? [UNKNOWN], nameIn).flatMap(([name, old, current]) => {
    if (old === undefined) return [breaking(`gains the effect ${quote(name)}`)];
    return current === undefined && after !== undefined
      ? [compatible(`loses the effect ${quote(name)}`)]
      : [];
  });
}

/** Compares the declarations of the effects that are in both lists. */
export function compareKeptEffects(sides: Sides, before: Effects, after: Effects): Finding[] {
  return pairUp(before ?? [], after ?? [], nameIn).flatMap(([name, old, current]) =>
    old && current ? within(`the effect ${quote(name)}`, compareDeclaredEffect(sides, old, current)) : [],
  );
}

export function compareDeclaredEffect(sides: Sides, beforeId: string, afterId: string): Finding[] {
  const [before, after] = [effectOf(sides.before, beforeId), effectOf(sides.after, afterId)];
  if (!before || !after) return [];
  return [
    ...compareApproval(before.approval, after.approval),
    ...compareDimensions(before.dimensions, after.dimensions),
  ];
}

function effectOf({ module }: Side, id: string): EffectDefinition | undefined {
  return Object.hasOwn(module.effects, id) ? module.effects[id] : undefined;
}

export function compareApproval(before: string | undefined, after: string | undefined): Finding[] {
  if (before === after) return [];
  if (after === undefined) return [compatible("no longer needs approval")];
  if (before === undefined) return [breaking(`now needs the approval ${quote(after)}`)];
  return [breaking(`needs the approval ${quote(after)} instead of ${quote(before)}`)];
}

/** A change is breaking if some bound, such as `@budget`, admits the old value and not the new one. */
export function compareDimensions(before: Dimensions, after: Dimensions): Finding[] {
  return pairValues(before, after).flatMap(([dimension, old, current]) => {
    if (dimension.endsWith(UNBOUNDED)) {
      // A bound that cannot be proved is a warning to the importer, and no error.
      const reason = `its ${dimension.slice(0, -UNBOUNDED.length)} no longer has an upper limit`;
      return old === undefined ? [unjudged(reason)] : [];
    }
    const reason = `${quote(dimension)} goes from ${old ?? "unset"} to ${current ?? "unset"}`;
    if (exceeds(dimension, current, old)) return [breaking(reason)];
    return exceeds(dimension, old, current) ? [compatible(reason)] : [];
  });
}

function exceeds(dimension: string, value?: DimensionValue, bound?: DimensionValue): boolean {
  if (value === undefined) return false;
  return bound === undefined ? !isMildest(dimension, value) : !isWithin(dimension, value, bound);
}

/** Whether every bound admits it, as every bound admits a dimension that is not set. */
function isMildest(dimension: string, value: DimensionValue): boolean {
  if (typeof value === "boolean") return value;
  if (typeof value === "number") return dimension === "confidence" ? value === 1 : value === 0;
  return value === SCALES.get(dimension)?.[0] || namesIn(value).length === 0;
}
