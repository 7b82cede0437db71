import type { BuildListener, TaskResult } from "../host.ts";
import { type Outcome, restoreWarnings } from "../outputs/outcome.ts";
import { type Plan, prerequisitesOf, type Task } from "../plan/task.ts";

/** Which tasks of a run are settled, and how. */
export class Progress {
  /** Called after each task settles. */
  onSettled: () => void = () => {};
  /** Whether this process holds the workspace's lock. */
  holdsLock = false;
  readonly #plan: Plan;
  readonly #listener: BuildListener;
  readonly #results = new Map<Task, TaskResult>();

  constructor(plan: Plan, listener: BuildListener) {
    this.#plan = plan;
    this.#listener = listener;
  }

  /** In the plan's order. */
  get unsettled(): Task[] {
    return this.#plan.tasks.filter((task) => !this.#results.has(task));
  }

  get all(): TaskResult[] {
    return this.#plan.tasks.flatMap((task) => this.#results.get(task) ?? []);
  }

  isSettled(task: Task): boolean {
    return this.#results.has(task);
  }

  succeeded(task: Task): boolean {
    return (this.#results.get(task)?.status ?? "failed") !== "failed";
  }

  isReady(task: Task): boolean {
    return (
      [...task.needs, ...task.follows].every((need) => this.succeeded(need)) &&
      task.after.every((other) => this.isSettled(other))
    );
  }

  pendingPrerequisites(task: Task): Task[] {
    return prerequisitesOf(task).filter((other) => !this.isSettled(other));
  }

  settle(result: TaskResult): void {
    this.#results.set(result.task, result);
    this.#listener.finished(result);
    this.onSettled();
  }

  settleCached(task: Task, reason: string, outcome: Outcome): void {
    for (const [stream, text] of outcome.log ?? []) this.#listener.output(task, stream, Buffer.from(text));
    this.settle({ task, status: "cached", reason, diagnostics: restoreWarnings(task.manifest.dir, outcome) });
  }

  skip(task: Task, reason: string): void {
    this.settle({ task, status: "failed", reason, diagnostics: [], skipped: true });
  }

  /** Settles a task that can never start, and says whether this is one. */
  skipIfBlocked(task: Task): boolean {
    const failed = [...task.needs, ...task.follows]
      .map((need) => this.#results.get(need))
      .find((each) => each?.status === "failed");
    if (!failed) return false;
    const name = failed.task.name === task.name ? `dependency ${failed.task.packageName}` : failed.task.id;
    this.skip(task, failed.skipped ? failed.reason : `${name} failed`);
    return true;
  }
}
