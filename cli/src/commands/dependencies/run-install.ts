// Apart from the commands that call it, so that an install with nothing to do loads none of this.
import { printable } from "@pkg/diagnostics";
import { type InstallOptions, installProject } from "@pkg/installer/project";
import { gainLines } from "./gains.ts";
import { type ProjectInvocation, projectOptions } from "./project.ts";
import { reportInstall, totalLines } from "./summary.ts";

export async function install(
  invocation: ProjectInvocation,
  options: Partial<InstallOptions>,
): Promise<number> {
  return reportInstall(invocation, await installProject({ ...projectOptions(invocation), ...options }));
}

/** Standard output belongs to the command that needed the install, so this speaks on standard error. */
export async function installOnTheWay(invocation: ProjectInvocation): Promise<void> {
  const result = await installProject(projectOptions(invocation));
  invocation.out.report(result.warnings);
  if (result.added + result.removed > 0) invocation.out.status(totalLines(result).join("\n"));
  const gained = gainLines(result.effectsGained);
  if (gained.length > 0) invocation.out.status(printable(gained.join("\n")));
}
