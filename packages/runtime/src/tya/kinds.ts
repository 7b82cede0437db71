// Tya's values are ordinary JavaScript ones, so nothing is converted when they cross to another language.
import { type Fields, isPlainObject } from "../values.ts";

export type Callable = (...args: unknown[]) => unknown;

export type Dict = Fields | Map<unknown, unknown>;

export interface Instance extends Fields {
  readonly class: TyaClass;
}

export interface TyaClass extends Fields {
  (...args: unknown[]): Instance;
  readonly $isClass: true;
  readonly name: string;
  readonly prototype: Fields;
}

/** A private member is stored under its name behind this mark, which no Tya name can have. */
export const PRIVATE = "#";

/** A field is stored behind this mark where its class has a method of the same name. */
export const BESIDE_METHOD = "@";

export function isClass(value: unknown): value is TyaClass {
  return typeof value === "function" && "$isClass" in value;
}

export function isInstance(value: unknown): value is Instance {
  return typeof value === "object" && value !== null && "$isInstance" in value;
}

/** Asking for a prototype is slow, and the common case can be told without. */
export function isPlainDict(value: unknown): value is Fields {
  return (value as Fields | null | undefined)?.constructor === Object || isPlainObject(value);
}

/** Tya makes plain objects; a `Map` comes from another language. */
export function isDict(value: unknown): value is Dict {
  return isPlainObject(value) || value instanceof Map;
}

export function truthy(value: unknown): boolean {
  return value !== false && value !== null && value !== undefined;
}

export function kind(value: unknown): string {
  if (value == null) return "nil";
  switch (typeof value) {
    case "boolean":
      return "bool";
    case "number":
      return Number.isInteger(value) ? "int" : "float";
    case "bigint":
      return "int";
    case "string":
    case "function":
      return typeof value;
  }
  if (Array.isArray(value)) return "array";
  if (isDict(value)) return "dict";
  if (value instanceof Uint8Array) return "bytes";
  return value instanceof Error ? "error" : "object";
}

/** The kind of a value as a sentence names it: `an int`. */
export function aKind(value: unknown): string {
  const name = kind(value);
  if (name === "nil" || name === "bytes") return name;
  return `${/^[aeio]/.test(name) ? "an" : "a"} ${name}`;
}
