import { arrayFor } from "./collections.ts";
import { raise, wrongKind } from "./errors.ts";
import { toText } from "./format.ts";
import {
  continuesCharacter,
  encode,
  fromByte,
  fromByteText,
  hasStrayBytes,
  mend,
  toByteText,
} from "./utf8.ts";

/** As in v0.58, a built-in that reads text takes nil for none. */
export function textFor(user: string, value: unknown): string {
  if (typeof value === "string") return value;
  if (value == null) return "";
  throw wrongKind(user, "a string", value);
}

function search(method: "includes" | "startsWith" | "endsWith", text: unknown, part: unknown): boolean {
  if (typeof text !== "string" || typeof part !== "string") return false;
  return hasStrayBytes(part) ? toByteText(text)[method](toByteText(part)) : text[method](part);
}

export function contains(text: unknown, part: unknown): boolean {
  return search("includes", text, part);
}

export function startsWith(text: unknown, prefix: unknown): boolean {
  return search("startsWith", text, prefix);
}

export function endsWith(text: unknown, suffix: unknown): boolean {
  return search("endsWith", text, suffix);
}

export function trim(value: unknown): string {
  const text = textFor("trim", value);
  const isBlank = (index: number): boolean => " \t\r\n".includes(text.charAt(index));
  let start = 0;
  let end = text.length;
  while (start < end && isBlank(start)) start++;
  while (end > start && isBlank(end - 1)) end--;
  return text.slice(start, end);
}

export function split(value: unknown, separator: unknown): string[] {
  if (value == null) return [];
  const text = textFor("split", value);
  const mark = textFor("split", separator);
  if (mark === "") return [text];
  return hasStrayBytes(mark) ? toByteText(text).split(toByteText(mark)).map(fromByteText) : text.split(mark);
}

export function replace(value: unknown, old: unknown, replacement: unknown): string {
  const text = textFor("replace", value);
  const from = textFor("replace", old);
  const to = textFor("replace", replacement);
  // `replaceAll` gives `$` a meaning, and an empty string to find another.
  const isPlain = from !== "" && !hasStrayBytes(from) && !to.includes("$");
  return mend(isPlain ? text.replaceAll(from, to) : split(text, from).join(to));
}

export function join(array: unknown, separator: unknown): string {
  return mend(arrayFor("join", array).map(toText).join(textFor("join", separator)));
}

/** Interpolation. Its fixed parts are whole characters, so only a value can complete one. */
export function append(text: string, value: unknown): string {
  const piece = toText(value);
  return continuesCharacter(piece) ? mend(text + piece) : text + piece;
}

export function ord(text: unknown): number {
  if (typeof text !== "string" || text === "") raise("ord: the argument must be a string that is not empty");
  const code = text.charCodeAt(0);
  return code < 0x80 ? code : encode(text.slice(0, 2)).readUInt8(0);
}

export function chr(code: unknown): string {
  if (typeof code !== "number" || !(code >= 0 && code < 256))
    raise("chr: the argument must be from 0 to 255");
  return fromByte(Math.trunc(code));
}

export function toFloat(value: unknown): number {
  if (typeof value === "number" || typeof value === "bigint") return Number(value);
  return typeof value === "string" ? Number.parseFloat(value) || 0 : 0;
}

export function toInt(value: unknown): number | bigint {
  if (typeof value === "bigint") return value;
  return (typeof value === "string" ? Number.parseInt(value, 10) : Math.trunc(toFloat(value))) || 0;
}
