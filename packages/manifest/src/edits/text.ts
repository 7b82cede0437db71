import type { Range } from "../syntax/outline.ts";

export function splice(text: string, range: Range, replacement: string): string {
  return text.slice(0, range.start) + replacement + text.slice(range.end);
}

export function insert(text: string, offset: number, addition: string): string {
  return splice(text, { start: offset, end: offset }, addition);
}

export function newlineOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? "\n";
}

export function lineStart(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && text[start - 1] !== "\n" && text[start - 1] !== "\r") start--;
  return start;
}

/** Before the line's CR or LF. */
export function lineEnd(text: string, offset: number): number {
  const found = text.slice(offset).search(/[\r\n]/);
  return found < 0 ? text.length : offset + found;
}

/** What precedes `offset` on its line, if that is only white space. */
export function indentAt(text: string, offset: number): string | undefined {
  const before = text.slice(lineStart(text, offset), offset);
  return before.trim() === "" ? before : undefined;
}

/** Removes the lines that the range touches. A file with no final line end gains none. */
export function removeLines(text: string, range: Range): string {
  const before = text.slice(0, lineStart(text, range.start));
  const after = text.slice(lineEnd(text, range.end));
  return after === "" ? before.replace(/(\r\n?|\n)$/, "") : before + after.replace(/^(\r\n?|\n)/, "");
}

/** Where a new key goes among these: in its place if they are sorted, and otherwise last. */
export function insertionIndex(keys: readonly string[], key: string): number {
  // npm sorts by the English collation, and other tools by code unit.
  const orders = [(a: string, b: string) => a <= b, (a: string, b: string) => a.localeCompare(b, "en") <= 0];
  const inOrder = orders.find((order) => keys.every((next, i) => i === 0 || order(keys[i - 1] ?? "", next)));
  return inOrder ? keys.filter((existing) => inOrder(existing, key)).length : keys.length;
}
