import { conform } from "./conform.ts";
import type { Descriptor } from "./descriptor.ts";
import { parse } from "./parse.ts";
import { type JsonError, Rejection, type Result } from "./result.ts";

/**
 * Reads JSON and checks it against `type`, which Corvid fills in from the type that it expects. Without one,
 * any JSON is taken as it is.
 * @effects
 */
export function decode<T = unknown>(text: string, type?: Descriptor<T>): Result<T, JsonError> {
  try {
    const parsed = parse(text);
    return { ok: true, value: (type ? conform(parsed, type) : parsed) as T };
  } catch (thrown) {
    if (thrown instanceof Rejection) return { ok: false, error: thrown.error };
    throw thrown;
  }
}
