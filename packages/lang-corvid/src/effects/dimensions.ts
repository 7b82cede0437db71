// What each dimension of an effect means.
import { type DimensionValue, type EffectDefinition, namesIn, SUMMED } from "@pkg/compiler";

export { combine, isWithin, SCALES, SUMMED } from "@pkg/compiler";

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

export const KNOWN_DIMENSIONS: readonly string[] = [
  ...SUMMED,
  "trust",
  "latency",
  "confidence",
  "reversible",
  "data",
];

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

/** Drops the noise of binary fractions, so that three times $0.10 is $0.30. */
export function rounded(amount: number): number {
  return Number(amount.toPrecision(13));
}

export function formatValue(dimension: string, value: DimensionValue): string {
  if (dimension !== "cost" || typeof value !== "number") return String(value);
  const cents = value.toFixed(2);
  return `$${Number(cents) === value ? cents : value}`;
}
