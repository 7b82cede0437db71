import { needText, raising, refuse } from "../arguments.ts";
import { classModule } from "../classes.ts";
import { textEntries } from "../collections.ts";
import { dictOf } from "../dict.ts";
import { isDict } from "../kinds.ts";

/** What `JSON.parse` would change: the place of a key such as "7", and the digits of a long integer. */
const FRAGILE = /"\d+"\s*:|\d{16}/;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** Every string starts with `s`, and a long integer becomes a string that starts with `n`. */
function tag(token: string): string {
  if (token.startsWith('"')) return `"s${token.slice(1)}`;
  return /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"n${token}"` : token;
}

function untag(value: unknown): unknown {
  if (typeof value === "string") return value.startsWith("n") ? BigInt(value.slice(1)) : value.slice(1);
  if (Array.isArray(value)) return value.map(untag);
  if (!isDict(value)) return value;
  return dictOf(textEntries(value).map(([key, item]) => [key.slice(1), untag(item)]));
}

function parse(text: string): unknown {
  const value: unknown = JSON.parse(text);
  return FRAGILE.test(text) ? untag(JSON.parse(text.replace(STRING_OR_NUMBER, tag))) : value;
}

export function dump(value: unknown): string {
  if (value == null) return "null";
  if (typeof value === "bigint") return String(value);
  if (Array.isArray(value)) return `[${value.map(dump).join(",")}]`;
  if (isDict(value)) {
    const pairs = textEntries(value).map(([key, item]) => `${JSON.stringify(key)}:${dump(item)}`);
    return `{${pairs.join(",")}}`;
  }
  if (typeof value === "object" || typeof value === "function") refuse("json.dump", "plain data", value);
  return JSON.stringify(value);
}

export const members = classModule("Json", {
  parse: (text: unknown): unknown =>
    raising("json.parse", () => parse(needText("json.parse", text).replace(/^\ufeff/, ""))),
  dump: (value: unknown): string => raising("json.dump", () => dump(value)),
});
