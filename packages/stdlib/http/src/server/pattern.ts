import { emptyDictionary } from "../headers.ts";
import { canonicalPath, segmentsOf } from "./target.ts";

export interface Pattern {
  /** Text to equal, or `:name`. */
  readonly segments: readonly string[];
  /** The name after a closing `*`, which captures all further segments. */
  readonly rest: string | undefined;
}

export function parsePattern(path: string): Pattern {
  const refuse = (why: string): never => {
    throw new TypeError(`the route ${JSON.stringify(path)} ${why}`);
  };
  if (typeof path !== "string") refuse("is not text");
  if (/[?#]/.test(path)) refuse("cannot hold ? or #: the query string is in request.query");
  const segments = segmentsOf(path);
  const rest = segments.at(-1)?.startsWith("*") ? segments.pop()?.slice(1) : undefined;
  if (segments.some((segment) => segment.startsWith("*"))) refuse("may have * only as its last segment");
  const spellAsRequested = (segment: string): string =>
    canonicalPath(`/${Buffer.from(segment).toString("latin1")}`)?.slice(1) ??
    refuse("holds a % that starts no escape: write it as %25");
  return { segments: segments.map((each) => (each[0] === ":" ? each : spellAsRequested(each))), rest };
}

/** The captures, if the path matches. */
export function matchPattern(pattern: Pattern, path: readonly string[]): Record<string, string> | undefined {
  const { segments, rest } = pattern;
  if (rest === undefined ? path.length !== segments.length : path.length < segments.length) return undefined;
  if (!segments.every((segment, index) => segment[0] === ":" || segment === path[index])) return undefined;
  const params = emptyDictionary();
  segments.forEach((segment, index) => {
    if (segment[0] === ":") params[segment.slice(1)] = decodeURIComponent(path[index] ?? "");
  });
  if (rest) params[rest] = decodeURIComponent(path.slice(segments.length).join("/"));
  return params;
}
