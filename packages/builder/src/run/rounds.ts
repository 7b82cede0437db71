// Hands turbo the tasks that cannot be settled from what is already here, in as many runs as it takes.

import type { RemoteCache } from "../host.ts";
import { interfacesSeenBy } from "../keys/facts.ts";
import { isCompile, type Task } from "../plan/task.ts";
import type { RunContext } from "./context.ts";
import { Round } from "./round.ts";

/** After this many runs of turbo, a change is evidently spreading, and the rest go in one. */
const HOPEFUL_ROUNDS = 2;

export class Rounds {
  readonly #context: RunContext;
  #count = 0;
  #rejected: readonly Task[] = [];
  #remote: RemoteCache | undefined;
  #remoteFailed = false;

  constructor(context: RunContext, remote: RemoteCache | undefined) {
    this.#context = context;
    this.#remote = remote;
  }

  /** The shared cache that results can be sent to. */
  get sharesWith(): string | undefined {
    return this.#remote && !this.#remote.readOnly ? this.#context.host.remoteCache?.id : undefined;
  }

  /** Settles at least one of the tasks, or finds that a cached result is no good. */
  async next(pending: readonly Task[]): Promise<void> {
    const { options, results } = this.#context;
    const isRetry = this.#rejected.length > 0;
    const tasks = isRetry ? this.#rejected : this.#choose(pending);
    const mayRead = !isRetry && !options.force;
    const sharesWith = this.sharesWith;
    // turbo uploads only what it has not found locally.
    const hasUnshared = sharesWith !== undefined && tasks.some((task) => this.#isCurrentButUnshared(task));
    const { rejected, stored } = await new Round(this.#context, {
      tasks,
      reads: { local: mayRead && !hasUnshared, remote: mayRead },
      remote: this.#remote,
      onRemoteFailure: (text) => this.#onRemoteFailure(text),
    }).run();
    this.#count++;
    this.#rejected = [...rejected];
    if (sharesWith !== undefined && !this.#remoteFailed)
      for (const task of stored) results.markShared(task, sharesWith);
  }

  #isCurrentButUnshared(task: Task): boolean {
    const { results, facts, progress } = this.#context;
    const record =
      task.cached && progress.isReady(task) ? results.matching(task, facts.all(task)) : undefined;
    return record !== undefined && record.sharedWith !== this.sharesWith;
  }

  /** Most edits change no interface, so a compilation that only waits on interfaces is left out at first. */
  #choose(pending: readonly Task[]): readonly Task[] {
    const { options, progress } = this.#context;
    if (options.force || this.#count >= HOPEFUL_ROUNDS) return pending;
    const chosen = new Set(pending.filter((task) => !this.#mayTurnOutCurrent(task)));
    for (const task of chosen) for (const other of progress.pendingPrerequisites(task)) chosen.add(other);
    return pending.filter((task) => chosen.has(task));
  }

  #mayTurnOutCurrent(task: Task): boolean {
    const { project, progress, results, facts } = this.#context;
    const record = isCompile(task) ? results.record(task) : undefined;
    const waitsFor = progress.pendingPrerequisites(task);
    if (!record || waitsFor.length === 0) return false;
    if (this.sharesWith !== undefined && record.sharedWith !== this.sharesWith) return false;
    const interfaces = interfacesSeenBy(project, task);
    return (
      waitsFor.every((other) => interfaces.includes(other)) &&
      results.matching(task, facts.all(task)) !== undefined
    );
  }

  #onRemoteFailure(text: string): void {
    if (this.#remoteFailed) return;
    this.#remoteFailed = true;
    this.#context.host.listener.warn({
      code: "remote-cache-unavailable",
      severity: "warning",
      message: `the shared cache at ${this.#remote?.url} failed during the build`,
      cause: text.trim(),
      hint: "the build goes on without it",
    });
    this.#remote = undefined;
  }
}
