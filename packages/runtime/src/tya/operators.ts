// Compiled code does the operations on two numbers itself, or with the short functions here that V8 inlines.
import { narrow } from "../int.ts";
import { entries, has, keys, valueAt } from "./dict.ts";
import { fault } from "./errors.ts";
import { aKind, isDict } from "./kinds.ts";
import { concat, encode } from "./utf8.ts";

type Operation<Operand> = (left: Operand, right: Operand) => Operand;

/** Each operator on numbers, and on whole numbers where one is a `bigint`, which must lose no digit. */
const ARITHMETIC = {
  "+": [(a, b) => a + b, (a, b) => a + b],
  "-": [(a, b) => a - b, (a, b) => a - b],
  "*": [(a, b) => a * b, (a, b) => a * b],
  "/": [(a, b) => a / b, (a, b) => a / b],
  "%": [remainder, (a, b) => a % b],
  "&": [bitAnd, (a, b) => a & b],
  "|": [bitOr, (a, b) => a | b],
  "^": [bitXor, (a, b) => a ^ b],
  "<<": [shiftLeft, (a, b) => BigInt.asIntN(64, a << (b & 63n))],
  ">>": [shiftRight, (a, b) => a >> (b & 63n)],
} satisfies Record<string, [Operation<number>, Operation<bigint>]>;

/** As in v0.58, nil counts as zero. */
export function number(value: unknown): number {
  if (typeof value === "number" || typeof value === "bigint" || value == null) return Number(value ?? 0);
  const hint = typeof value === "string" ? "convert it with `to_number`" : undefined;
  throw fault("invalid-operand", `this operation needs a number, but was given ${aKind(value)}`, hint);
}

export function calculate(left: unknown, operator: keyof typeof ARITHMETIC, right: unknown): number | bigint {
  const [onNumbers, onWholes] = ARITHMETIC[operator];
  const [a, b] = [number(left), number(right)];
  const isLarge = typeof left === "bigint" || typeof right === "bigint";
  if (!isLarge || !Number.isInteger(a) || !Number.isInteger(b) || b === 0) return onNumbers(a, b);
  const [x, y] = [typeof left === "bigint" ? left : BigInt(a), typeof right === "bigint" ? right : BigInt(b)];
  return operator === "/" && x % y !== 0n ? onNumbers(a, b) : narrow(onWholes(x, y));
}

export function add(left: unknown, right: unknown): unknown {
  if (typeof left === "string" || typeof right === "string") return addText(left, right);
  if (left instanceof Uint8Array && right instanceof Uint8Array) return Buffer.concat([left, right]);
  return calculate(left, "+", right);
}

export function addText(left: unknown, right: unknown): string {
  if (typeof left === "string" && typeof right === "string") return concat(left, right);
  const hint = 'write "{a}{b}", or convert with `to_string`';
  throw fault("invalid-operand", `cannot add ${aKind(left)} and ${aKind(right)}`, hint);
}

/** Below, at or above zero, as `left` is below, at or above `right`. */
export function order(left: unknown, right: unknown): number {
  if (typeof left === "string" && typeof right === "string") return encode(left).compare(encode(right));
  return Number(calculate(left, "-", right));
}

export function same(left: unknown, right: unknown): boolean {
  return left === right || (typeof left !== "string" && sameContent(left, right));
}

function sameContent(left: unknown, right: unknown): boolean {
  if (typeof left === "number") return typeof right === "bigint" && order(left, right) === 0;
  if (typeof left === "bigint") return typeof right === "number" && order(left, right) === 0;
  if (left == null) return right == null;
  if (left instanceof Uint8Array) return right instanceof Uint8Array && Buffer.compare(left, right) === 0;
  return left instanceof Error && right instanceof Error && left.message === right.message;
}

export function equal(left: unknown, right: unknown): boolean {
  if (same(left, right)) return true;
  if (Array.isArray(left) && Array.isArray(right)) {
    return left.length === right.length && left.every((item, index) => equal(item, right[index]));
  }
  if (!isDict(left) || !isDict(right) || keys(left).length !== keys(right).length) return false;
  return entries(left).every(([key, item]) => has(right, key) && equal(item, valueAt(right, key)));
}

export function remainder(left: number, right: number): number {
  const result = Math.trunc(left) % Math.trunc(right);
  return Number.isNaN(result) ? noRemainder(right) : result;
}

function noRemainder(divisor: number): number {
  if (Math.trunc(divisor) !== 0) return Number.NaN;
  throw fault("division-by-zero", "the right side of `%` is zero");
}

function isSmall(value: number): boolean {
  return (value | 0) === value;
}

function wide(value: number): bigint {
  return Number.isFinite(value) ? BigInt.asIntN(64, BigInt(Math.trunc(value))) : 0n;
}

export function bitAnd(left: number, right: number): number {
  if (isSmall(right) && (isSmall(left) || (right >= 0 && Number.isSafeInteger(left)))) return left & right;
  return Number(wide(left) & wide(right));
}

export function bitOr(left: number, right: number): number {
  return isSmall(left) && isSmall(right) ? left | right : Number(wide(left) | wide(right));
}

export function bitXor(left: number, right: number): number {
  return isSmall(left) && isSmall(right) ? left ^ right : Number(wide(left) ^ wide(right));
}

export function shiftLeft(value: number, count: number): number {
  if (isSmall(value) && (count & 31) === count) return value * 2 ** count;
  return Number(BigInt.asIntN(64, wide(value) << (wide(count) & 63n)));
}

export function shiftRight(value: number, count: number): number {
  if (isSmall(value) && (count & 31) === count) return value >> count;
  return Number(wide(value) >> (wide(count) & 63n));
}
