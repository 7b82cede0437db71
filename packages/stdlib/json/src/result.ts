/** A whole number. */
export type Int = number;

export type Result<T, E> = { ok: true; value: T } | { ok: false; error: E };

export interface JsonError {
  /** `syntax`, `too-deep` or `mismatch`. Later versions may add kinds. */
  kind: string;
  /** Names the place and the cause. */
  message: string;
  /** Where in the value, such as `$.items[2].price`. */
  path: string;
}

export const MAX_DEPTH = 512;

export type Step = string | number;

export function formatPath(steps: readonly Step[]): string {
  const written = steps.map((step) =>
    typeof step === "string" && /^[\p{L}_$][\p{L}\d_$]*$/u.test(step)
      ? `.${step}`
      : `[${JSON.stringify(step)}]`,
  );
  return `$${written.join("")}`;
}

/** Unwinds to `decode`. Not an Error, whose stack would cost more than the decoding. */
export class Rejection {
  readonly error: JsonError;

  constructor(error: JsonError) {
    this.error = error;
  }
}

/** Plain assignment to `__proto__` would change the object's prototype. */
export function setField(object: Record<string, unknown>, name: string, value: unknown): void {
  if (name !== "__proto__") object[name] = value;
  else Object.defineProperty(object, name, { value, enumerable: true, writable: true, configurable: true });
}
