import { type Fields, isPlainObject, setField } from "../values.ts";
import { type Dict, isPlainDict } from "./kinds.ts";

/** JavaScript lists keys such as "7" first, so a dictionary with one keeps its own order under this key. */
const ORDER: unique symbol = Symbol.for("pkg.tya.order");

type Ordered = Fields & { [ORDER]?: Set<string> };

/** All that a plain object inherits is a function or an object, and reading is quicker than `hasOwn`. */
function isSurelyOwn(value: unknown): boolean {
  return value !== undefined && typeof value !== "function" && typeof value !== "object";
}

export function readKey(dict: Fields, key: string): unknown {
  const value = dict[key];
  return isSurelyOwn(value) || (value !== undefined && Object.hasOwn(dict, key)) ? value : null;
}

export function writeKey(dict: Ordered, key: string, value: unknown): void {
  if (isSurelyOwn(dict[key]) || Object.hasOwn(dict, key)) {
    dict[key] = value;
    return;
  }
  const first = key.charCodeAt(0);
  if (first >= 48 && first <= 57 && dict[ORDER] === undefined) {
    Object.defineProperty(dict, ORDER, { value: new Set(Object.keys(dict)) });
  }
  dict[ORDER]?.add(key);
  setField(dict, key, value);
}

export function dictOf(entries: Iterable<readonly [string, unknown]>): Fields {
  const dict: Fields = {};
  for (const [key, value] of entries) writeKey(dict, key, value);
  return dict;
}

export function has(dict: unknown, key: unknown): boolean {
  if (!isPlainDict(dict)) return dict instanceof Map && dict.has(key);
  return typeof key === "string" && (isSurelyOwn(dict[key]) || Object.hasOwn(dict, key));
}

function orderedKeys(dict: Ordered): string[] {
  const order = dict[ORDER];
  if (order === undefined) return Object.keys(dict);
  // Code in another language may have added or removed keys.
  return [...new Set([...order, ...Object.keys(dict)])].filter((key) => Object.hasOwn(dict, key));
}

export function entries(dict: unknown): [unknown, unknown][] {
  if (isPlainObject(dict)) return orderedKeys(dict).map((key) => [key, dict[key]]);
  return dict instanceof Map ? [...dict] : [];
}

export function keys(dict: unknown): unknown[] {
  if (isPlainObject(dict)) return orderedKeys(dict);
  return dict instanceof Map ? [...dict.keys()] : [];
}

export function values(dict: unknown): unknown[] {
  return entries(dict).map(([, value]) => value);
}

export function valueAt(dict: Dict, key: unknown): unknown {
  if (dict instanceof Map) return dict.get(key) ?? null;
  return typeof key === "string" ? readKey(dict, key) : null;
}

/** Gives the value that the key had. */
export function removeKey(dict: Dict, key: unknown): unknown {
  const value = valueAt(dict, key);
  if (dict instanceof Map) dict.delete(key);
  else if (typeof key === "string") {
    (dict as Ordered)[ORDER]?.delete(key);
    delete dict[key];
  }
  return value;
}
