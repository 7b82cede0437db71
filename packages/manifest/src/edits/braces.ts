// Adds and removes the items of a JSON object or a TOML inline table, following the layout that is there.
import type { OutlineEntry, Range } from "../syntax/outline.ts";
import { indentAt, insert, lineEnd, newlineOf, removeLines, splice } from "./text.ts";

/** `items` is not empty, and `item` is the text of a key with its value. */
export function insertItem(
  text: string,
  items: readonly OutlineEntry[],
  index: number,
  item: string,
): string {
  const neighbour = items[index] ?? items.at(-1);
  if (!neighbour) throw new Error("there is no item to follow");
  const indent = indentAt(text, neighbour.key.start);
  const compact = /^[:=]$/.test(text.slice(neighbour.key.end, neighbour.value.start));
  const gap = indent === undefined ? (compact ? "" : " ") : newlineOf(text) + indent;
  if (index < items.length) return insert(text, neighbour.key.start, `${item},${gap}`);
  const { end } = neighbour.value;
  const [rest, comma] = /^[ \t]*(,?)[ \t]*(?:#.*)?$/.exec(text.slice(end, lineEnd(text, end))) ?? [];
  if (rest === undefined || indent === undefined) return insert(text, end, `,${gap}${item}`);
  // A comment stays on the line of the item that it is about.
  return splice(
    text,
    { start: end, end: end + rest.length },
    `${comma ? "" : ","}${rest}${gap}${item}${comma}`,
  );
}

export function removeItem(
  text: string,
  braces: Range,
  items: readonly OutlineEntry[],
  index: number,
): string {
  const [previous, item, next] = [items[index - 1], items[index], items[index + 1]];
  if (!item) return text;
  const { start } = item.key;
  const { end } = item.value;
  const comma = findComma(text, end);
  const withoutItem = removeStretch(comma === undefined ? text : removeAt(text, comma), { start, end });
  if (!previous && !next) {
    const closing = braces.end - (text.length - withoutItem.length);
    const isBlank = withoutItem.slice(braces.start + 1, closing - 1).trim() === "";
    return isBlank ? splice(text, braces, "{}") : withoutItem;
  }
  const danglingComma = previous && comma === undefined ? findComma(text, previous.value.end) : undefined;
  return danglingComma === undefined ? withoutItem : removeAt(withoutItem, danglingComma);
}

function findComma(text: string, from: number): number | undefined {
  const gap = /^(?:\s|#.*[\r\n])*,/.exec(text.slice(from));
  return gap ? from + gap[0].length - 1 : undefined;
}

function removeAt(text: string, offset: number): string {
  return splice(text, { start: offset, end: offset + 1 }, "");
}

/** Takes the whole line where nothing else is on it, and otherwise the spaces on one side. */
function removeStretch(text: string, range: Range): string {
  const before = text.slice(0, range.start);
  const after = text.slice(range.end);
  const endsLine = /^[ \t]*(#|[\r\n])/.test(after);
  if (endsLine && indentAt(text, range.start) !== undefined) return removeLines(text, range);
  const isLast = endsLine || /^[ \t]*\}/.test(after);
  return isLast ? before.replace(/[ \t]+$/, "") + after : before + after.replace(/^[ \t]+/, "");
}
