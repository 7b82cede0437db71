import os from "node:os";
import { Worker } from "node:worker_threads";
import { type Batch, isClaimed, type Outcome, runNext, toError } from "./batch.ts";
import type { Task, Tasks } from "./tasks.ts";

const MAX_WORKERS = 4;
/** A thread takes about as long to start as this many packages take to lay out. */
const TASKS_WORTH_A_WORKER = 24;
/** How long the main thread works between turns of its event loop. */
const SLICE_MS = 4;

interface Waiter {
  resolve(value: unknown): void;
  reject(error: unknown): void;
}

/**
 * Runs tasks with synchronous I/O on worker threads and on the main thread. A small install starts no
 * worker, and a worker that fails to start is merely missed.
 */
export class Pool {
  readonly #workerPath: string;
  readonly #onAllStarted: () => void;
  readonly #capacity = Math.min(os.availableParallelism() - 1, MAX_WORKERS);
  readonly #workers: Worker[] = [];
  readonly #waiters = new Map<number, Waiter>();
  #started = 0;
  #online = 0;
  #unsent: Task[] = [];
  #batches: Batch[] = [];
  #submitted = 0;
  #mainIsFree = false;
  #turnIsDue = false;
  #stopped: Error | undefined;

  constructor(workerPath: string, onAllStarted: () => void) {
    this.#onAllStarted = onAllStarted;
    this.#workerPath = workerPath;
  }

  run<Name extends keyof Tasks>(name: Name, input: Tasks[Name][0]): Promise<Tasks[Name][1]> {
    if (this.#stopped) return Promise.reject(this.#stopped);
    return new Promise((resolve, reject) => {
      this.#waiters.set(this.#submitted++, { resolve, reject } as Waiter);
      this.#unsent.push({ name, input } as Task);
      if (this.#unsent.length === 1) queueMicrotask(() => this.#send());
    });
  }

  /** Starts the workers that so many tasks will need, ahead of the tasks themselves. */
  expect(tasks: number): void {
    const wanted = Math.min(Math.floor(tasks / TASKS_WORTH_A_WORKER), this.#capacity);
    for (; this.#started < wanted && !this.#stopped; this.#started++) this.#startWorker();
  }

  /** Until this is called, the main thread leaves tasks to any workers, since choosing versions waits on it. */
  lendMainThread(): void {
    this.#mainIsFree = true;
    this.#scheduleTurn();
  }

  /** Fails the tasks that are left. Once it resolves, nothing more is written. */
  async close(): Promise<void> {
    const wasBusy = this.#waiters.size > 0;
    this.#stop(new Error("the install was abandoned"));
    const ending = this.#workers.splice(0).map((worker) => worker.terminate());
    if (wasBusy) await Promise.all(ending);
  }

  #stop(reason: Error): void {
    this.#stopped ??= reason;
    for (const batch of this.#batches.splice(0)) Atomics.store(batch.next, 0, batch.tasks.length);
    for (const waiter of this.#waiters.values()) waiter.reject(reason);
    this.#waiters.clear();
  }

  #send(): void {
    const tasks = this.#unsent;
    this.#unsent = [];
    if (this.#stopped) return;
    const next = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
    const batch = { firstId: this.#submitted - tasks.length, tasks, next };
    this.#batches = [...this.#batches.filter((open) => !isClaimed(open)), batch];
    for (const worker of this.#workers) worker.postMessage(batch);
    this.expect(this.#submitted);
    this.#scheduleTurn();
  }

  #startWorker(): void {
    const worker = new Worker(this.#workerPath, { execArgv: [] });
    let hasStarted = false;
    worker.on("online", () => {
      hasStarted = true;
      if (++this.#online === this.#capacity) this.#onAllStarted();
    });
    worker.on("message", (outcome: Outcome) => this.#settle(outcome));
    worker.on("error", (error) => {
      // A thread that ran may have died holding a task, which would otherwise be awaited for ever.
      if (hasStarted) return this.#stop(error);
      this.#workers.splice(this.#workers.indexOf(worker), 1);
      this.#scheduleTurn();
    });
    for (const batch of this.#batches) if (!isClaimed(batch)) worker.postMessage(batch);
    this.#workers.push(worker);
  }

  #scheduleTurn(): void {
    if (this.#turnIsDue || this.#batches.length === 0) return;
    if (!this.#mainIsFree && this.#workers.length > 0) return;
    this.#turnIsDue = true;
    setImmediate(() => void this.#takeTurn());
  }

  async #takeTurn(): Promise<void> {
    const deadline = Date.now() + SLICE_MS;
    for (let batch = this.#batches[0]; batch && Date.now() < deadline; batch = this.#batches[0]) {
      const outcome = await runNext(batch);
      if (outcome) this.#settle(outcome);
      else this.#batches = this.#batches.filter((open) => open !== batch);
    }
    this.#turnIsDue = false;
    this.#scheduleTurn();
  }

  #settle({ id, value, failure }: Outcome): void {
    const waiter = this.#waiters.get(id);
    this.#waiters.delete(id);
    if (failure) waiter?.reject(toError(failure));
    else waiter?.resolve(value);
  }
}
