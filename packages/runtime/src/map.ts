// A map is JavaScript's own `Map`. Keys that are records or lists are found by content through an index
// that is kept beside it.
import { Failure } from "./failure.ts";
import { isObject, isPlainObject, type Option, some } from "./values.ts";

type KeyIndex = Map<string, unknown>;

// Shared by every copy of this module, since one package may fill a map that another reads.
const INDEXES = Symbol.for("pkg.map-key-indexes.1");
const shared = globalThis as { [INDEXES]?: WeakMap<object, KeyIndex> };
shared[INDEXES] ??= new WeakMap();
const indexes = shared[INDEXES];

function hasContent(key: unknown): boolean {
  if (typeof key !== "object") return false;
  return Array.isArray(key) || key instanceof Map || key instanceof Uint8Array || isPlainObject(key);
}

/** Equal values, and only those, give the same text. */
function fingerprint(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (!isObject(value)) return String(value ?? null);
  if (Array.isArray(value) || value instanceof Uint8Array) return `[${Array.from(value, fingerprint)}]`;
  const entries: unknown[] = value instanceof Map ? [...value] : Object.entries(value);
  return `{${entries.map(fingerprint).sort()}}`;
}

function indexOf(map: Map<unknown, unknown>): KeyIndex {
  const known = indexes.get(map);
  // The sizes differ once JavaScript has changed the map directly.
  if (known?.size === map.size) return known;
  const index = new Map(Array.from(map.keys(), (key) => [fingerprint(key), key]));
  indexes.set(map, index);
  return index;
}

/** The key in the map that equals this one, or else the key itself. */
export function mapKey<K>(map: Map<K, unknown>, key: K): K {
  return hasContent(key) ? ((indexOf(map).get(fingerprint(key)) as K | undefined) ?? key) : key;
}

export function mapSet<K, V>(map: Map<K, V>, key: K, value: V): void {
  const stored = mapKey(map, key);
  if (hasContent(key) && !map.has(stored)) indexOf(map).set(fingerprint(key), key);
  map.set(stored, value);
}

export function mapOf<K, V>(entries: Iterable<readonly [K, V]>): Map<K, V> {
  const map = new Map<K, V>();
  for (const [key, value] of entries) mapSet(map, key, value);
  return map;
}

export function mapGet<K, V>(map: Map<K, V>, key: K): Option<V> {
  const stored = mapKey(map, key);
  const value = map.get(stored);
  return value === undefined && !map.has(stored) ? null : some(value as V);
}

/** The value that `map[key] += …` starts from. */
export function mapRequire<K, V>(map: Map<K, V>, key: K): V {
  const stored = mapKey(map, key);
  if (map.has(stored)) return map.get(stored) as V;
  throw missingKey(key);
}

export function missingKey(key: unknown): Failure {
  return new Failure("index-out-of-range", `the map has no key ${fingerprint(key)}`, {
    hint: "start from a default, as in `m[k] = m[k].unwrap_or(0) + 1`",
  });
}

export function mapHas<K>(map: Map<K, unknown>, key: K): boolean {
  return map.has(mapKey(map, key));
}

export function mapRemove<K, V>(map: Map<K, V>, key: K): Option<V> {
  const value = mapGet(map, key);
  const stored = mapKey(map, key);
  if (hasContent(key)) indexOf(map).delete(fingerprint(key));
  map.delete(stored);
  return value;
}

export function mapKeys<K>(map: Map<K, unknown>): K[] {
  return [...map.keys()];
}

export function mapValues<V>(map: Map<unknown, V>): V[] {
  return [...map.values()];
}

export function mapIsEmpty(map: Map<unknown, unknown>): boolean {
  return map.size === 0;
}
