import path from "node:path";
import { scriptEnvironment } from "@pkg/builder";
import { isFile } from "@pkg/files";
import { loadWorkspace, type Manifest } from "@pkg/manifest";
import { execCommand } from "@pkg/runner/exec";
import { defineCommand, ExitCode } from "../../command.ts";
import { installIfStale } from "../../program/install.ts";
import { chosenPackages } from "../../program/selection.ts";
import { shippedPath } from "../../shipped.ts";
import { interruptibly } from "../build/interrupt.ts";
import { SELECTION_OPTIONS } from "../build/options.ts";

export const command = defineCommand({
  usage: "COMMAND [ARGS...]",
  example: "pkg exec eslint src",
  options: SELECTION_OPTIONS,
  minArgs: 1,
  passThrough: () => [],
  async run(invocation) {
    const { args, options, cwd, env, out } = invocation;
    const workspace = loadWorkspace(cwd);
    const packages = await chosenPackages(workspace, invocation, [workspace.current]);
    // A member's command exists only once it is built. Other members are left alone: the command may be their linter.
    const owners = workspace.packages.filter((manifest) => manifest.bin.has(args[0] ?? ""));
    if (owners.length > 0) {
      const { buildPackages } = await import("../build/prerequisites.ts");
      if ((await buildPackages({ cwd, env, out }, { workspace, packages: owners })) !== ExitCode.Ok)
        return ExitCode.Failed;
    } else if (packages.some((manifest) => manifest.dependencies.length > 0)) {
      await installIfStale(workspace, invocation);
    }
    const isSelection = options.filter !== undefined || options.affected !== undefined;
    return interruptibly(async (signal) => {
      for (const manifest of packages) {
        const pkgScript = shippedPath("main.cjs");
        const variables = scriptEnvironment({ rootDir: workspace.root.dir, manifest, cwd, env, pkgScript });
        const code = await execCommand(withOwnCommand(manifest, args), {
          cwd: isSelection ? manifest.dir : cwd,
          env: variables,
          signal,
        });
        if (code !== 0) return code;
      }
      return ExitCode.Ok;
    });
  },
});

/** A compiled package's own command is in no `.bin` folder. A dependency's by that name comes first. */
function withOwnCommand({ dir, bin }: Manifest, args: readonly string[]): readonly string[] {
  const [name = "", ...rest] = args;
  if (!bin.has(name) || isFile(path.join(dir, "node_modules", ".bin", name))) return args;
  const launcher = path.join(dir, "dist", "_pkg", "bin", `${name}.js`);
  return isFile(launcher) ? [process.execPath, launcher, ...rest] : args;
}
