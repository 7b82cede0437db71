import { Failure } from "../failure.ts";
import type { Site } from "./values.ts";

const placed = new WeakSet<Error>();

/** JavaScript's stack holds nothing of a lazy program, so an error is given one. The innermost site is last. */
export function placeError(error: unknown, sites: readonly (Site | undefined)[]): unknown {
  const known = sites.filter((site) => site !== undefined);
  if (!(error instanceof Error) || placed.has(error) || known.length === 0) return error;
  placed.add(error);
  const trace: { stack?: string } = error instanceof Failure ? error : {};
  const capture = (): void => Error.captureStackTrace(trace, capture);
  known.reduceRight<() => void>((inner, site) => () => site(inner), capture)();
  // An error from another language keeps its own frames first.
  if (trace !== error) Reflect.set(error, "stack", `${error.stack}${trace.stack?.replace(/^.*/, "")}`);
  return error;
}
