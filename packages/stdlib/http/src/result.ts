/** A whole number. */
export type Int = number;

export type Result<T, E> = { ok: true; value: T } | { ok: false; error: E };

/** Why a request got no response, a form could not be read, or a server could not start. */
export interface HttpError {
  /** Such as `timeout` or `connection`. Later versions may add kinds. */
  kind: string;
  message: string;
}

export function failure(kind: string, message: string): { ok: false; error: HttpError } {
  return { ok: false, error: { kind, message } };
}

export function messageOf(error: unknown): string {
  const message = (error as { message?: unknown } | null | undefined)?.message;
  if (typeof message === "string") return message;
  return typeof error === "string" ? error : process.getBuiltinModule("node:util").inspect(error);
}

export function codeOf(error: unknown): string {
  return String((error as { code?: unknown } | null | undefined)?.code ?? "");
}
