import { parse } from "smol-toml";
import { needText, raising, refuse } from "../arguments.ts";
import { classModule } from "../classes.ts";
import { textEntries } from "../collections.ts";
import { dictOf } from "../dict.ts";
import { formatNumber } from "../format.ts";
import { isDict } from "../kinds.ts";

/** Tya has no dates, so they stay text. */
function toTya(value: unknown): unknown {
  if (value instanceof Date) return value.toISOString();
  if (Array.isArray(value)) return value.map(toTya);
  return isDict(value) ? dictOf(textEntries(value).map(([key, item]) => [key, toTya(item)])) : value;
}

function keyText(key: string): string {
  return /^[\w-]+$/.test(key) ? key : JSON.stringify(key);
}

function pairText([key, value]: [string, unknown]): string {
  return `${keyText(key)} = ${inline(value)}`;
}

function inline(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value).replaceAll("\x7f", "\\u007f");
  if (typeof value === "number") return Number.isFinite(value) ? String(value) : formatNumber(value);
  if (typeof value === "boolean" || typeof value === "bigint") return String(value);
  if (Array.isArray(value)) return `[${value.map(inline).join(", ")}]`;
  if (isDict(value)) return `{${textEntries(value).map(pairText).join(", ")}}`;
  refuse("toml.dump", "a value that TOML has", value);
}

/** In v0.58's layout, which a library's would not match: a blank line stands before every header. */
function table(dict: unknown, path: readonly string[]): string {
  let pairs = "";
  let sections = "";
  for (const [key, value] of textEntries(dict)) {
    const inner = [...path, keyText(key)];
    if (isDict(value)) sections += `\n[${inner.join(".")}]\n${table(value, inner)}`;
    else if (Array.isArray(value) && value.length > 0 && value.every(isDict)) {
      sections += value.map((item) => `\n[[${inner.join(".")}]]\n${table(item, inner)}`).join("");
    } else pairs += `${pairText([key, value])}\n`;
  }
  return pairs + sections;
}

export const members = classModule("Toml", {
  parse(value: unknown): unknown {
    const text = needText("toml.parse", value).replace(/^\ufeff/, "");
    return raising("toml.parse", () => toTya(parse(text, { integersAsBigInt: "asNeeded" })));
  },
  dump: (value: unknown): string =>
    isDict(value) ? raising("toml.dump", () => table(value, [])) : refuse("toml.dump", "a dict", value),
});
