import {
  BUILD,
  type BuildListener,
  isCompile,
  type Plan,
  type Stream,
  type Task,
  type TaskResult,
} from "@pkg/builder";
import { type Diagnostic, isError, plural, printable } from "@pkg/diagnostics";
import type { Output } from "../../output.ts";

const COLOURS = { built: "32", ran: "32", cached: "2", failed: "31", skipped: "33", start: "36" } as const;
const LABEL_WIDTH = 7;
const NEWLINE = 0x0a;
/** A line that never ends is printed in pieces, and a quiet task's output is kept from the end. */
const MAX_HELD_BYTES = 1024 * 1024;

type Label = keyof typeof COLOURS;

/**
 * `full` gives a line for each task that does something, and `verbose` one for every task and module.
 * `single` leaves standard output to its one target, unchanged. `quiet` speaks only of failures.
 */
export type Verbosity = "verbose" | "full" | "single" | "quiet";

export class Reporter implements BuildListener {
  readonly #out: Output;
  readonly #plan: Plan;
  readonly #verbosity: Verbosity;
  readonly #held = new Map<Task, Record<Stream, Buffer>>();
  readonly #startedAt = performance.now();

  constructor(out: Output, plan: Plan, verbosity: Verbosity) {
    this.#out = out;
    this.#plan = plan;
    this.#verbosity = verbosity;
  }

  started(task: Task, reason: string): void {
    const isPlainScript = this.#isPassedOn(task) && !task.cached;
    if (this.#verbosity !== "quiet" && !isCompile(task) && !isPlainScript) this.#line("start", task, reason);
  }

  output(task: Task, stream: Stream, data: Buffer): void {
    if (this.#isPassedOn(task)) {
      this.#write(stream, data);
      return;
    }
    const held = this.#held.get(task) ?? { stdout: Buffer.alloc(0), stderr: Buffer.alloc(0) };
    this.#held.set(task, held);
    const text = Buffer.concat([held[stream], data]);
    if (this.#verbosity === "quiet") {
      held[stream] = text.subarray(-MAX_HELD_BYTES);
      return;
    }
    const end = text.length > MAX_HELD_BYTES ? text.length : text.lastIndexOf(NEWLINE) + 1;
    this.#writePrefixed(task, stream, text.subarray(0, end));
    held[stream] = text.subarray(end);
  }

  finished(result: TaskResult): void {
    const { task, status, reason, diagnostics, skipped, compiled = [] } = result;
    const isQuiet = this.#verbosity === "quiet";
    const held = this.#held.get(task);
    this.#held.delete(task);
    if (held && (!isQuiet || status === "failed")) {
      for (const stream of ["stdout", "stderr"] as const) this.#writePrefixed(task, stream, held[stream]);
    }
    const isNews = this.#isNews(result);
    const label = skipped ? "skipped" : status === "built" && task.name !== BUILD ? "ran" : status;
    // A command gave its reason when it started.
    const hasStarted = !isCompile(task) && !skipped && status !== "cached" && reason !== "interrupted";
    if (isNews && status === "cached" && isCompile(task)) batchStatusLines();
    if (isNews) this.#line(label, task, hasStarted ? undefined : reason);
    if (this.#verbosity === "verbose")
      for (const file of compiled) this.#out.status(`  compiled ${printable(file)}`);
    const showsWarnings = isNews || this.#isPassedOn(task) || this.#verbosity === "full";
    this.#out.report(showsWarnings ? diagnostics : diagnostics.filter(isError));
  }

  warn(diagnostic: Diagnostic): void {
    this.#out.report([diagnostic]);
  }

  waiting(): void {
    this.#out.status("Waiting for another build of this workspace to finish");
  }

  summary(results: readonly TaskResult[], name: string): string {
    const count = (test: (result: TaskResult) => boolean): number => results.filter(test).length;
    const parts = [
      [count(({ status }) => status === "built"), name === BUILD ? "built" : "ran"],
      [count(({ status }) => status === "cached"), "cached"],
      [count(({ status, skipped }) => status === "failed" && !skipped), "failed"],
      [count(({ skipped }) => skipped === true), "skipped"],
    ].filter(([number]) => number !== 0);
    const total = plural(
      results.length,
      results.every(({ task }) => task.name === BUILD) ? "package" : "task",
    );
    const seconds = ((performance.now() - this.#startedAt) / 1000).toFixed(2);
    return `${total}: ${parts.map((part) => part.join(" ")).join(", ")} (${seconds} s)`;
  }

  #isNews({ task, status, reason, skipped }: TaskResult): boolean {
    if (this.#verbosity === "quiet" || (skipped && reason === "interrupted")) return false;
    if (this.#isPassedOn(task)) return status === "cached" || skipped === true;
    return this.#verbosity === "verbose" || reason !== "up to date" || !isCompile(task);
  }

  #isPassedOn(task: Task): boolean {
    return this.#verbosity === "single" && this.#plan.targets.has(task);
  }

  #line(label: Label, task: Task, reason: string | undefined): void {
    const padded = label.padEnd(LABEL_WIDTH);
    const shown = this.#out.colour ? `\x1b[${COLOURS[label]}m${padded}\x1b[0m` : padded;
    this.#out.status(`${shown} ${printable(reason ? `${nameOf(task)}: ${reason}` : nameOf(task))}`);
  }

  #writePrefixed(task: Task, stream: Stream, data: Buffer): void {
    if (data.length === 0) return;
    const lines = data.toString().replace(/\n$/, "").split("\n");
    const isAside = this.#verbosity === "quiet" || this.#verbosity === "single";
    this.#write(
      isAside ? "stderr" : stream,
      lines.map((line) => `${printable(nameOf(task))} | ${line}\n`).join(""),
    );
  }

  /** Under `--json`, standard output holds the report alone. */
  #write(stream: Stream, data: string | Buffer): void {
    const target = this.#out.json ? process.stderr : process[stream];
    // A reader such as `head` may close the pipe early, which is no reason to abandon the tasks.
    if (target.listenerCount("error") === 0) target.on("error", () => {});
    target.write(data);
  }
}

function nameOf(task: Task): string {
  return task.name === BUILD ? task.packageName : task.id;
}

/** Restored packages come by the hundred, and one write wakes the reader once. */
function batchStatusLines(): void {
  if (process.stderr.writableCorked > 0) return;
  process.stderr.cork();
  queueMicrotask(() => process.stderr.uncork());
}
