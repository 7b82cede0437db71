import path from "node:path";
import { isFile } from "@pkg/files";
import { findWorkspace, loadWorkspace } from "@pkg/manifest";
import { knownTasks, runTasks } from "../commands/build/tasks.ts";
import type { RunInvocation } from "../commands/code/run.ts";
import { runFile } from "./run-file.ts";

export async function runScript(invocation: RunInvocation, name: string): Promise<number> {
  const { cwd, args, out } = invocation;
  const found = findWorkspace(cwd);
  // A file in no known language is told so, rather than that there is no such script.
  if (isFile(path.resolve(cwd, name)) && !(found && knownTasks(found).includes(name)))
    return runFile(invocation);
  const workspace = found ?? loadWorkspace(cwd);
  out.report(workspace.warnings);
  return runTasks(invocation, { workspace, name, args: args.slice(1) });
}
