// Arithmetic that wraps. A width is a count of bits, and is negative for a signed type.
import { Failure } from "../failure.ts";
import type { Int } from "../values.ts";

const { isSafeInteger } = Number;
const LARGEST_SAFE = BigInt(Number.MAX_SAFE_INTEGER);
const LARGEST_HALF = 65504;

export function wrap(value: Int, width: number): Int {
  if (typeof value === "number" && isSafeInteger(value)) {
    if (width <= -64 || (width >= 64 && value >= 0)) return value + 0;
    if (width < 0) return (value << (32 + width)) >> (32 + width);
    if (width <= 32) return (value << (32 - width)) >>> (32 - width);
  }
  const wrapped = width < 0 ? BigInt.asIntN(-width, BigInt(value)) : BigInt.asUintN(width, BigInt(value));
  return wrapped >= -LARGEST_SAFE && wrapped <= LARGEST_SAFE ? Number(wrapped) : wrapped;
}

export function add(left: Int, right: Int, width: number): Int {
  const quick = typeof left === "number" && typeof right === "number" ? left + right : Number.NaN;
  return wrap(isSafeInteger(quick) ? quick : BigInt(left) + BigInt(right), width);
}

export function subtract(left: Int, right: Int, width: number): Int {
  const quick = typeof left === "number" && typeof right === "number" ? left - right : Number.NaN;
  return wrap(isSafeInteger(quick) ? quick : BigInt(left) - BigInt(right), width);
}

export function multiply(left: Int, right: Int, width: number): Int {
  const quick = typeof left === "number" && typeof right === "number" ? left * right : Number.NaN;
  return wrap(isSafeInteger(quick) ? quick : BigInt(left) * BigInt(right), width);
}

export function divisor<Value extends Int>(value: Value): Value {
  if (value === 0) throw new Failure("division-by-zero", "an integer was divided by zero");
  return value;
}

export function divide(left: Int, right: Int, width: number): Int {
  if (typeof left !== "number" || typeof right !== "number")
    return wrap(BigInt(left) / BigInt(divisor(right)), width);
  return wrap((left - (left % divisor(right))) / right, width);
}

export function remainder(left: Int, right: Int, width: number): Int {
  if (typeof left === "number" && typeof right === "number") return (left % divisor(right)) + 0;
  return wrap(BigInt(left) % BigInt(divisor(right)), width);
}

function isSmall(value: Int): value is number {
  return typeof value === "number" && (value | 0) === value;
}

export function and(left: Int, right: Int, width: number): Int {
  return wrap(isSmall(left) && isSmall(right) ? left & right : BigInt(left) & BigInt(right), width);
}

export function or(left: Int, right: Int, width: number): Int {
  return wrap(isSmall(left) && isSmall(right) ? left | right : BigInt(left) | BigInt(right), width);
}

export function xor(left: Int, right: Int, width: number): Int {
  return wrap(isSmall(left) && isSmall(right) ? left ^ right : BigInt(left) ^ BigInt(right), width);
}

/** Shifting further than the width moves every bit out. */
function shiftCount(count: Int, width: number): number {
  if (count < 0) throw new Failure("invalid-operand", `cannot shift by a negative count, ${count}`);
  return Math.min(Number(count), Math.abs(width));
}

export function shiftLeft(value: Int, count: Int, width: number): Int {
  const places = shiftCount(count, width);
  return wrap(typeof value === "number" ? value * 2 ** places : value << BigInt(places), width);
}

export function shiftRight(value: Int, count: Int, width: number): Int {
  const places = shiftCount(count, width);
  return wrap(typeof value === "number" ? Math.floor(value / 2 ** places) : value >> BigInt(places), width);
}

/** Drops the fraction of a float. */
export function truncate(value: number, width: number): Int {
  const whole = Math.trunc(value);
  const wrapped = Number.isFinite(whole) ? wrap(whole, width) : undefined;
  if (wrapped !== undefined && Number(wrapped) === whole) return wrapped;
  throw new Failure(
    "integer-overflow",
    `${value} does not fit in ${width < 0 ? "int" : "uint"}${Math.abs(width)}`,
  );
}

/** The nearest float with this many bits. */
export function round(value: Int, bits: number): number {
  const float = Number(value);
  if (bits === 32) return Math.fround(float);
  if (bits === 64 || float === 0 || !Number.isFinite(float)) return float;
  const step = 2 ** (Math.max(Math.floor(Math.log2(Math.abs(float))), -14) - 10);
  const steps = Math.abs(float) / step;
  const nearest = (steps % 1 === 0.5 ? 2 * Math.round(steps / 2) : Math.round(steps)) * step;
  return Math.sign(float) * (nearest > LARGEST_HALF ? Number.POSITIVE_INFINITY : nearest);
}

/** The variant of an enum that has this number. */
export function tagOf(value: Int, numbers: Readonly<Record<string, Int>>, name: string): string {
  const tag = Object.keys(numbers).find((each) => numbers[each] === value);
  if (tag === undefined)
    throw new Failure("invalid-operand", `\`${name}\` has no variant with the number ${value}`);
  return tag;
}
