export type KeyPath = readonly (string | number)[];

export interface Range {
  readonly start: number;
  readonly end: number;
}

/** Where one value is written. For a TOML table with a header, `value` is the header. */
export interface OutlineEntry {
  readonly path: KeyPath;
  readonly key: Range;
  readonly value: Range;
  /** A `[header]`, a `key = value` line of its own, or an item within braces or brackets. */
  readonly form: "header" | "line" | "inline";
  /** How many steps of `path` come from what encloses it. The rest is spelled in `key`. */
  readonly depth: number;
}

/** In the order of the text. */
export type Outline = readonly OutlineEntry[];

export const MAX_NESTING = 64;

export function startsWith(path: KeyPath, prefix: KeyPath): boolean {
  return prefix.length <= path.length && prefix.every((step, index) => path[index] === step);
}

export function samePath(a: KeyPath, b: KeyPath): boolean {
  return a.length === b.length && startsWith(a, b);
}

/** The last one, since that is the one that counts where JSON repeats a key. */
export function entryAt(outline: Outline, path: KeyPath): OutlineEntry | undefined {
  return outline.findLast((entry) => samePath(entry.path, path));
}

/** A table may exist only through the keys below it, and a missing key is best shown by its table. */
export function nearestEntry(outline: Outline, path: KeyPath): OutlineEntry | undefined {
  if (path.length === 0) return undefined;
  return (
    entryAt(outline, path) ??
    outline.find((entry) => startsWith(entry.path, path)) ??
    nearestEntry(outline, path.slice(0, -1))
  );
}
