import { type Manifest, memberGraph, type Workspace } from "@pkg/manifest";
import { ExitCode, type Invocation } from "../command.ts";
import { installIfStale } from "./install.ts";

export function dependsOnMembers(workspace: Workspace, packages: readonly Manifest[]): boolean {
  const { dependencies } = memberGraph(workspace);
  return packages.some((manifest) => (dependencies.get(manifest)?.length ?? 0) > 0);
}

/** Installs and builds what these packages import, where that is stale. Says whether it succeeded. */
export async function readyDependencies(
  workspace: Workspace,
  packages: readonly Manifest[],
  { cwd, env, out }: Pick<Invocation, "cwd" | "env" | "out">,
): Promise<boolean> {
  out.report(workspace.warnings);
  if (dependsOnMembers(workspace, packages)) {
    const { buildPackages } = await import("../commands/build/prerequisites.ts");
    return (
      (await buildPackages({ cwd, env, out }, { workspace, packages, onlyDependencies: true })) ===
      ExitCode.Ok
    );
  }
  // With nothing to install, running a file should not leave a lockfile behind.
  if (packages.some((manifest) => manifest.dependencies.length > 0))
    await installIfStale(workspace, { env, out });
  return true;
}
