import { isPlainObject, MAX_DEPTH } from "./path.ts";

/** A value as Python sends it. A bare number is an int if it is whole. */
export type Wire =
  | null
  | boolean
  | number
  | string
  | ["float", repr: string]
  | ["int", hex: string]
  | ["floats" | "bytes", base64: string]
  | ["list", items: Wire[]]
  | ["dict", keys: Wire[], values: Wire[]]
  /** A dataclass, and a named tuple. */
  | ["object" | "tuple", names: string[], values: Wire[], className: string]
  | ["enum", name: string, value: Wire]
  | ["other", description: string];

export function floatOf(repr: string): number {
  return Number(repr.replace("inf", "Infinity"));
}

export function integerOf(hex: string): bigint {
  return hex.startsWith("-") ? -BigInt(hex.slice(1)) : BigInt(hex);
}

export function floatsOf(base64: string): number[] {
  const bytes = Buffer.from(base64, "base64");
  const floats: number[] = new Array(bytes.length / 8);
  for (let index = 0; index < floats.length; index++) floats[index] = bytes.readDoubleLE(index * 8);
  return floats;
}

/** With a point or an exponent, by which Python knows a float. */
export function floatText(value: number): string {
  if (Object.is(value, -0)) return "-0.0";
  return Number.isInteger(value) && Math.abs(value) < 1e21 ? `${value}.0` : String(value);
}

export function wireOfFloat(value: number): Wire {
  return value % 1 ? value : ["float", floatText(value)];
}

/** For messages. */
export function describe(wire: Wire): string {
  if (wire === null) return "None";
  if (typeof wire === "boolean") return `the bool ${wire ? "True" : "False"}`;
  if (typeof wire === "number") return `the ${Number.isInteger(wire) ? "int" : "float"} ${wire}`;
  if (typeof wire === "string") return `the str ${JSON.stringify(shortened(wire))}`;
  switch (wire[0]) {
    case "float":
      return `the float ${wire[1]}`;
    case "int":
      return `the int ${shortened(String(integerOf(wire[1])))}`;
    case "object":
    case "tuple":
      return `a \`${wire[3]}\``;
    case "enum":
      return `the enum member ${wire[1]}`;
    case "other":
      return wire[1];
    case "bytes":
      return "bytes";
    default:
      return wire[0] === "dict" ? "a dict" : "a list";
  }
}

function shortened(text: string): string {
  return text.length > 40 ? `${text.slice(0, 40)}…` : text;
}

/** What Python would have sent for the result of a mock, so that it is checked in the same way. */
export function wireOf(value: unknown, depth = 0): Wire {
  const each = (values: Iterable<unknown>): Wire[] => Array.from(values, (item) => wireOf(item, depth + 1));
  if (value == null) return null;
  if (typeof value === "string" || typeof value === "boolean") return value;
  if (typeof value === "number") return Number.isSafeInteger(value) ? value : wireOfFloat(value);
  if (typeof value === "bigint") return ["int", value.toString(16).replace(/^-?/, "$&0x")];
  if (depth >= MAX_DEPTH) return ["other", `a value nested past ${MAX_DEPTH} levels`];
  if (value instanceof Uint8Array) return ["bytes", Buffer.from(value).toString("base64")];
  if (Array.isArray(value)) return ["list", each(value)];
  if (value instanceof Map) return ["dict", each(value.keys()), each(value.values())];
  if (isPlainObject(value)) return ["dict", Object.keys(value), each(Object.values(value))];
  return ["other", value instanceof Promise ? "a promise: a mock may not wait" : `a ${typeof value}`];
}
