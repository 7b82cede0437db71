// Checked 64-bit integers. Each operation stays on JavaScript numbers while they are exact.
import { Failure } from "./failure.ts";
import type { Int, Result } from "./values.ts";

const SAFE = Number.MAX_SAFE_INTEGER;

export function fitsInt(value: bigint): boolean {
  return BigInt.asIntN(64, value) === value;
}

export function narrow(value: bigint): Int {
  return value <= SAFE && value >= -SAFE ? Number(value) : value;
}

function overflow(operation: string): Failure {
  return new Failure("integer-overflow", `integer overflow: ${operation} does not fit in a 64-bit Int`, {
    hint: "use Float where an approximate result will do",
  });
}

function checked(result: bigint, left: Int, operator: string, right: Int): Int {
  if (!fitsInt(result)) throw overflow(`${left} ${operator} ${right}`);
  return narrow(result);
}

function divisor(value: Int): bigint {
  const exact = BigInt(value);
  if (exact === 0n) throw new Failure("division-by-zero", "division by zero");
  return exact;
}

export function add(left: Int, right: Int): Int {
  if (typeof left === "number" && typeof right === "number") {
    const sum = left + right;
    if (sum <= SAFE && sum >= -SAFE) return sum;
  }
  return checked(BigInt(left) + BigInt(right), left, "+", right);
}

export function subtract(left: Int, right: Int): Int {
  if (typeof left === "number" && typeof right === "number") {
    const difference = left - right;
    if (difference <= SAFE && difference >= -SAFE) return difference;
  }
  return checked(BigInt(left) - BigInt(right), left, "-", right);
}

// Adding zero, here and below, turns the -0 that floating point can give into 0.
export function multiply(left: Int, right: Int): Int {
  if (typeof left === "number" && typeof right === "number") {
    const product = left * right + 0;
    if (product <= SAFE && product >= -SAFE) return product;
  }
  return checked(BigInt(left) * BigInt(right), left, "*", right);
}

export function divide(left: Int, right: Int): Int {
  if (typeof left === "number" && typeof right === "number" && right !== 0)
    return Math.trunc(left / right) + 0;
  return checked(BigInt(left) / divisor(right), left, "/", right);
}

export function remainder(left: Int, right: Int): Int {
  if (typeof left === "number" && typeof right === "number" && right !== 0) return (left % right) + 0;
  return narrow(BigInt(left) % divisor(right));
}

/** Steps the counter of a loop. */
export function successor(value: Int): Int {
  return value < SAFE && typeof value === "number" ? value + 1 : add(value, 1);
}

export function intAbs(value: Int): Int {
  return value < 0 ? subtract(0, value) : value;
}

export function intMin(left: Int, right: Int): Int {
  return left <= right ? left : right;
}

export function intMax(left: Int, right: Int): Int {
  return left >= right ? left : right;
}

export function intPow(base: Int, exponent: Int): Int {
  if (exponent < 0) {
    throw new Failure("invalid-operand", `an Int cannot be raised to the negative power ${exponent}`, {
      hint: "use `to_float().pow(…)`",
    });
  }
  // Refused before it is worked out, since the exact result could fill the memory.
  if (exponent > 63 && (base > 1 || base < -1)) throw overflow(`${base} to the power ${exponent}`);
  return checked(BigInt(base) ** BigInt(exponent), base, "to the power", exponent);
}

export function truncate(value: number): Int {
  const whole = Math.trunc(value) + 0;
  if (Number.isSafeInteger(whole)) return whole;
  if (!Number.isFinite(whole) || !fitsInt(BigInt(whole))) throw overflow(String(value));
  return BigInt(whole);
}

/** For arithmetic with a JavaScript number, which would round a large Int without a word. */
export function exactNumber(value: Int): number {
  if (typeof value === "number") return value;
  throw new Failure("value-mismatch", `${value} is too large to be a JavaScript number exactly`, {
    hint: "convert the other operand with `to_int()`, or this one with `to_float()`",
  });
}

export function parseInteger(text: string): Result<Int, string> {
  const digits = text.trim();
  if (!/^[+-]?\d+$/.test(digits)) return { ok: false, error: `${JSON.stringify(text)} is not an integer` };
  const value = BigInt(digits);
  if (!fitsInt(value)) return { ok: false, error: `${digits} does not fit in a 64-bit Int` };
  return { ok: true, value: narrow(value) };
}
