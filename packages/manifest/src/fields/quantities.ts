import type { Field } from "./field.ts";

const MINUTE = 60_000;

const MILLISECONDS: readonly (readonly [RegExp, number])[] = [
  [/^(s|secs?|seconds?)$/, 1000],
  [/^(m|mins?|minutes?)$/, MINUTE],
  [/^(h|hrs?|hours?)$/, 60 * MINUTE],
  [/^(d|days?)$/, 24 * 60 * MINUTE],
  [/^(w|weeks?)$/, 7 * 24 * 60 * MINUTE],
];

const BYTES: readonly (readonly [RegExp, number])[] = [
  [/^b$/, 1],
  [/^k(i?b)?$/, 1024],
  [/^m(i?b)?$/, 1024 ** 2],
  [/^g(i?b)?$/, 1024 ** 3],
  [/^t(i?b)?$/, 1024 ** 4],
];

/** A bare number is minutes, as it is to pnpm. */
export function readDurationMs(field: Field): number | undefined {
  if (!field.present) return undefined;
  const text = /^[\d.]+$/.test(String(field.value)) ? `${field.value}m` : field.value;
  const hint = 'write a number and a unit, such as "90m", "12h", "3d" or "2w"';
  return parseQuantity(text, MILLISECONDS) ?? field.wrongValue("is not a length of time", hint);
}

export function readSizeBytes(field: Field): number | undefined {
  if (!field.present) return undefined;
  const hint = 'write a number and a unit, such as "500MB" or "10GB"';
  return parseQuantity(field.value, BYTES) ?? field.wrongValue("is not a size", hint);
}

function parseQuantity(text: unknown, units: readonly (readonly [RegExp, number])[]): number | undefined {
  const match = typeof text === "string" ? /^(\d+(?:\.\d+)?)\s*([a-z]+)$/i.exec(text.trim()) : null;
  const scale = units.find(([unit]) => unit.test(match?.[2]?.toLowerCase() ?? ""))?.[1];
  return scale === undefined ? undefined : Math.round(Number(match?.[1]) * scale);
}
