import type { Manifest, Workspace } from "@pkg/manifest";
import type { TaskInvocation } from "../commands/build/options.ts";

/** The packages that `--filter` and `--affected` pick. Without them, the builder is not loaded. */
export async function chosenPackages(
  workspace: Workspace,
  invocation: TaskInvocation,
  unfiltered: readonly Manifest[],
): Promise<readonly Manifest[]> {
  const { filter, affected } = invocation.options ?? {};
  if (filter === undefined && affected === undefined) return unfiltered;
  const { Project } = await import("@pkg/builder");
  const { selectedPackages } = await import("../commands/build/selection.ts");
  const [, ...members] = workspace.packages;
  return selectedPackages(
    new Project(workspace),
    invocation,
    members.length > 0 ? members : workspace.packages,
  );
}
