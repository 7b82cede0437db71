import type { ProgressCounts, ProgressListener } from "./host.ts";

type Counter = Exclude<keyof ProgressCounts, "script">;

export class Progress {
  readonly #listener: ProgressListener | undefined;
  readonly #counts: Record<Counter, number> & { script: string | undefined } = {
    resolved: 0,
    downloaded: 0,
    downloadedBytes: 0,
    compiled: 0,
    placed: 0,
    toPlace: 0,
    script: undefined,
  };
  #ended = false;

  constructor(listener: ProgressListener | undefined) {
    this.#listener = listener;
  }

  get counts(): ProgressCounts {
    return this.#counts;
  }

  add(counter: Counter, amount = 1): void {
    this.#counts[counter] += amount;
    if (!this.#ended) this.#listener?.update(this.#counts);
  }

  showScript(script: string): void {
    this.#counts.script = script;
    if (!this.#ended) this.#listener?.update(this.#counts);
  }

  /** Erases the display for good. */
  end(): void {
    this.#ended = true;
    this.#listener?.clear();
  }
}
