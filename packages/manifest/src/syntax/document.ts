import { isObject } from "@pkg/data";
import { type DecodedFile, DiagnosticError, slipAt } from "@pkg/diagnostics";
import type { Outline } from "./outline.ts";

export type Table = Readonly<Record<string, unknown>>;

/** A parsed file. Positions are worked out apart from values, since most runs never need one. */
export interface Document {
  readonly syntax: "toml" | "json" | "yaml";
  readonly source: DecodedFile;
  readonly value: unknown;
  outline(): Outline;
}

/** TOML's dates are objects too. */
export function isTable(value: unknown): value is Table {
  return isObject(value) && !(value instanceof Date);
}

interface SyntaxFault {
  readonly language: string;
  readonly offset: number;
  readonly cause: string;
  readonly hint?: string | undefined;
}

export function syntaxError(source: DecodedFile, fault: SyntaxFault): DiagnosticError {
  return new DiagnosticError({
    code: "manifest-syntax",
    message: `this file is not valid ${fault.language}`,
    at: { source, start: fault.offset, end: fault.offset + 1 },
    cause: fault.cause,
    hint: slipAt(source, fault.offset) ?? fault.hint ?? "correct this line, then run the command again",
  });
}
