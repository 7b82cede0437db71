import { entries } from "./dict.ts";
import { BESIDE_METHOD, isClass, isDict, isInstance, PRIVATE } from "./kinds.ts";

const SIGNIFICANT_DIGITS = 6;

/** Whole numbers in full, and fractions as C's `%g` writes them. */
export function formatNumber(value: number): string {
  if (Number.isSafeInteger(value)) return String(value);
  if (Number.isNaN(value)) return "nan";
  if (!Number.isFinite(value)) return value > 0 ? "inf" : "-inf";
  if (Number.isInteger(value) && Math.abs(value) < 1e21) return BigInt(value).toString();
  const [digits = "", power = ""] = roundedToEven(value).split("e");
  const exponent = Number(power);
  if (exponent >= -4 && exponent < SIGNIFICANT_DIGITS) return String(Number(`${digits}e${power}`));
  return `${Number(digits)}e${power[0]}${power.slice(1).padStart(2, "0")}`;
}

/** JavaScript rounds an exact half away from zero, where C rounds it to the even digit. */
function roundedToEven(value: number): string {
  const half = /^(-?\d\.\d{4}[02468])50*(e.*)$/.exec(value.toExponential(40));
  return half ? `${half[1]}${half[2]}` : value.toExponential(SIGNIFICANT_DIGITS - 1);
}

export function toText(value: unknown): string {
  if (typeof value === "string") return value;
  return typeof value === "number" ? formatNumber(value) : format(value, []);
}

function format(value: unknown, enclosing: readonly unknown[]): string {
  if (value == null) return "nil";
  if (typeof value === "number") return formatNumber(value);
  if (typeof value === "function") return isClass(value) ? value.name : "[function]";
  if (typeof value !== "object") return String(value);
  if (value instanceof Uint8Array) return `<bytes:${value.length}>`;
  if (value instanceof Error) return `error: ${value.message}`;
  if (enclosing.includes(value)) return Array.isArray(value) ? "[...]" : "{...}";
  const path = [...enclosing, value];
  const pairs = (all: [unknown, unknown][]): string =>
    `{${all.map(([key, item]) => `${format(key, path)}: ${format(item, path)}`).join(", ")}}`;
  if (Array.isArray(value)) return `[${value.map((item) => format(item, path)).join(", ")}]`;
  if (isDict(value)) return pairs(entries(value));
  if (!isInstance(value)) return String(value);
  const fields = Object.entries(value).filter(([name]) => !name.includes(PRIVATE));
  return `${value.class.name} ${pairs(fields.map(([name, item]) => [name.replace(BESIDE_METHOD, ""), item]))}`;
}
