// Text is measured, cut and ordered by Unicode scalar, not by JavaScript's UTF-16 unit.
import { Failure } from "./failure.ts";
import type { Int, Option } from "./values.ts";

const SURROGATE = /[\ud800-\udfff]/;

export function characters(text: string): string[] {
  return Array.from(text);
}

export function textLength(text: string): number {
  return SURROGATE.test(text) ? characters(text).length : text.length;
}

export function substring(text: string, start: Int, end: Int): string {
  const from = Math.max(0, Number(start));
  const to = Math.max(0, Number(end));
  return SURROGATE.test(text) ? characters(text).slice(from, to).join("") : text.slice(from, to);
}

export function textIndexOf(text: string, part: string): Option<number> {
  const index = text.indexOf(part);
  return index < 0 ? null : textLength(text.slice(0, index));
}

export function split(text: string, separator: string): string[] {
  if (separator !== "") return text.split(separator);
  throw new Failure("invalid-operand", "`split` was given an empty separator", {
    hint: "use `chars()` for the characters of a String",
  });
}

export function lines(text: string): string[] {
  const all = text.split(/\r?\n/);
  if (all.at(-1) === "") all.pop();
  return all;
}

export function replace(text: string, from: string, to: string): string {
  return (from === "" ? ["", ...text, ""] : text.split(from)).join(to);
}

export function repeat(text: string, count: Int): string {
  return text.repeat(Math.max(0, Number(count)));
}

export function padStart(text: string, width: Int, fill = " "): string {
  return padding(text, width, fill) + text;
}

export function padEnd(text: string, width: Int, fill = " "): string {
  return text + padding(text, width, fill);
}

function padding(text: string, width: Int, fill: string): string {
  const missing = Number(width) - textLength(text);
  return substring(repeat(fill, missing), 0, missing);
}

export function compareText(left: string, right: string): number {
  const shared = Math.min(left.length, right.length);
  for (let index = 0; index < shared; index++) {
    if (left.charCodeAt(index) === right.charCodeAt(index)) continue;
    return (left.codePointAt(index) ?? 0) - (right.codePointAt(index) ?? 0);
  }
  return left.length - right.length;
}

export function bytesToText(bytes: Uint8Array): string {
  return new TextDecoder().decode(bytes);
}
