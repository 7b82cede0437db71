// The representations that docs/interop.md fixes.

/** A `bigint` only beyond ±(2^53 − 1). */
export type Int = number | bigint;

export type Option<T> = T | { readonly $some: T } | null | undefined;

export type Result<T, E> =
  { readonly ok: true; readonly value: T } | { readonly ok: false; readonly error: E };

export type Fields = Record<string, unknown>;

export function isObject(value: unknown): value is Fields {
  return typeof value === "object" && value !== null;
}

export function isPlainObject(value: unknown): value is Fields {
  if (!isObject(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

function isBoxed(value: unknown): value is { readonly $some: unknown } {
  return isObject(value) && "$some" in value;
}

/** Boxes only what could be mistaken for `None`, or for such a box. */
export function some<T>(value: T): Option<T> {
  return value == null || isBoxed(value) ? { $some: value } : value;
}

export function unwrap<T>(option: Option<T>): T {
  return (isBoxed(option) ? option.$some : option) as T;
}

/** A variant keeps its name under `tag`, so a field of that name moves aside. */
export function variantKey(field: string): string {
  return field === "tag" ? "$tag" : field;
}

const REFLECTIVE: ReadonlySet<string> = new Set([
  "constructor",
  "__proto__",
  "__defineGetter__",
  "__defineSetter__",
  "__lookupGetter__",
  "__lookupSetter__",
]);

/**
 * Reads a member that a program has named. What JavaScript gives every object under a few names leads to
 * `Function`, and so to effects that no import shows, and is treated as missing.
 */
export function readField(owner: Fields, name: string): unknown {
  const isBuiltIn = REFLECTIVE.has(name) && owner instanceof Object && !Object.keys(owner).includes(name);
  return isBuiltIn ? undefined : owner[name];
}

/** Plain assignment to `__proto__` would change the prototype. */
export function setField(target: Fields, name: string, value: unknown): void {
  if (name !== "__proto__") target[name] = value;
  else Object.defineProperty(target, name, { value, enumerable: true, writable: true, configurable: true });
}

/** What `format_price` and `formatPrice` have in common. */
export function foldName(name: string): string {
  return name.replace(/(?<=[^_])[_-]/g, "").toLowerCase();
}
