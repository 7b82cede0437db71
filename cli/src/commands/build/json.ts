import type { TaskResult } from "@pkg/builder";
import { diagnosticToJson } from "@pkg/diagnostics";

/** `packages` has the tasks of that name, one for each package; `tasks` has the others that they needed. */
export function resultsToJson(results: readonly TaskResult[], name: string, cwd: string): object {
  const describe = ({ task, status, reason, diagnostics, exitCode, compiled }: TaskResult): object => ({
    name: task.packageName,
    ...(task.name !== name && { task: task.name }),
    status,
    reason,
    ...(exitCode && { exitCode }),
    ...(compiled && { compiled }),
    ...(diagnostics.length > 0 && { diagnostics: diagnostics.map((each) => diagnosticToJson(each, cwd)) }),
  });
  const others = results.filter(({ task }) => task.name !== name).map(describe);
  return {
    packages: results.filter(({ task }) => task.name === name).map(describe),
    ...(others.length > 0 && { tasks: others }),
  };
}
