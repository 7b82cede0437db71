// A task's command may call pkg again. The tasks that are running above it travel in a variable.
import { DiagnosticError, quote } from "@pkg/diagnostics";
import { digest } from "../keys/digest.ts";
import type { Plan, Task } from "../plan/task.ts";

const RUNNING = "PKG_RUNNING_TASKS";
const LOCKED = "PKG_LOCKED_WORKSPACE";

function mark(task: Task): string {
  return digest(`${task.manifest.dir}#${task.name}`).slice(0, 12);
}

export function nestedVariables(
  task: Task,
  env: NodeJS.ProcessEnv,
  lockedDir: string | undefined,
): NodeJS.ProcessEnv {
  return { [RUNNING]: `${env[RUNNING] ?? ""} ${mark(task)}`.trim(), [LOCKED]: lockedDir ?? env[LOCKED] };
}

function isRunningAbove(task: Task, env: NodeJS.ProcessEnv): boolean {
  return env[RUNNING]?.includes(mark(task)) ?? false;
}

/** Waiting for a lock that the calling build holds would never end. */
export function isLockedAbove(rootDir: string, env: NodeJS.ProcessEnv): boolean {
  return env[LOCKED] === rootDir;
}

export function refuseRecursion(plan: Plan, env: NodeJS.ProcessEnv): void {
  const task = plan.tasks.find((each) => isRunningAbove(each, env));
  if (!task) return;
  throw new DiagnosticError({
    code: "task-recursion",
    message: `${quote(task.id)} starts itself again`,
    ...(task.at && { at: task.at }),
    cause: `its command calls pkg, which would run ${quote(task.name)} once more, without end`,
    hint: "remove that call from the script, or give the script another name",
  });
}
