import { findUpToDate } from "@pkg/installer/up-to-date";
import type { Workspace } from "@pkg/manifest";
import type { Invocation } from "../../command.ts";
import { stampKey } from "./options.ts";

/** Installs if the manifests, the lockfile or node_modules have changed since the last install. */
export async function ensureInstalled(
  workspace: Workspace,
  { env, out }: Pick<Invocation, "env" | "out">,
): Promise<void> {
  const cwd = workspace.root.dir;
  // Someone who chose `--prod` does not want the dev-dependencies fetched behind their back.
  if ([stampKey(), stampKey({ prod: true })].some((key) => findUpToDate(cwd, key))) return;
  const { installOnTheWay } = await import("./run-install.ts");
  await installOnTheWay({ cwd, env, out });
}
