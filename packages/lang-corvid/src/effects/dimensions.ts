// What each dimension of an effect means, and how the values of several effects combine.
import type { DimensionValue, EffectDefinition } from "@pkg/compiler";

export const HOST_EFFECT = "host";

/** Effects that need no declaration. */
export const BUILT_IN_EFFECTS: readonly string[] = [
  "fs.read",
  "fs.write",
  "net",
  "db",
  "env",
  "process",
  "python",
  HOST_EFFECT,
  "unknown",
];

/** These add up along a path through the code. All others depend only on which effects are reached. */
export const SUMMED: readonly string[] = ["cost", "tokens", "latency_ms"];

export const KNOWN_DIMENSIONS: readonly string[] = [
  ...SUMMED,
  "trust",
  "latency",
  "confidence",
  "reversible",
  "data",
];

/** From mildest to worst. A name that is not listed counts as worse than all that are. */
export const SCALES: ReadonlyMap<string, readonly string[]> = new Map([
  ["trust", ["autonomous", "model_only", "supervisor_required", "human_required"]],
  ["latency", ["instant", "fast", "low", "medium", "slow", "high"]],
]);

export function demandsApproval({ dimensions }: EffectDefinition): boolean {
  return namesIn(dimensions.trust ?? "").some(
    (tier) => tier === "supervisor_required" || tier === "human_required",
  );
}

/** What a dimension takes, if the value is not one of those. */
export function expectedValue(dimension: string, value: DimensionValue): string | undefined {
  if (SUMMED.includes(dimension))
    return typeof value === "number" ? undefined : "an amount, such as `$0.25` or `500`";
  if (dimension === "confidence")
    return typeof value === "number" && value <= 1 ? undefined : "a number from 0 to 1";
  if (dimension === "reversible") return typeof value === "boolean" ? undefined : "`true` or `false`";
  if (dimension === "trust")
    return namesIn(value).length === 1 && typeof value === "string"
      ? undefined
      : "one name, such as `autonomous`";
  if (dimension === "data") return typeof value === "string" ? undefined : "names, such as `financial`";
  return undefined;
}

function namesIn(value: DimensionValue): string[] {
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

/** Drops the noise of binary fractions, so that three times $0.10 is $0.30. */
export function rounded(amount: number): number {
  return Number(amount.toPrecision(13));
}

export function formatValue(dimension: string, value: DimensionValue): string {
  if (dimension !== "cost" || typeof value !== "number") return String(value);
  const cents = value.toFixed(2);
  return `$${Number(cents) === value ? cents : value}`;
}
