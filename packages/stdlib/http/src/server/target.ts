import { emptyDictionary } from "../headers.ts";

const NEEDS_WORK = /%|\/\/|[^!-~]/;
const ORIGIN = /^https?:\/\/[^/]*/i;

/**
 * One spelling for each path, so that middleware which guards `/admin` also sees `//%61dmin` as that.
 * `undefined` if it is not a path, or its escapes are not UTF-8.
 */
export function canonicalPath(target: string): string | undefined {
  if (target[0] !== "/") {
    if (target === "*") return target;
    return ORIGIN.test(target) ? canonicalPath(target.replace(ORIGIN, "/")) : undefined;
  }
  if (!NEEDS_WORK.test(target)) return target;
  const path = escapeRawBytes(target)
    .replace(/\/{2,}/g, "/")
    .replace(/%[\da-f]{2}/gi, (escaped) => {
      const character = String.fromCharCode(Number.parseInt(escaped.slice(1), 16));
      return /[\w.~-]/.test(character) ? character : escaped.toUpperCase();
    });
  try {
    decodeURIComponent(escapeRawBytes(target));
    return path;
  } catch {
    return undefined;
  }
}

/** Some clients send UTF-8 unescaped, and Node gives each byte as a character. */
function escapeRawBytes(latin1: string): string {
  return latin1.replace(/[^!-~]/g, (byte) => `%${byte.charCodeAt(0).toString(16).padStart(2, "0")}`);
}

/** Reads a query string, or a form in the same format, given as a character for each byte. */
export function parsePairs(latin1: string): Iterable<[string, string]> {
  return new URLSearchParams(escapeRawBytes(latin1));
}

export function parseQuery(latin1: string): Record<string, string> {
  const query = emptyDictionary();
  if (latin1 === "") return query;
  for (const [name, value] of parsePairs(latin1)) query[name] = value;
  return query;
}

/** Empty segments do not count, so `/users/` is `/users`. */
export function segmentsOf(path: string): string[] {
  const segments: string[] = [];
  for (let start = 0; start < path.length; ) {
    const slash = path.indexOf("/", start);
    const end = slash === -1 ? path.length : slash;
    if (end > start) segments.push(path.slice(start, end));
    start = end + 1;
  }
  return segments;
}
