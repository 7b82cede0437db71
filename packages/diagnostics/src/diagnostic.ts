import type { DiagnosticCode } from "./codes/index.ts";
import type { Span } from "./source.ts";

export interface Diagnostic {
  readonly code: DiagnosticCode;
  /** An error unless it says otherwise. */
  readonly severity?: "error" | "warning";
  /** What is wrong: one line, lower case, no full stop. */
  readonly message: string;
  readonly at?: Span;
  /** Why it is wrong, or what was found. */
  readonly cause?: string;
  /** What to do next: a command to run or an edit to make. */
  readonly hint?: string;
}

/** Carries diagnostics out of an operation that cannot go on. The CLI prints them without a stack. */
export class DiagnosticError extends Error {
  readonly diagnostics: readonly Diagnostic[];

  constructor(...diagnostics: readonly Diagnostic[]) {
    super(diagnostics.map((diagnostic) => diagnostic.message).join("\n"));
    this.name = "DiagnosticError";
    this.diagnostics = diagnostics;
  }
}

export function isError(diagnostic: Diagnostic): boolean {
  return diagnostic.severity !== "warning";
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(isError);
}
