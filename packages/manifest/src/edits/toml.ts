import {
  entryAt,
  type KeyPath,
  type Outline,
  type OutlineEntry,
  samePath,
  startsWith,
} from "../syntax/outline.ts";
import { outlineToml } from "../syntax/toml-outline.ts";
import { insertItem, removeItem } from "./braces.ts";
import {
  indentAt,
  insert,
  insertionIndex,
  lineEnd,
  lineStart,
  newlineOf,
  removeLines,
  splice,
} from "./text.ts";

export type TomlValue = string | boolean | { readonly [key: string]: TomlValue };

/** Sets the value at `path`, in whichever of TOML's three ways its table is written. */
export function setToml(text: string, path: readonly string[], value: TomlValue): string {
  const outline = outlineToml(text);
  const existing = entryAt(outline, path);
  if (existing && existing.form !== "header") {
    const literal =
      text[existing.value.start] === "'" && typeof value === "string" && !/['\p{Cc}]/u.test(value);
    return splice(text, existing.value, literal ? `'${value}'` : printValue(value));
  }
  if (outline.some((entry) => startsWith(entry.path, path)))
    return setToml(removeToml(text, path), path, value);
  const tablePath = path.slice(0, -1);
  const table = entryAt(outline, tablePath);
  const siblings = outline.filter(
    (entry) =>
      entry.form !== "header" &&
      entry.depth <= tablePath.length &&
      entry !== table &&
      startsWith(entry.path, tablePath),
  );
  const pair = (depth: number): string => `${printKey(path.slice(depth))} = ${printValue(value)}`;
  const [first] = siblings;
  if (!first) {
    if (!table) return appendTable(text, tablePath, pair(tablePath.length));
    if (table.form === "header") return insertLineAfter(text, table, pair(tablePath.length));
    const inside = text.slice(table.value.start + 1, table.value.end - 1);
    return splice(text, table.value, `{ ${pair(tablePath.length)}${inside.includes("#") ? inside : " "}}`);
  }
  const keys = siblings.map((entry) => String(entry.path[tablePath.length]));
  const key = path.at(-1) ?? "";
  const index = tablePath[0] === "package" ? keys.indexOf("name") + 1 : insertionIndex(keys, key);
  if (first.form === "inline") return insertItem(text, siblings, index, pair(first.depth));
  const previous = siblings[index - 1];
  // After the line before rather than before the next, so that a comment stays above its own line.
  if (previous) return insertLineAfter(text, previous, pair(first.depth));
  const line = `${indentAt(text, first.key.start) ?? ""}${pair(first.depth)}${newlineOf(text)}`;
  return insert(text, startOfComments(text, outline, first), line);
}

/** Removes the key with all that is below it. Comments on lines of their own stay. */
export function removeToml(text: string, path: KeyPath): string {
  const outline = outlineToml(text);
  // A header goes last, so that the lines below it never fall into the table above.
  const entry = outline.findLast(
    (candidate) =>
      startsWith(candidate.path, path) && (candidate.form !== "inline" || candidate.depth < path.length),
  );
  if (!entry) return text;
  const braces = entry.form === "inline" ? entryAt(outline, entry.path.slice(0, entry.depth)) : undefined;
  if (!braces) return removeToml(removeLines(text, { start: entry.key.start, end: entry.value.end }), path);
  const items = outline.filter(
    (item) => item.form === "inline" && samePath(item.path.slice(0, item.depth), braces.path),
  );
  return removeToml(removeItem(text, braces.value, items, items.indexOf(entry)), path);
}

function insertLineAfter(text: string, entry: OutlineEntry, line: string): string {
  const indent = indentAt(text, entry.form === "header" ? entry.value.start : entry.key.start) ?? "";
  return insert(text, lineEnd(text, entry.value.end), `${newlineOf(text)}${indent}${line}`);
}

/** The start of the comment lines directly above an entry, or of its own line where there are none. */
function startOfComments(text: string, outline: Outline, entry: OutlineEntry): number {
  const limit = outline[outline.indexOf(entry) - 1]?.value.end;
  let start = lineStart(text, entry.key.start);
  while (limit !== undefined) {
    const above = text.lastIndexOf("\n", start - 2) + 1;
    if (above <= limit || !text.slice(above, start).trimStart().startsWith("#")) break;
    start = above;
  }
  return start;
}

function appendTable(text: string, path: KeyPath, line: string): string {
  const newline = newlineOf(text);
  const endsInBlankLine = text.trim() === "" || /\n[ \t]*\r?\n$/.test(text);
  const gap = endsInBlankLine ? "" : newline.repeat(text.endsWith("\n") ? 1 : 2);
  return `${text}${gap}[${printKey(path)}]${newline}${line}${newline}`;
}

function printKey(path: KeyPath): string {
  return path.map((step) => (/^[\w-]+$/.test(String(step)) ? step : printValue(String(step)))).join(".");
}

function printValue(value: TomlValue): string {
  // JSON's escapes are all TOML's too, but TOML also forbids a bare DEL.
  if (typeof value !== "object") return JSON.stringify(value).replaceAll("\x7f", "\\u007f");
  const pairs = Object.entries(value).map(([key, inner]) => `${printKey([key])} = ${printValue(inner)}`);
  return `{ ${pairs.join(", ")} }`;
}
