import type { Described } from "./arguments.ts";
import type { Descriptor } from "./descriptor.ts";

/**
 * Marks an argument with its type, so that a whole number reaches Python as a float where the type says so.
 * Corvid does this by itself.
 * @effects
 */
export function typed<T>(value: T, type: Descriptor<T>): unknown {
  return { $described: type, value } satisfies Described;
}
