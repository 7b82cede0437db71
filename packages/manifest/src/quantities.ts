const MINUTE = 60_000;

const MILLISECONDS: readonly (readonly [RegExp, number])[] = [
  [/^(s|secs?|seconds?)$/, 1000],
  [/^(m|mins?|minutes?)$/, MINUTE],
  [/^(h|hrs?|hours?)$/, 60 * MINUTE],
  [/^(d|days?)$/, 24 * 60 * MINUTE],
  [/^(w|weeks?)$/, 7 * 24 * 60 * MINUTE],
];

const BYTES: readonly (readonly [RegExp, number])[] = [
  [/^b$/, 1],
  [/^k(i?b)?$/, 1024],
  [/^m(i?b)?$/, 1024 ** 2],
  [/^g(i?b)?$/, 1024 ** 3],
  [/^t(i?b)?$/, 1024 ** 4],
];

/** Takes a number with a unit, such as `90m` or `3 days`. */
export function parseDurationMs(text: unknown): number | undefined {
  return parseQuantity(text, MILLISECONDS);
}

/** Takes a number with a unit, such as `500MB`. Units go up by 1024. */
export function parseSizeBytes(text: unknown): number | undefined {
  return parseQuantity(text, BYTES);
}

function parseQuantity(text: unknown, units: readonly (readonly [RegExp, number])[]): number | undefined {
  const match = typeof text === "string" ? /^(\d+(?:\.\d+)?)\s*([a-z]+)$/i.exec(text.trim()) : null;
  const scale = units.find(([unit]) => unit.test(match?.[2]?.toLowerCase() ?? ""))?.[1];
  return scale === undefined ? undefined : Math.round(Number(match?.[1]) * scale);
}
