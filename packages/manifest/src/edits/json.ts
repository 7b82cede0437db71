import { outlineJson } from "../syntax/json.ts";
import { entryAt, type Outline, type OutlineEntry, type Range, samePath } from "../syntax/outline.ts";
import { insertItem, removeItem } from "./braces.ts";
import { indentAt, insertionIndex, newlineOf, splice } from "./text.ts";

/** Sets the value at `path`, making the objects that lead to it. */
export function setJson(text: string, path: readonly string[], value: unknown): string {
  const outline = outlineJson(text);
  const tablePath = path.slice(0, -1);
  const key = path.at(-1) ?? "";
  const braces = bracesOf(text, outline, tablePath);
  if (!braces) return setJson(text, tablePath, { [key]: value });
  const unit = indentUnit(text, outline);
  const newline = newlineOf(text);
  const indent = unit.repeat(path.length);
  const printed = JSON.stringify(value, null, unit).replaceAll("\n", newline + indent);
  const items = itemsOf(outline, tablePath, braces);
  const existing = items.findLast((item) => samePath(item.path, path));
  if (existing) return splice(text, existing.value, printed);
  const item = `${JSON.stringify(key)}${colonOf(text, outline)}${printed}`;
  if (items.length === 0) {
    const inside = unit ? `${newline}${indent}${item}${newline}${unit.repeat(tablePath.length)}` : item;
    return splice(text, braces, `{${inside}}`);
  }
  const keys = items.map((entry) => String(entry.path.at(-1)));
  const index = tablePath.length > 0 ? insertionIndex(keys, key) : topLevelIndex(keys, key);
  return insertItem(text, items, index, item);
}

/** Removes the key as often as it is repeated. */
export function removeJson(text: string, path: readonly string[]): string {
  const outline = outlineJson(text);
  const tablePath = path.slice(0, -1);
  const braces = bracesOf(text, outline, tablePath);
  const items = braces ? itemsOf(outline, tablePath, braces) : [];
  const index = items.findIndex((item) => samePath(item.path, path));
  return braces && index >= 0 ? removeJson(removeItem(text, braces, items, index), path) : text;
}

function bracesOf(text: string, outline: Outline, path: readonly string[]): Range | undefined {
  if (path.length === 0) return { start: text.indexOf("{"), end: text.lastIndexOf("}") + 1 };
  const range = entryAt(outline, path)?.value;
  return range && text[range.start] === "{" ? range : undefined;
}

function itemsOf(outline: Outline, path: readonly string[], braces: Range): OutlineEntry[] {
  return outline.filter(
    ({ depth, key }) => depth === path.length && key.start > braces.start && key.end < braces.end,
  );
}

/** Empty for a file that is written on one line. */
function indentUnit(text: string, outline: Outline): string {
  return outline[0] ? (indentAt(text, outline[0].key.start) ?? "") : "  ";
}

function colonOf(text: string, outline: Outline): string {
  const colon = outline[0] && text.slice(outline[0].key.end, outline[0].value.start);
  return colon !== undefined && /^ ?: ?$/.test(colon) ? colon : ": ";
}

function topLevelIndex(keys: readonly string[], key: string): number {
  if (key === "version") return keys.indexOf("name") + 1;
  const follower = key === "dependencies" ? keys.indexOf("devDependencies") : -1;
  return follower < 0 ? keys.length : follower;
}
