import path from "node:path";
import { StringDecoder } from "node:string_decoder";
import { type Diagnostic, quote } from "@pkg/diagnostics";
import { isDirectory } from "@pkg/files";
import type { Stream } from "../host.ts";
import { ancestors } from "../keys/tsconfig.ts";
import type { LogEntry } from "../outputs/outcome.ts";
import type { Action, Task } from "../plan/task.ts";
import { type ChildRequest, runChild } from "./child.ts";
import type { RunContext } from "./context.ts";
import { scriptEnvironment } from "./environment.ts";
import type { Attempt } from "./execute.ts";
import { nestedVariables } from "./nesting.ts";
import { shellCommand } from "./shell.ts";

/** Of a cached task's output, this much of the end is kept for replay. */
const MAX_LOG_LENGTH = 1024 * 1024;
const NOT_FOUND = 127;

interface Step extends Pick<ChildRequest, "argv" | "verbatim"> {
  readonly event: string;
  readonly text: string;
}

/** Runs a task's commands one after another, and collects what they made. */
export async function commandTask(task: Task, context: RunContext): Promise<Attempt> {
  const { project, host, options, progress } = context;
  // The command may call pkg, which should find all that has been built so far.
  context.state.save();
  const env = {
    ...scriptEnvironment({ ...host, rootDir: project.rootDir, manifest: task.manifest }),
    ...nestedVariables(task, host.env, progress.holdsLock && !task.persistent ? project.rootDir : undefined),
  };
  const log = new Log();
  const onOutput = (stream: Stream, data: Buffer): void => {
    if (task.cached) log.add(stream, data);
    host.listener.output(task, stream, data);
  };
  const inForeground = task === options.foreground;
  for (const step of stepsOf(task.name, task.action, env)) {
    const exitCode = await runChild({
      ...step,
      cwd: task.manifest.dir,
      env: { ...env, npm_lifecycle_event: step.event, npm_lifecycle_script: step.text },
      signal: options.signal,
      onOutput: inForeground ? undefined : onOutput,
      holdInput: task.persistent,
      sharesTerminal: inForeground && process.stdin.isTTY === true && !options.restartable,
    });
    if (options.signal.aborted) return { diagnostics: [], exitCode };
    if (exitCode !== 0) return { diagnostics: [failure(task, step, exitCode)], exitCode };
  }
  const files = task.cached ? context.results.outputs(task).collect() : undefined;
  const diagnostics = files?.length === 0 && task.outputs.length > 0 ? [noOutputs(task)] : [];
  return { diagnostics, exitCode: 0, success: { files, outcome: { log: log.entries } } };
}

function stepsOf(name: string, action: Action, env: NodeJS.ProcessEnv): Step[] {
  if (action.kind === "program") return [{ argv: action.argv, event: name, text: action.identity.join(" ") }];
  const steps = action.kind === "script" ? action.steps : [];
  return steps.map((step) => ({ ...shellCommand(step, env), event: step.event, text: step.command }));
}

class Log {
  readonly entries: LogEntry[] = [];
  readonly #decoders = { stdout: new StringDecoder(), stderr: new StringDecoder() };
  #length = 0;

  add(stream: Stream, data: Buffer): void {
    const text = this.#decoders[stream].write(data);
    this.entries.push([stream, text]);
    this.#length += text.length;
    while (this.#length > MAX_LOG_LENGTH) this.#length -= this.entries.shift()?.[1].length ?? 0;
  }
}

function failure(task: Task, step: Step, exitCode: number): Diagnostic {
  return {
    code: "task-failed",
    message: `${quote(step.event)} failed in ${task.packageName}`,
    cause: `${quote(step.text)} exited with code ${exitCode}`,
    hint: hintFor(task, step, exitCode),
  };
}

function hintFor({ manifest }: Task, step: Step, exitCode: number): string {
  const folders = ancestors(manifest.dir, path.parse(manifest.dir).root);
  if (
    manifest.dependencies.length > 0 &&
    !folders.some((dir) => isDirectory(path.join(dir, "node_modules")))
  ) {
    return "its dependencies are not installed: run `pkg install`";
  }
  if (exitCode === NOT_FOUND && /(^|[\s;&|])(pnpm|yarn)\s/.test(step.text))
    return "a command was not found: install the package manager that this script calls, or write `pkg run` or `pkg exec` in its place";
  if (exitCode === NOT_FOUND)
    return "a command was not found: add the package that has it with `pkg add --dev`";
  return "its own output, above, says what went wrong";
}

function noOutputs(task: Task): Diagnostic {
  return {
    code: "task-no-outputs",
    severity: "warning",
    message: `${quote(task.id)} made no file that matches its outputs`,
    ...(task.at && { at: task.at }),
    cause: `it declares ${task.outputs.map(quote).join(", ")}`,
    hint: "correct `outputs`, or the cache will not bring back what it does make",
  };
}
