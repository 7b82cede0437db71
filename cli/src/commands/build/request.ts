import {
  BUILD,
  defaultScope,
  isCompile,
  type Plan,
  type PlanRequest,
  Project,
  planTasks,
  type TaskResult,
  taskNames,
} from "@pkg/builder";
import { DiagnosticError, didYouMean, quote } from "@pkg/diagnostics";
import type { Workspace } from "@pkg/manifest";
import { ExitCode } from "../../command.ts";
import { interruptedCode } from "./interrupt.ts";
import { resultsToJson } from "./json.ts";
import type { TaskInvocation } from "./options.ts";
import { Reporter } from "./reporter.ts";
import { concurrencyOf, selectedPackages } from "./selection.ts";
import { runSession } from "./session.ts";

export interface TaskRequest extends Omit<PlanRequest, "packages"> {
  readonly workspace: Workspace;
  readonly sealKey?: string | undefined;
}

export interface Planned {
  readonly project: Project;
  readonly plan: Plan;
  readonly request: TaskRequest;
}

export async function planRequest(invocation: TaskInvocation, request: TaskRequest): Promise<Planned> {
  const { workspace, name, program } = request;
  const project = new Project(workspace);
  concurrencyOf(project, invocation.options?.concurrency);
  const scope = defaultScope(project, name);
  const packages = await selectedPackages(project, invocation, scope);
  const plan = planTasks(project, { ...request, packages });
  const mayBeEmpty = name === BUILD || program || invocation.options?.["if-present"];
  if (plan.tasks.length > 0 || mayBeEmpty) return { project, plan, request };
  const known = taskNames(project, workspace.packages);
  // In CI it is no failure that a change leaves a task with nothing to do.
  if (known.includes(name) && invocation.options?.affected !== undefined) return { project, plan, request };
  const here = taskNames(project, packages);
  throw new DiagnosticError({
    code: "task-not-found",
    message: `there is no task or script ${quote(name)}${known.includes(name) ? " in the selected packages" : ""}`,
    ...(here.length > 0 && {
      cause: `there ${here.length === 1 ? "is" : "are"} ${here.map(quote).join(", ")}`,
    }),
    hint: known.includes(name)
      ? "another package has it: run it from the workspace's root, without `--filter`"
      : (didYouMean(name, known) ?? "add it under `[scripts]` in the manifest"),
  });
}

export async function runPlanned(
  invocation: TaskInvocation,
  { project, plan, request }: Planned,
  signal: AbortSignal,
): Promise<number> {
  const { out, cwd } = invocation;
  const { name, args } = request;
  // `pkg build` always reports; `pkg run build` runs a lone script as it would any other.
  const [first] = plan.targets;
  const only =
    first && plan.targets.size === 1 && args !== undefined && !isCompile(first) ? first : undefined;
  const reporter = new Reporter(
    out,
    plan,
    only ? "single" : invocation.options?.verbose ? "verbose" : "full",
  );
  const foreground = only && !only.cached && !out.json ? only : undefined;
  const results = await runSession(invocation, {
    project,
    plan,
    reporter,
    signal,
    foreground,
    sharesBacklog: name === BUILD,
    sealKey: request.sealKey,
  });
  if (results.length === 0) out.status(nothingToDo(name, invocation));
  else if (!only && !signal.aborted) out.status(reporter.summary(results, name));
  out.result(resultsToJson(results, name, cwd), "");
  return signal.aborted
    ? interruptedCode(signal)
    : exitCodeOf(
        results,
        results.find(({ task }) => task === only),
      );
}

/** A lone script's exit code is passed on, as npm does. */
function exitCodeOf(results: readonly TaskResult[], only: TaskResult | undefined): number {
  if (results.every(({ status }) => status !== "failed")) return ExitCode.Ok;
  return (only?.task.action.kind === "script" && only.exitCode) || ExitCode.Failed;
}

function nothingToDo(name: string, { options }: TaskInvocation): string {
  const verb = name === BUILD || name === "test" ? name : "run";
  if (options?.affected !== undefined)
    return `Nothing to ${verb}: the changes affect no package that has this task`;
  return `Nothing to ${verb}${name === BUILD ? ": no selected package has an `entry` or a `build` script" : ""}`;
}
