import { type Fields, isPlainObject, readField } from "../values.ts";
import { entries, has, keys, readKey, removeKey, writeKey } from "./dict.ts";
import { fault, wrongKind } from "./errors.ts";
import { toText } from "./format.ts";
import { aKind, isDict, isInstance, isPlainDict, truthy } from "./kinds.ts";
import { apply, member, setMember } from "./members.ts";
import { byteAt, byteLength } from "./utf8.ts";

export function len(value: unknown): number {
  return Array.isArray(value) ? value.length : otherLength(value);
}

function otherLength(value: unknown): number {
  if (typeof value === "string") return byteLength(value);
  if (value instanceof Uint8Array) return value.length;
  if (value instanceof Map || value instanceof Set) return value.size;
  return isPlainObject(value) ? Object.keys(value).length : 0;
}

export function at(target: unknown, key: unknown): unknown {
  return (Array.isArray(target) && typeof key === "number" ? target[key] : undefined) ?? otherAt(target, key);
}

function otherAt(target: unknown, key: unknown): unknown {
  if (typeof key === "string" && isPlainDict(target)) return readKey(target, key);
  if (typeof target === "string") return typeof key === "number" ? byteAt(target, Math.trunc(key)) : null;
  if (Array.isArray(target) || target instanceof Uint8Array) {
    return typeof key === "number" ? (target[Math.trunc(key)] ?? null) : null;
  }
  if (target instanceof Map) return target.get(key) ?? null;
  if (typeof key !== "string" || typeof target !== "object" || target === null) return null;
  return member(target, readField(target as Fields, key), key);
}

export function put(target: unknown, key: unknown, value: unknown): void {
  if (Array.isArray(target) && typeof key === "number" && key >= 0 && key < target.length) {
    target[key | 0] = value;
  } else otherPut(target, key, value);
}

function otherPut(target: unknown, key: unknown, value: unknown): void {
  if (typeof key === "string" && isPlainDict(target)) writeKey(target, key, value);
  else if (target instanceof Map) target.set(key, value);
  else if (typeof key === "string" && isInstance(target)) setMember(target, key, value);
  else throw cannotPut(target, key);
}

function cannotPut(target: unknown, key: unknown): Error {
  if (Array.isArray(target)) {
    const message = `an array of length ${target.length} has no index ${toText(key)}`;
    return fault("index-out-of-range", message, "add an element with `push`");
  }
  if (!isDict(target)) return fault("invalid-operand", `cannot assign to an element of ${aKind(target)}`);
  return fault("invalid-operand", `a key must be a string, but is ${aKind(key)}`, "use `to_string(key)`");
}

/** What `for … in` walks. An array is itself, so that the loop sees what is pushed meanwhile. */
export function items(value: unknown): ArrayLike<unknown> {
  if (Array.isArray(value) || value instanceof Uint8Array) return value;
  if (value == null) return [];
  if (typeof value === "string")
    return Array.from({ length: len(value) }, (_, index) => byteAt(value, index));
  if (isDict(value)) {
    throw fault("invalid-operand", "`for … in` cannot walk a dict", "write `for key, value of …`");
  }
  if (Symbol.iterator in Object(value)) return Array.from(value as Iterable<unknown>);
  throw wrongKind("for … in", "an array", value);
}

/** What `for … of` walks. */
export function keysToWalk(value: unknown): unknown[] {
  if (value != null && !isDict(value)) throw wrongKind("for … of", "a dict", value);
  return keys(value);
}

export function isArrayOf(value: unknown, length: number): boolean {
  return Array.isArray(value) && value.length === length;
}

export function unpackArray(value: unknown, length: number): unknown {
  if (isArrayOf(value, length)) return value;
  const found = Array.isArray(value) ? `an array of length ${value.length}` : aKind(value);
  throw fault("value-mismatch", `the pattern needs an array of length ${length}, but the value is ${found}`);
}

export function unpackKey(value: unknown, key: string): unknown {
  if (has(value, key)) return at(value, key);
  const found = isDict(value) ? "the dict does not have it" : `the value is ${aKind(value)}`;
  throw fault("value-mismatch", `the pattern needs the key "${key}", but ${found}`);
}

/** As in v0.58, a built-in that reads an array takes nil for an empty one. */
export function arrayFor(user: string, value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  if (value == null) return [];
  throw wrongKind(user, "an array", value);
}

export function push(array: unknown, value: unknown): null {
  if (!Array.isArray(array)) throw wrongKind("push", "an array", array);
  array.push(value);
  return null;
}

export function pop(array: unknown): unknown {
  return arrayFor("pop", array).pop() ?? null;
}

export function remove(dict: unknown, key: unknown): unknown {
  if (!isDict(dict)) throw wrongKind("delete", "a dict", dict);
  return removeKey(dict, key);
}

export function textEntries(dict: unknown): [string, unknown][] {
  return entries(dict).map(([key, value]) => [toText(key), value]);
}

export function map(array: unknown, change: unknown): unknown[] {
  return arrayFor("map", array).map((item) => apply(change, item));
}

export function filter(array: unknown, test: unknown): unknown[] {
  return arrayFor("filter", array).filter((item) => truthy(apply(test, item)));
}

export function find(array: unknown, test: unknown): unknown {
  return arrayFor("find", array).find((item) => truthy(apply(test, item))) ?? null;
}

export function any(array: unknown, test: unknown): boolean {
  return arrayFor("any", array).some((item) => truthy(apply(test, item)));
}

export function all(array: unknown, test: unknown): boolean {
  return arrayFor("all", array).every((item) => truthy(apply(test, item)));
}

export function reduce(array: unknown, initial: unknown, combine: unknown): unknown {
  return arrayFor("reduce", array).reduce((total, item) => apply(combine, total, item), initial);
}
