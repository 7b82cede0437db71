// JavaScript values as JSON. An object with the key `$` stands for what JSON lacks.
import type { Perform } from "./format.ts";

/** On a function whose calls are traced: the name that they go by. */
const TRACED_NAME = Symbol("traced name");
const MAX_DEPTH = 600;

export function namedFunction(name: string, perform: Perform): Perform {
  return Object.assign(perform, { [TRACED_NAME]: name });
}

export function encodeValue(value: unknown, enclosing = new Set<unknown>()): unknown {
  switch (typeof value) {
    case "undefined":
    case "symbol":
      return { $: "undefined" };
    case "number":
      if (Object.is(value, -0)) return { $: "number", value: "-0" };
      return Number.isFinite(value) ? value : { $: "number", value: String(value) };
    case "bigint":
      return { $: "bigint", value: String(value) };
    case "function":
      return { $: "function", value: Reflect.get(value, TRACED_NAME) };
    case "object": {
      if (value === null) return null;
      if (enclosing.has(value) || enclosing.size >= MAX_DEPTH) return { $: "undefined" };
      enclosing.add(value);
      const encoded = encodeObject(value, (part) => encodeValue(part, enclosing));
      enclosing.delete(value);
      return encoded;
    }
    default:
      return value;
  }
}

function encodeObject(value: object, encode: (part: unknown) => unknown): unknown {
  if (Array.isArray(value)) return Array.from(value, encode);
  if (value instanceof Map) return { $: "map", value: encode([...value]) };
  if (value instanceof Set) return { $: "set", value: encode([...value]) };
  if (value instanceof Date) return { $: "date", value: encode(value.getTime()) };
  if (value instanceof Uint8Array) {
    return { $: Buffer.isBuffer(value) ? "buffer" : "bytes", value: Buffer.from(value).toString("base64") };
  }
  if (ArrayBuffer.isView(value) && Symbol.iterator in value) return encode([...(value as Iterable<unknown>)]);
  if (value instanceof Error) {
    const { name, message, stack, cause } = value;
    const fields = { ...value, name, message, stack, ...(cause !== undefined && { cause }) };
    return { $: "error", value: encode(fields) };
  }
  const entries = Object.entries(value).map(([name, part]) => [name, encode(part)]);
  return "$" in value ? { $: "object", value: entries } : Object.fromEntries(entries);
}

/** `standIn` makes the function that replays calls of one that was recorded. */
export function decodeValue(encoded: unknown, standIn: (name: string) => Perform): unknown {
  const decode = (part: unknown): unknown => decodeValue(part, standIn);
  if (typeof encoded !== "object" || encoded === null) return encoded;
  if (Array.isArray(encoded)) return encoded.map(decode);
  if (!("$" in encoded)) {
    return Object.fromEntries(Object.entries(encoded).map(([name, part]) => [name, decode(part)]));
  }
  const value = decode(Reflect.get(encoded, "value"));
  switch (encoded.$) {
    case "number":
      return Number(value);
    case "bigint":
      return BigInt(String(value));
    case "function":
      return standIn(String(value ?? "function"));
    case "map":
      return new Map(value as [unknown, unknown][]);
    case "set":
      return new Set(value as unknown[]);
    case "date":
      return new Date(Number(value));
    case "buffer":
      return Buffer.from(String(value), "base64");
    case "bytes":
      return new Uint8Array(Buffer.from(String(value), "base64"));
    case "object":
      return Object.fromEntries(value as [string, unknown][]);
    case "error":
      return errorOf(value as Error);
    default:
      return undefined;
  }
}

const ERROR_CLASSES = [RangeError, ReferenceError, SyntaxError, TypeError];

function errorOf({ name, message, stack, cause, ...fields }: Error): Error {
  const Class = ERROR_CLASSES.find((each) => each.name === name) ?? Error;
  const error = Object.assign(new Class(message, cause === undefined ? {} : { cause }), fields);
  if (name !== error.name) Object.defineProperty(error, "name", { value: name, configurable: true });
  return Object.defineProperty(error, "stack", { value: stack, configurable: true });
}
