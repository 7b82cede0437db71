/** Work that starts more work. Awaiting children from their parents would hang on a dependency cycle. */
export class Tasks {
  #running = 0;
  #failure: { readonly error: unknown } | undefined;
  #wake: (() => void) | undefined;

  start(task: () => Promise<void>): void {
    if (this.#failure) return;
    this.#running++;
    task().then(
      () => {
        if (--this.#running === 0) this.#wake?.();
      },
      (error: unknown) => {
        this.#failure ??= { error };
        this.#wake?.();
      },
    );
  }

  /** Waits until all are done, or throws as soon as one has. */
  async settle(): Promise<void> {
    if (this.#running > 0 && !this.#failure) {
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
      });
    }
    if (this.#failure) throw this.#failure.error;
  }
}
