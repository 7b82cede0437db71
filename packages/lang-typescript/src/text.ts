import { hash } from "node:crypto";

export function digest(...parts: readonly string[]): string {
  return hash("sha256", parts.join("\0"), "base64url").slice(0, 22);
}

const STRING_OR_COMMENT =
  /("[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^'\\\n]*(?:\\.[^'\\\n]*)*'|`[^`\\]*(?:\\[\s\S][^`\\]*)*`)|\/\*[\s\S]*?\*\/|\/\/.*/g;

/** The tags of a comment that change what an importer sees. */
const MEANINGFUL_TAG = /@(?:effects|typeId)\b[^\n@*]*/g;

/** Declarations without their comments and layout. Not for code, where a regular expression may hold a quote. */
export function significantText(declarations: string): string {
  if (!/[/\n]/.test(declarations)) return declarations.trim();
  return declarations
    .replace(STRING_OR_COMMENT, (match, literal) => literal ?? match.match(MEANINGFUL_TAG)?.join(" ") ?? "")
    .replace(/^[ \t]+|[ \t\r]+$/gm, "")
    .replace(/\n+/g, "\n")
    .trim();
}

/** Everything else stays at its offset. A string leaves one quote, to show that a value stood there. */
export function withoutStringsAndComments(text: string): string {
  return text.replace(STRING_OR_COMMENT, (match, literal) => (literal ? '"' : "").padStart(match.length));
}
