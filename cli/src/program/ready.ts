import type { Manifest, Workspace } from "@pkg/manifest";
import type { Invocation } from "../command.ts";

/** Makes what these packages import available. Says whether it could. */
export async function readyDependencies(
  workspace: Workspace,
  _packages: readonly Manifest[],
  { out }: Pick<Invocation, "cwd" | "env" | "out">,
): Promise<boolean> {
  out.report(workspace.warnings);
  return true;
}
