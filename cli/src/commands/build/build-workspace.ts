import { BUILD } from "@pkg/builder";
import { loadWorkspace } from "@pkg/manifest";
import type { ModulePaths } from "../../program/options.ts";
import type { TaskInvocation } from "./options.ts";
import { runTasks } from "./tasks.ts";

export function buildWorkspace(
  invocation: TaskInvocation,
  modulePaths: ModulePaths,
  sealKey: string | undefined,
): Promise<number> {
  const workspace = loadWorkspace(modulePaths.base);
  invocation.out.report(workspace.warnings);
  return runTasks({ ...invocation, modulePaths }, { workspace, name: BUILD, sealKey });
}
