import path from "node:path";
import { isDirectory, isReadOnly, isWritable } from "@pkg/files";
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
  if (!isOurs && !hasStaleRebuilds(workspace.root.dir, { compilerId: buildId(), languages: OWN_LANGUAGES }))
    return;
  try {
    await ensureInstalled(workspace, invocation);
  } catch (error) {
    // Copying a project into a container's image makes its install look stale, and nothing can mend it there.
    const { dir } = workspace.root;
    if (!isReadOnly(error) || isWritable(dir) || !isDirectory(path.join(dir, "node_modules"))) throw error;
    invocation.out.report([
      {
        code: "file-system",
        severity: "warning",
        message: "this project is read-only, so node_modules is used without being checked",
        hint: "if it is out of date, run `pkg install` as a user who may write there",
      },
    ]);
  }
}
