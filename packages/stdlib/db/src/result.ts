/** A whole number. */
export type Int = number;

export type Result<T, E> = { ok: true; value: T } | { ok: false; error: E };

export interface DbError {
  /** Such as `sql`, `constraint` or `busy`. Later versions may add kinds. */
  kind: string;
  message: string;
}

/** Unwinds to the public method, which returns it as an error. */
export class Fault extends Error {
  readonly error: DbError;

  constructor(kind: string, message: string) {
    super(message);
    this.error = { kind, message };
  }
}

export function attempt<T>(action: () => T): Result<T, DbError> {
  try {
    return { ok: true, value: action() };
  } catch (thrown) {
    if (thrown instanceof Fault) return { ok: false, error: thrown.error };
    throw thrown;
  }
}
