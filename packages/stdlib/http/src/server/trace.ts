type Tracer = <T>(name: string, args: unknown[], perform: () => T) => T;

/** Set by `pkg run --record` and `pkg replay`. */
const TRACER = Symbol.for("pkg.trace.1");

/** Serving is one effect, handlers included: a replay opens no port, and prints what they printed. */
export function traced<T>(name: string, port: number, serve: () => T): T {
  const tracer = (globalThis as { [TRACER]?: Tracer })[TRACER];
  return tracer ? tracer(name, [port], serve) : serve();
}
