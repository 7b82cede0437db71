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
  const { selectedIn } = await import("../commands/build/selection.ts");
  const selected = await selectedIn(workspace, invocation);
  // As for tasks, a glob or a negation does not pick the root of a workspace.
  const namesRoot = filter?.some((text) => [workspace.root.name, ".", "./", "//"].includes(text));
  return selected.filter((manifest) => manifest.members === undefined || namesRoot);
}
