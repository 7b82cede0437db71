import v8 from "node:v8";

/** That of Node 24. */
const LAST_KNOWN_V8 = 13;

/**
 * V8's optimiser is tuned for programs that run long enough to repay it. An install does not, and on a
 * small machine the optimiser's threads take a sixth of the processor time from it.
 *
 * While any flag differs from its default, Node compiles its own modules without its code cache, so each
 * is changed as late as it can be, and changed back for whatever the process does next.
 */
export class Engine {
  readonly #turnedOff: string[] = [];
  #restored = false;

  /** Call it before the first request. undici's HTTP parser is one huge function, which is never the bottleneck. */
  spareHttpParser(): void {
    this.#turnOff("wasm-dynamic-tiering", "wasm-tier-up");
  }

  /** Call it once the worker threads have started. */
  optimiseLightly(): void {
    this.#turnOff("turbo-inlining");
  }

  restore(): void {
    this.#restored = true;
    for (const flag of this.#turnedOff.splice(0)) v8.setFlagsFromString(`--${flag}`);
  }

  #turnOff(...flags: readonly string[]): void {
    // A later V8 may drop a flag, and complains on standard error of one that it does not know.
    if (this.#restored || Number.parseInt(process.versions.v8, 10) > LAST_KNOWN_V8) return;
    for (const flag of flags) v8.setFlagsFromString(`--no-${flag}`);
    this.#turnedOff.push(...flags);
  }
}
