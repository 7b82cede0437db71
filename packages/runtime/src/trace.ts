type Perform<T> = (...args: unknown[]) => T;
type Tracer = <T>(name: string, args: unknown[], perform: Perform<T>) => T;

/** Set by `pkg run --record` and `pkg replay`. */
const TRACER = Symbol.for("pkg.trace.1");

/** Performs an effect, unless a replay has its outcome. */
export function traced<T>(name: string, args: unknown[], perform: Perform<T>): T {
  const tracer = (globalThis as { [TRACER]?: Tracer })[TRACER];
  return tracer ? tracer(name, args, perform) : perform(...args);
}
