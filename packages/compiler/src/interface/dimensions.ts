// How the values of an effect's dimensions are ordered, for bounds and for comparing two interfaces.
import type { DimensionValue } from "./model.ts";

/** These add up along a path through the code. All others depend only on which effects are reached. */
export const SUMMED: readonly string[] = ["cost", "tokens", "latency_ms"];

/** From mildest to worst. A name that is not listed counts as worse than all that are. */
export const SCALES: ReadonlyMap<string, readonly string[]> = new Map([
  ["trust", ["autonomous", "model_only", "supervisor_required", "human_required"]],
  ["latency", ["instant", "fast", "low", "medium", "slow", "high"]],
]);

export function namesIn(value: DimensionValue): string[] {
  return String(value)
    .split(/\s*,\s*/)
    .filter((name) => name !== "none");
}

function rank(scale: readonly string[], value: DimensionValue): number {
  const index = scale.indexOf(String(value));
  return index < 0 ? scale.length : index;
}

/** The worst case of a dimension that is not summed. */
export function combine(dimension: string, first: DimensionValue, second: DimensionValue): DimensionValue {
  if (typeof first === "number" && typeof second === "number") {
    return dimension === "confidence" ? Math.min(first, second) : Math.max(first, second);
  }
  if (typeof first === "boolean" && typeof second === "boolean") return first && second;
  const scale = SCALES.get(dimension);
  if (scale) return rank(scale, second) > rank(scale, first) ? second : first;
  return [...new Set([...namesIn(first), ...namesIn(second)])].sort().join(", ") || "none";
}

export function isWithin(dimension: string, value: DimensionValue, bound: DimensionValue): boolean {
  if (value === bound) return true;
  if (typeof value !== "string" || typeof bound !== "string")
    return combine(dimension, bound, value) === bound && typeof value === typeof bound;
  const scale = SCALES.get(dimension);
  // Nothing says where a name of the user's own stands on the scale, so as a bound it admits only the mildest.
  if (scale) return rank(scale, value) <= Math.max(0, scale.indexOf(bound));
  return namesIn(value).every((name) => namesIn(bound).includes(name));
}
