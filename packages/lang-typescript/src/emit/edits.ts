import { decode, encode } from "@jridgewell/sourcemap-codec";
import { positionAt } from "@pkg/diagnostics";

export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Edits must not overlap. Line breaks in what they replace are kept, so that no line moves. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = "";
  let offset = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    const lineBreaks = text.slice(edit.start, edit.end).replace(/[^\n]/g, "");
    result += text.slice(offset, edit.start) + edit.text + lineBreaks;
    offset = edit.end;
  }
  return result + text.slice(offset);
}

/** Moves the columns of a source map of `text` to where the edits put them. */
export function shiftMappings(mappings: string, text: string, edits: readonly Edit[]): string {
  const source = { path: "", text };
  const lines = mappings.split(";");
  const moves = edits
    .toSorted((a, b) => b.start - a.start || b.end - a.end)
    .map((edit) => ({ ...positionAt(source, edit.start), length: edit.end - edit.start, text: edit.text }));
  // Only the first number of a segment starts afresh on each line, and only that one changes.
  for (const { line, column, length, text: replacement } of moves) {
    const [segments] = decode(lines[line - 1] ?? "");
    if (!segments?.length) continue;
    const start = column - 1;
    for (const segment of segments) {
      if (segment[0] >= start + length) segment[0] += replacement.length - length;
      else if (segment[0] > start) segment[0] = start;
    }
    lines[line - 1] = encode([segments]);
  }
  return lines.join(";");
}
