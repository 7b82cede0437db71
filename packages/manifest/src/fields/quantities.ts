import { parseDurationMs, parseSizeBytes } from "../quantities.ts";
import type { Field } from "./field.ts";

/** A bare number is minutes, as it is to pnpm. */
export function readDurationMs(field: Field): number | undefined {
  if (!field.present) return undefined;
  const text = /^[\d.]+$/.test(String(field.value)) ? `${field.value}m` : field.value;
  const hint = 'write a number and a unit, such as "90m", "12h", "3d" or "2w"';
  return parseDurationMs(text) ?? field.wrongValue("is not a length of time", hint);
}

export function readSizeBytes(field: Field): number | undefined {
  if (!field.present) return undefined;
  const hint = 'write a number and a unit, such as "500MB" or "10GB"';
  return parseSizeBytes(field.value) ?? field.wrongValue("is not a size", hint);
}
