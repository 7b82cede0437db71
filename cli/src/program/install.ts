import type { Workspace } from "@pkg/manifest";
import type { Invocation } from "../command.ts";
import { ensureInstalled } from "../commands/dependencies/ensure-installed.ts";

/** A project of package.json files may be another tool's to install, so its node_modules is left alone. */
export async function installIfStale(
  workspace: Workspace,
  invocation: Pick<Invocation, "env" | "out">,
): Promise<void> {
  if (workspace.packages.some(({ format }) => format === "toml"))
    await ensureInstalled(workspace, invocation);
}
