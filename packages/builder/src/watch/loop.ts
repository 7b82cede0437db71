import path from "node:path";
import { FolderWatcher } from "./folders.ts";
import { changedFiles, type Snapshot } from "./snapshot.ts";

/** A file that changes during this many runs in a row is taken to be written by them. */
const SELF_TRIGGER_LIMIT = 3;

export interface Watched {
  /** Folders to watch at any depth. With none, the snapshot is polled. */
  readonly trees: readonly string[];
  readonly snapshot: Snapshot;
  /** The work does not end by itself, so a change stops it. Other work is left to finish first. */
  readonly restarts: boolean;
}

export interface WatchRequest {
  readonly signal: AbortSignal;
  look(): Watched;
  /** Reports its own failures: watching goes on after them. */
  run(signal: AbortSignal): Promise<void>;
  onIdle(): void;
  onChange(files: readonly string[]): void;
}

/** Runs the work, and again after each change, until the signal is given. */
export async function watchLoop(request: WatchRequest): Promise<void> {
  const loop = new Loop(request);
  try {
    while (!request.signal.aborted) await loop.once();
  } finally {
    loop.close();
  }
}

class Loop {
  readonly #request: WatchRequest;
  readonly #watcher = new FolderWatcher(() => this.#wake(true));
  #wake: (noticed: boolean) => void = () => {};
  #streaks = new Map<string, number>();
  #latest: Watched | undefined;

  constructor(request: WatchRequest) {
    this.#request = request;
    request.signal.addEventListener("abort", () => this.#wake(false));
  }

  close(): void {
    this.#watcher.close();
  }

  async once(): Promise<void> {
    const { signal, run, onIdle, onChange } = this.#request;
    const start = this.#latest ?? this.#look();
    const restart = new AbortController();
    const running = run(AbortSignal.any([signal, restart.signal]));
    let changed: string[] = [];
    let baseline = start.snapshot;
    let ended = false;
    const end = (): void => {
      ended = true;
      this.#wake(false);
    };
    running.then(end, end);
    while (!ended && !signal.aborted && changed.length === 0) {
      if ((await this.#sleep()) && start.restarts) changed = changedFiles(baseline, this.#look().snapshot);
    }
    restart.abort("SIGTERM");
    await running;
    if (signal.aborted) return;
    const wasStopped = changed.length > 0;
    baseline = this.#look().snapshot;
    if (!wasStopped) {
      changed = this.#notSelfMade(changedFiles(start.snapshot, baseline));
      if (changed.length === 0) onIdle();
    }
    while (changed.length === 0 && (await this.#sleep()))
      changed = changedFiles(baseline, this.#look().snapshot);
    if (!signal.aborted) onChange(changed);
  }

  /** Sources are always a person's edits, however fast they come. */
  #notSelfMade(files: readonly string[]): string[] {
    this.#streaks = new Map(files.map((file) => [file, (this.#streaks.get(file) ?? 0) + 1]));
    const isSource = (file: string): boolean =>
      path
        .relative(this.#latest?.trees[0] ?? "", file)
        .split(path.sep)
        .includes("src");
    return files.filter((file) => isSource(file) || (this.#streaks.get(file) ?? 0) < SELF_TRIGGER_LIMIT);
  }

  /** New folders are watched before the files are read, so that no edit falls in between. */
  #look(): Watched {
    const before = this.#latest ?? this.#request.look();
    this.#watcher.watch(before.trees, before.snapshot.keys());
    const now = this.#request.look();
    if ([...now.snapshot.keys()].some((file) => !before.snapshot.has(file))) {
      this.#watcher.watch(now.trees, now.snapshot.keys());
    }
    this.#latest = now;
    return now;
  }

  #sleep(): Promise<boolean> {
    return new Promise((resolve) => {
      this.#wake = resolve;
    });
  }
}
