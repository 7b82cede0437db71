import type { SourceFile } from "./source.ts";

/** Slips that no parser names well, most of them invisible or nearly so. */
const COMMON_SLIPS: readonly (readonly [RegExp, string])[] = [
  [/^(<{7}|={7}|>{7})/, "this is a git conflict marker: finish the merge, keeping the lines you want"],
  [/^\s*```/, "this is a Markdown fence, copied with the text: remove it and its partner"],
  [/[“”‘’]/, 'replace the curly quotation marks with straight ones (")'],
  [/[\u00a0\u2000-\u200d\u202f\u2060\u3000\ufeff]/, "this line has an invisible or special space: retype it"],
  [/\r(?!\n)/, "the lines end in a bare carriage return: save the file with LF or CRLF line ends"],
  [/[^\P{Cc}\t\r\n]/u, "this line has a control character: remove it"],
];

/** A hint for a syntax error, if its line shows one of the slips of copying and saving. */
export function slipAt({ text }: SourceFile, offset: number): string | undefined {
  const lineEnd = text.indexOf("\n", offset);
  const line = text.slice(text.lastIndexOf("\n", offset - 1) + 1, lineEnd < 0 ? undefined : lineEnd + 1);
  return COMMON_SLIPS.find(([pattern]) => pattern.test(line))?.[1];
}
