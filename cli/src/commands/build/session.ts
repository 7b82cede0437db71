import { type Plan, type Project, runPlan, type Task, type TaskResult } from "@pkg/builder";
import { buildHost, LazyCompiler } from "./host.ts";
import type { TaskInvocation } from "./options.ts";
import type { Reporter } from "./reporter.ts";
import { concurrencyOf } from "./selection.ts";

export interface Session {
  readonly project: Project;
  readonly plan: Plan;
  readonly reporter: Reporter;
  readonly signal: AbortSignal;
  readonly foreground?: Task | undefined;
  readonly sharesBacklog?: boolean;
  readonly sealKey?: string | undefined;
}

export async function runSession(invocation: TaskInvocation, session: Session): Promise<TaskResult[]> {
  const { reporter, ...request } = session;
  const { project } = request;
  const { force, concurrency, watch } = invocation.options ?? {};
  const compiler = new LazyCompiler();
  const host = buildHost(invocation, { workspace: project.workspace, listener: reporter, compiler });
  const options = { force, restartable: watch, concurrency: concurrencyOf(project, concurrency) };
  try {
    return await runPlan({ ...request, ...options, host });
  } finally {
    await compiler.close();
  }
}
