import { type DiagnosticCode, DiagnosticError } from "@pkg/diagnostics";

/** The same error serves both callers: the command line prints it, and HTTP maps its code to a status. */
export function refusal(code: DiagnosticCode, message: string, hint?: string): DiagnosticError {
  return new DiagnosticError({ code, message, hint });
}

export function badRequest(message: string, hint?: string): DiagnosticError {
  return refusal("server-bad-request", message, hint);
}

export function notFound(message: string, hint?: string): DiagnosticError {
  return refusal("server-not-found", message, hint);
}

/** `fetch` and `pg` keep the useful part of a failure one level down. */
export function reasonOf(error: unknown): string {
  if (error instanceof AggregateError) return reasonOf(error.errors[0]);
  if (!(error instanceof Error)) return String(error);
  return error.cause === undefined ? error.message : reasonOf(error.cause);
}
