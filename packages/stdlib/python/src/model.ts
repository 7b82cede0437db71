import type { Descriptor } from "./descriptor.ts";
import type { BridgeError, Result } from "./result.ts";

/** A Python module. Its state lasts from call to call. */
export interface Module {
  readonly name: string;
  /**
   * Calls a function, which may be named by a path such as `linalg.norm`. A name that is no function gives its
   * value. The result is checked against `type`, which Corvid fills in from the type that it expects. A failure
   * is thrown, unless that type is a Result.
   * @effects python
   */
  call<T = unknown>(
    name: string,
    args?: unknown[],
    type?: Descriptor<T>,
    keywords?: Record<string, unknown>,
  ): T;
  /**
   * As `call`, with any failure as an `Err`. Corvid uses this for `call` wherever a Result is wanted.
   * @effects python
   */
  tryCall<T = unknown>(
    name: string,
    args?: unknown[],
    type?: Descriptor<T>,
    keywords?: Record<string, unknown>,
  ): Result<T, BridgeError>;
}
