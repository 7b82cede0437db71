// The standard modules raise on an argument of the wrong kind, so a program can catch that.
import { traced } from "../trace.ts";
import { raise } from "./errors.ts";
import { aKind } from "./kinds.ts";
import { asBuffer, encode } from "./utf8.ts";

export function refuse(user: string, wanted: string, value: unknown): never {
  raise(`${user}: needs ${wanted}, but was given ${aKind(value)}`);
}

export function needText(user: string, value: unknown): string {
  return typeof value === "string" ? value : refuse(user, "a string", value);
}

export function needNumber(user: string, value: unknown): number {
  return typeof value === "number" || typeof value === "bigint"
    ? Number(value)
    : refuse(user, "a number", value);
}

export function needArray(user: string, value: unknown): unknown[] {
  return Array.isArray(value) ? value : refuse(user, "an array", value);
}

/** Bytes, or the bytes of a string. */
export function needBytes(user: string, value: unknown): Buffer {
  if (typeof value === "string") return encode(value);
  return value instanceof Uint8Array ? asBuffer(value) : refuse(user, "a string or bytes", value);
}

/** The least value of an inclusive range of integers, and how many it has. */
export function needRange(user: string, min: unknown, max: unknown): { low: bigint; size: bigint } {
  const [low = 0n, high = 0n] = [min, max].map((bound) => {
    const value = needNumber(user, bound);
    return Number.isFinite(value) ? BigInt(Math.trunc(value)) : raise(`${user}: the bounds must be finite`);
  });
  return high < low ? raise(`${user}: max is less than min`) : { low, size: high - low + 1n };
}

/** Turns what Node or a library throws into a raised string. */
export function raising<Result>(user: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof Error) || "pkgCode" in error) throw error;
    raise(`${user}: ${error.message.replace(/^E[A-Z]+: /, "").split("\n")[0]}`);
  }
}

/** An effect on the world outside, which `pkg run --record` keeps and `pkg replay` does not repeat. */
export function performing<Result>(user: string, args: unknown[], action: () => Result): Result | null {
  return raising(user, () => traced(user, args, action)) ?? null;
}
