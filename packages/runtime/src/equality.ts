import { mapKey } from "./map.ts";
import { type Fields, isObject, isPlainObject } from "./values.ts";

/** Compares by content. Functions and instances of classes are equal only to themselves. */
export function equals(left: unknown, right: unknown): boolean {
  if (left === right) return true;
  if (!isObject(left) || !isObject(right)) return equalPrimitives(left, right);
  if (Array.isArray(left)) return Array.isArray(right) && equalItems(left, right);
  if (isPlainObject(left)) return isPlainObject(right) && equalFields(left, right);
  return equalCollections(left, right);
}

function equalPrimitives(left: unknown, right: unknown): boolean {
  if (left == null) return right == null;
  // JavaScript may hand over a small Int as a bigint.
  if (typeof left === "bigint" && typeof right === "number") return left <= right && left >= right;
  return typeof left === "number" && typeof right === "bigint" && equalPrimitives(right, left);
}

function equalItems(left: ArrayLike<unknown>, right: ArrayLike<unknown>): boolean {
  if (left.length !== right.length) return false;
  for (let index = 0; index < left.length; index++) if (!equals(left[index], right[index])) return false;
  return true;
}

function equalFields(left: Fields, right: Fields): boolean {
  for (const name in left) if (!equals(left[name], right[name])) return false;
  for (const name in right) if (!Object.hasOwn(left, name) && right[name] != null) return false;
  return true;
}

function equalCollections(left: unknown, right: unknown): boolean {
  if (left instanceof Uint8Array) return right instanceof Uint8Array && equalItems(left, right);
  if (!(left instanceof Map && right instanceof Map) || left.size !== right.size) return false;
  for (const [key, value] of left) {
    const other = mapKey(right, key);
    if (!right.has(other) || !equals(value, right.get(other))) return false;
  }
  return true;
}
