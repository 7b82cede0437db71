import { setMaxListeners } from "node:events";
import path from "node:path";
import { ensureStateDir } from "@pkg/files";
import { type Ticket, takeTicket } from "@pkg/files/tickets";
import type { BuildHost, RunOptions, TaskResult } from "../host.ts";
import { FactFinder } from "../keys/facts.ts";
import { BuildState } from "../keys/state.ts";
import { Results } from "../outputs/results.ts";
import { BUILD, type Plan, type Task } from "../plan/task.ts";
import type { Project } from "../project.ts";
import { sealBuild } from "../seal/write.ts";
import { limitCache } from "../turbo/cache-limit.ts";
import type { RunContext } from "./context.ts";

import { isLockedAbove, refuseRecursion } from "./nesting.ts";
import { Progress } from "./progress.ts";
import type { Rounds } from "./rounds.ts";

export interface RunRequest extends RunOptions {
  readonly project: Project;
  readonly plan: Plan;
  readonly host: BuildHost;
}

/** Brings every task of a plan to a result. With nothing to do, it takes no lock and starts no process. */
export async function runPlan(request: RunRequest): Promise<TaskResult[]> {
  refuseRecursion(request.plan, request.host.env);
  return request.plan.tasks.length === 0 ? [] : new Run(request).complete();
}

class Run {
  readonly #context: RunContext;
  readonly #stop = new AbortController();
  readonly #started = new Map<Task, Promise<unknown>>();
  #lock: Ticket | undefined;

  constructor({ project, plan, host, ...options }: RunRequest) {
    const state = new BuildState(project);
    this.#context = {
      project,
      host,
      options: { ...options, signal: AbortSignal.any([options.signal, this.#stop.signal]) },
      state,
      facts: new FactFinder(project, state, host),
      results: new Results(project, state),
      progress: new Progress(plan, host.listener),
    };
    // Every running command listens for the stop.
    setMaxListeners(0, this.#context.options.signal);
  }

  async complete(): Promise<TaskResult[]> {
    const { project, host, options, state, progress } = this.#context;
    ensureStateDir(project.rootDir);
    try {
      this.#settleLocally({
        mayWrite: false,
        sharesWith: options.sharesBacklog ? host.remoteCache?.id : undefined,
      });
      if (progress.unsettled.length > 0) await this.#work();
      // The limit may have been lowered since anything was last added.
      if (project.workspace.root.build.cacheSizeBytes !== undefined) limitCache(project.workspace.root, 0);
    } finally {
      this.#stop.abort("SIGTERM");
      await Promise.allSettled(this.#started.values());
      state.save();
      this.#lock?.release();
    }
    for (const task of progress.unsettled) progress.skip(task, "interrupted");
    if (options.sealKey !== undefined && !host.remoteCache) sealBuild(this.#context, options.sealKey);
    return progress.all;
  }

  async #work(): Promise<void> {
    const { options, progress } = this.#context;
    await this.#takeLock();
    const { executeTask } = await import("./execute.ts");
    const standalone = progress.unsettled.filter((task) => task.persistent || task === options.foreground);
    const builds = progress.unsettled
      .filter((task) => task.name === BUILD && !standalone.includes(task))
      .reverse();
    // turbo is not involved in these: they start as soon as they can, and nothing waits for them.
    const advance = (): void => {
      if (builds.every((task) => progress.isSettled(task))) this.#releaseLock();
      for (const task of standalone) {
        if (this.#started.has(task) || options.signal.aborted || !progress.isReady(task)) continue;
        const started = executeTask(task, undefined, this.#context);
        this.#started.set(task, started);
        started.catch(() => this.#stop.abort("SIGTERM"));
      }
    };
    progress.onSettled = advance;
    advance();
    await this.#settleFinite(standalone);
    await Promise.all(this.#started.values());
  }

  async #settleFinite(standalone: readonly Task[]): Promise<void> {
    const { host, options, progress, results } = this.#context;
    const pending = (): Task[] => progress.unsettled.filter((task) => !standalone.includes(task));
    const remote = pending().some((task) => task.cached) ? await host.remoteCache?.connect() : undefined;
    const sharesWith = remote && !remote.readOnly ? host.remoteCache?.id : undefined;
    let rounds: Rounds | undefined;
    while (!options.signal.aborted) {
      this.#settleLocally({ mayWrite: true, sharesWith: rounds ? rounds.sharesWith : sharesWith });
      if (pending().length === 0) break;
      rounds ??= new (await import("./rounds.ts")).Rounds(this.#context, remote);
      await rounds.next(pending());
    }
    if (!remote?.readOnly || !host.remoteCache) return;
    // There is nothing more to do about these, so the next build need not ask the server again.
    for (const { task } of progress.all) results.markShared(task, host.remoteCache.id);
  }

  /** Settles the tasks whose latest result still stands, and those that can never start. */
  #settleLocally({ mayWrite, sharesWith }: { mayWrite: boolean; sharesWith: string | undefined }): void {
    const { options, progress, facts: finder, results } = this.#context;
    finder.refresh();
    for (const task of progress.unsettled) {
      if (progress.skipIfBlocked(task) || !task.cached || options.force || !progress.isReady(task)) continue;
      if (!results.record(task)) continue;
      const facts = finder.all(task);
      const record = results.matching(task, facts);
      if (!record || (sharesWith !== undefined && record.sharedWith !== sharesWith)) continue;
      if (results.outputs(task).areIntact) {
        progress.settleCached(task, "up to date", record.outcome);
      } else if (mayWrite && results.restore(task, facts, results.keptFile(task))) {
        if (record.sharedWith !== undefined) results.markShared(task, record.sharedWith);
        progress.settleCached(task, "restored from the cache", record.outcome);
      }
    }
  }

  /** Only builds take turns. A test or a server that runs for minutes holds nobody up. */
  async #takeLock(): Promise<void> {
    const { project, host, options, state, facts, progress } = this.#context;
    if (!progress.unsettled.some((task) => task.name === BUILD) || isLockedAbove(project.rootDir, host.env))
      return;
    const waiting = { signal: options.signal, onWait: () => host.listener.waiting() };
    try {
      this.#lock = await takeTicket(
        path.join(project.rootDir, ".pkg", "build", "lock"),
        "exclusive",
        waiting,
      );
    } catch (error) {
      if (!options.signal.aborted) throw error;
    }
    progress.holdsLock = this.#lock !== undefined;
    state.reload();
    facts.forgetSources();
  }

  #releaseLock(): void {
    if (!this.#lock) return;
    this.#context.state.save();
    this.#lock.release();
    this.#lock = undefined;
    this.#context.progress.holdsLock = false;
  }
}
