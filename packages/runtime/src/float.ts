import { Failure } from "./failure.ts";
import { truncate } from "./int.ts";
import type { Int, Result } from "./values.ts";

/** Always shows a point or an exponent, so that the text reads back as a Float. */
export function floatToString(value: number): string {
  if (!Number.isFinite(value)) return String(value).replace("Infinity", "inf");
  if (Object.is(value, -0)) return "-0.0";
  const text = String(value);
  return /[.e]/.test(text) ? text : `${text}.0`;
}

export function toFixed(value: number, digits: Int): string {
  if (digits < 0 || digits > 100) {
    throw new Failure("invalid-operand", `\`to_fixed\` takes 0 to 100 digits, not ${digits}`);
  }
  return Number.isFinite(value) ? value.toFixed(Number(digits)) : floatToString(value);
}

export function parseDecimal(text: string): Result<number, string> {
  const digits = text.trim();
  const value = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(digits) ? Number(digits) : Number.NaN;
  if (!Number.isFinite(value)) return { ok: false, error: `${JSON.stringify(text)} is not a number` };
  return { ok: true, value };
}

export function floor(value: number): Int {
  return truncate(Math.floor(value));
}

export function ceil(value: number): Int {
  return truncate(Math.ceil(value));
}

/** Halves go away from zero. */
export function round(value: number): Int {
  return truncate(Math.sign(value) * Math.round(Math.abs(value)));
}

export function sqrt(value: number): number {
  if (value < 0) throw new Failure("invalid-operand", `${floatToString(value)} has no square root`);
  return Math.sqrt(value);
}

export function floatMin(left: number, right: number): number {
  return right < left || Number.isNaN(left) ? right : left;
}

export function floatMax(left: number, right: number): number {
  return right > left || Number.isNaN(left) ? right : left;
}

export function floatAbs(value: number): number {
  return Math.abs(value);
}

export function floatPow(base: number, exponent: number): number {
  return base ** exponent;
}
