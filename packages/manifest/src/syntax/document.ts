import { type DecodedFile, DiagnosticError } from "@pkg/diagnostics";
import type { Outline } from "./outline.ts";

export type Table = Readonly<Record<string, unknown>>;

/** A parsed file. Positions are worked out apart from values, since most runs never need one. */
export interface Document {
  readonly syntax: "toml" | "json" | "yaml";
  readonly source: DecodedFile;
  readonly value: unknown;
  outline(): Outline;
}

export function isTable(value: unknown): value is Table {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Date);
}

export function once<T>(compute: () => T): () => T {
  let known: { readonly value: T } | undefined;
  return () => {
    known ??= { value: compute() };
    return known.value;
  };
}

interface SyntaxFault {
  readonly language: string;
  readonly offset: number;
  readonly cause: string;
  readonly hint?: string | undefined;
}

/** Slips that no parser names well, most of them invisible or nearly so. */
const COMMON_SLIPS: readonly (readonly [RegExp, string])[] = [
  [/^(<{7}|={7}|>{7})/, "this is a git conflict marker: finish the merge, keeping the lines you want"],
  [/^\s*```/, "this is a Markdown fence, copied with the text: remove it and its partner"],
  [/[“”‘’]/, 'replace the curly quotation marks with straight ones (")'],
  [/[\u00a0\u2000-\u200d\u202f\u2060\u3000\ufeff]/, "this line has an invisible or special space: retype it"],
  [/\r(?!\n)/, "the lines end in a bare carriage return: save the file with LF or CRLF line ends"],
  [/[^\P{Cc}\t\r\n]/u, "this line has a control character: remove it"],
];

export function syntaxError(source: DecodedFile, fault: SyntaxFault): DiagnosticError {
  const { text } = source;
  const lineEnd = text.indexOf("\n", fault.offset);
  const line = text.slice(
    text.lastIndexOf("\n", fault.offset - 1) + 1,
    lineEnd < 0 ? undefined : lineEnd + 1,
  );
  const slip = COMMON_SLIPS.find(([pattern]) => pattern.test(line))?.[1];
  return new DiagnosticError({
    code: "manifest-syntax",
    message: `this file is not valid ${fault.language}`,
    at: { source, start: fault.offset, end: fault.offset + 1 },
    cause: fault.cause,
    hint: slip ?? fault.hint ?? "correct this line, then run the command again",
  });
}
