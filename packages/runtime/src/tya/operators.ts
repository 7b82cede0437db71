// Each function has a short common path that V8 inlines, and leaves the rest to another.
import { entries, has, keys, valueAt } from "./dict.ts";
import { fault } from "./errors.ts";
import { aKind, isDict } from "./kinds.ts";
import { concat, encode } from "./utf8.ts";

export function number(value: unknown): number {
  return typeof value === "number" ? value : otherNumber(value);
}

function otherNumber(value: unknown): number {
  if (value == null) return 0;
  if (typeof value === "bigint") return Number(value);
  const hint = typeof value === "string" ? 'use `to_number(text)`, or join text with "{a}{b}"' : undefined;
  throw fault("invalid-operand", `this operation needs a number, but was given ${aKind(value)}`, hint);
}

export function add(left: unknown, right: unknown): unknown {
  return typeof left === "number" && typeof right === "number" ? left + right : addOthers(left, right);
}

function addOthers(left: unknown, right: unknown): unknown {
  if (typeof left === "string" || typeof right === "string") return addText(left, right);
  if (left instanceof Uint8Array && right instanceof Uint8Array) return Buffer.concat([left, right]);
  return number(left) + number(right);
}

export function addText(left: unknown, right: unknown): string {
  if (typeof left === "string" && typeof right === "string") return concat(left, right);
  const hint = 'write "{a}{b}", or convert with `to_string`';
  throw fault("invalid-operand", `cannot add ${aKind(left)} and ${aKind(right)}`, hint);
}

export function less(left: unknown, right: unknown): boolean {
  return typeof left === "number" && typeof right === "number" ? left < right : order(left, right) < 0;
}

export function greater(left: unknown, right: unknown): boolean {
  return typeof left === "number" && typeof right === "number" ? left > right : order(left, right) > 0;
}

export function atMost(left: unknown, right: unknown): boolean {
  return typeof left === "number" && typeof right === "number" ? left <= right : order(left, right) <= 0;
}

export function atLeast(left: unknown, right: unknown): boolean {
  return typeof left === "number" && typeof right === "number" ? left >= right : order(left, right) >= 0;
}

function order(left: unknown, right: unknown): number {
  if (typeof left === "string" && typeof right === "string") return encode(left).compare(encode(right));
  if (typeof left === "bigint" && typeof right === "bigint") return Number(left - right);
  return number(left) - number(right);
}

export function same(left: unknown, right: unknown): boolean {
  return left === right || ((typeof left === "object" || left === undefined) && sameContent(left, right));
}

function sameContent(left: unknown, right: unknown): boolean {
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

export function bitNot(value: number): number {
  return isSmall(value) ? ~value : Number(~wide(value));
}

export function shiftLeft(value: number, count: number): number {
  if (isSmall(value) && (count & 31) === count) return value * 2 ** count;
  return Number(BigInt.asIntN(64, wide(value) << (wide(count) & 63n)));
}

export function shiftRight(value: number, count: number): number {
  if (isSmall(value) && (count & 31) === count) return value >> count;
  return Number(wide(value) >> (wide(count) & 63n));
}
