import { hasStaleRebuilds } from "@pkg/installer/stale";
import type { Workspace } from "@pkg/manifest";
import type { Invocation } from "../command.ts";
import { ensureInstalled } from "../commands/dependencies/ensure-installed.ts";
import { OWN_LANGUAGES } from "../languages.ts";
import { buildId } from "../shipped.ts";

/**
 * A project of package.json files may be another tool's to install, so its node_modules is left alone,
 * unless pkg made it and it holds a package that this release has to compile.
 */
export async function installIfStale(
  workspace: Workspace,
  invocation: Pick<Invocation, "env" | "out">,
): Promise<void> {
  const isOurs = workspace.packages.some(({ format }) => format === "toml");
  if (isOurs || hasStaleRebuilds(workspace.root.dir, { compilerId: buildId(), languages: OWN_LANGUAGES }))
    await ensureInstalled(workspace, invocation);
}
