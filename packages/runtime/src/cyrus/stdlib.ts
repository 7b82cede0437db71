// The plain functions of C's stdlib.h, time.h and math.h.
import { Failure } from "../failure.ts";
import { traced } from "../trace.ts";
import type { Int } from "../values.ts";
import { subtract, wrap } from "./numbers.ts";
import { bytesOf, type Cell, decodeText, encodeText, type Text } from "./pointers.ts";

const LARGEST_LONG = 2n ** 63n - 1n;

export function atol(text: Text): Int {
  const value = BigInt(/^[ \t-\r]*([-+]?\d+)/.exec(bytesOf(text))?.[1] ?? 0);
  if (value > LARGEST_LONG) return LARGEST_LONG;
  return wrap(value < -LARGEST_LONG ? -LARGEST_LONG - 1n : value, -64);
}

export function atoi(text: Text): Int {
  return wrap(atol(text), -32);
}

export function atof(text: Text): number {
  const spelled = bytesOf(text).replace(/inf/i, "Infinity");
  const value = Number.parseFloat(spelled);
  return Number.isNaN(value) && !/^\s*[-+]?nan/i.test(spelled) ? 0 : value;
}

export function abs(value: number): number {
  return Math.abs(value) | 0;
}

export function labs(value: Int): Int {
  return value < 0 ? subtract(0, value, -64) : value;
}

export { atol as atoll, labs as llabs };

let seed = 1;

export function srand(value: number): void {
  seed = value;
}

/** A counter put through an integer hash: the same numbers for a seed on every machine. */
export function rand(): number {
  seed = (seed + 0x9e3779b9) | 0;
  const mixed = Math.imul(seed ^ (seed >>> 16), 0x85ebca6b);
  const remixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return (remixed ^ (remixed >>> 16)) >>> 1;
}

export function exit(status: number): never {
  process.exit(status & 0xff);
}

export function abort(): never {
  throw new Failure("panic", "the program aborted");
}

export function getenv(name: Text): Text {
  const variable = decodeText(name);
  const value = traced("libc.getenv", [variable], () => process.env[variable]);
  return typeof value === "string" ? encodeText(value) : null;
}

export function time(target: Cell | null): number {
  const seconds = Math.floor(traced("libc.time", [], Date.now) / 1000);
  if (target) target.owner[target.key] = seconds;
  return seconds;
}

export function clock(): number {
  const { user, system } = traced("libc.clock", [], () => process.cpuUsage());
  return user + system;
}

export function difftime(later: Int, earlier: Int): number {
  return Number(later) - Number(earlier);
}

export const { sqrt, cbrt, sin, cos, tan, asin, acos, atan, atan2, sinh, cosh, tanh } = Math;
export const { exp, log, log2, log10, pow, hypot, floor, ceil, trunc, abs: fabs } = Math;

/** Halves go away from zero. */
export function round(value: number): number {
  return Math.sign(value) * Math.round(Math.abs(value));
}

export function fmod(left: number, right: number): number {
  return left % right;
}

export function fmin(left: number, right: number): number {
  return left < right || Number.isNaN(right) ? left : right;
}

export function fmax(left: number, right: number): number {
  return left > right || Number.isNaN(right) ? left : right;
}
