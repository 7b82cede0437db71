export interface SourceFile {
  /** Absolute where the text is a real file; the renderer shows it relative to the working folder. */
  readonly path: string;
  /** Decoded, without a byte-order mark, and with its line ends as they were saved. */
  readonly text: string;
}

/** A stretch of a file, in UTF-16 code units; `end` is exclusive. */
export interface Span {
  readonly source: SourceFile;
  readonly start: number;
  readonly end: number;
}

/** Both count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

const lineStartsBySource = new WeakMap<SourceFile, readonly number[]>();

function lineStartsOf(source: SourceFile): readonly number[] {
  const known = lineStartsBySource.get(source);
  if (known) return known;
  const starts = [0];
  for (const lineEnd of source.text.matchAll(/\r\n?|\n/g)) starts.push(lineEnd.index + lineEnd[0].length);
  lineStartsBySource.set(source, starts);
  return starts;
}

export function positionAt(source: SourceFile, offset: number): Position {
  const starts = lineStartsOf(source);
  let low = 0;
  let high = starts.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((starts[middle] ?? 0) <= offset) low = middle;
    else high = middle - 1;
  }
  return { line: low + 1, column: offset - (starts[low] ?? 0) + 1 };
}

export function offsetAt(source: SourceFile, position: Position): number {
  const lineStart = lineStartsOf(source)[position.line - 1] ?? source.text.length;
  return Math.min(lineStart + position.column - 1, source.text.length);
}

/** The text of one line, without its line end. */
export function lineText(source: SourceFile, line: number): string {
  const starts = lineStartsOf(source);
  return source.text.slice(starts[line - 1], starts[line]).replace(/[\r\n]+$/, "");
}
