import { Project, taskNames } from "@pkg/builder";
import type { Workspace } from "@pkg/manifest";
import { installIfStale } from "../../program/install.ts";
import { interruptibly } from "./interrupt.ts";
import type { TaskInvocation } from "./options.ts";
import { planRequest, runPlanned, type TaskRequest } from "./request.ts";

/** The names that `pkg run NAME` knows in this workspace. */
export function knownTasks(workspace: Workspace): string[] {
  return taskNames(new Project(workspace), workspace.packages);
}

/** Runs a task or script in the selected packages, reports on it, and gives the exit code. */
export async function runTasks(invocation: TaskInvocation, request: TaskRequest): Promise<number> {
  if (invocation.options?.watch) return (await import("./watch.ts")).watchTasks(invocation, request);
  const planned = await planRequest(invocation, request);
  await installIfStale(request.workspace, invocation);
  return interruptibly((signal) => runPlanned(invocation, planned, signal));
}
