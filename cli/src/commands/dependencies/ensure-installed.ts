import { findUpToDate } from "@pkg/installer/up-to-date";
import type { Workspace } from "@pkg/manifest";
import type { Invocation } from "../../command.ts";
import { type InstallExtent, stampKey } from "./options.ts";

/** Someone who left out dev-dependencies or scripts does not want them fetched or run behind their back. */
const EXTENTS_THAT_STAND: readonly InstallExtent[] = [
  {},
  { prod: true },
  { "ignore-scripts": true },
  { prod: true, "ignore-scripts": true },
];

/** Installs if the manifests, the lockfile or node_modules have changed since the last install. */
export async function ensureInstalled(
  workspace: Workspace,
  { env, out }: Pick<Invocation, "env" | "out">,
): Promise<void> {
  const cwd = workspace.root.dir;
  if (EXTENTS_THAT_STAND.some((extent) => findUpToDate(cwd, stampKey(extent)))) return;
  const { installOnTheWay } = await import("./run-install.ts");
  await installOnTheWay({ cwd, env, out });
}
