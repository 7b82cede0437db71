import { BUILD, Project, planTasks } from "@pkg/builder";
import type { Manifest, Workspace } from "@pkg/manifest";
import { ExitCode } from "../../command.ts";
import { installIfStale } from "../../program/install.ts";
import { interruptedCode, interruptibly } from "./interrupt.ts";
import type { TaskInvocation } from "./options.ts";
import { Reporter } from "./reporter.ts";
import { runSession } from "./session.ts";

export interface BuildRequest {
  readonly workspace: Workspace;
  readonly packages: readonly Manifest[];
  /** Build what the packages depend on, and not the packages themselves unless one needs another. */
  readonly onlyDependencies?: boolean;
}

/** Installs and builds on another command's behalf. Prints only failures, and gives the exit code. */
export async function buildPackages(invocation: TaskInvocation, request: BuildRequest): Promise<number> {
  const { workspace, onlyDependencies } = request;
  const project = new Project(workspace);
  const packages = onlyDependencies ? [...project.allDependenciesOf(request.packages)] : request.packages;
  const plan = planTasks(project, { name: BUILD, packages });
  await installIfStale(workspace, invocation);
  if (plan.tasks.length === 0) return ExitCode.Ok;
  // The calling command's own `--force` or `--filter` may mean something else.
  const { cwd, env, out } = invocation;
  return interruptibly(async (signal) => {
    const reporter = new Reporter(out, plan, "quiet");
    const results = await runSession({ cwd, env, out }, { project, plan, reporter, signal });
    if (signal.aborted) return interruptedCode(signal);
    return results.some(({ status }) => status === "failed") ? ExitCode.Failed : ExitCode.Ok;
  });
}
