import path from "node:path";
import { pkgHome } from "@pkg/manifest/home";
import { findProgram, isCurrent, type ProgramKey, startProgram } from "@pkg/runner/start";
import { defineCommand, ExitCode, type Invocation } from "../../command.ts";
import type { Output } from "../../output.ts";
import { MODULE_PATH_OPTIONS, modulePaths } from "../../program/options.ts";
import { buildId, shippedPath } from "../../shipped.ts";

const OPTIONS = {
  entry: { help: "Call this export of the file, and print its result", value: "NAME" },
  ...MODULE_PATH_OPTIONS,
} as const;

export type RunInvocation = Invocation<typeof OPTIONS>;

export const command = defineCommand({
  usage: "[FILE|SCRIPT] [ARGS...]",
  example: "pkg run src/main.cor",
  options: OPTIONS,
  passThrough: ["entry", "sources", "build-dir", "base-path"],
  async run(invocation) {
    const { options, env, cwd, out } = invocation;
    const [target = ".", ...args] = invocation.args;
    const paths = modulePaths(invocation);
    const key: ProgramKey = {
      target: path.resolve(paths.base, target),
      entry: options.entry,
      searchDirs: paths.searchDirs,
      toolchain: `${buildId()} ${shippedPath()}`,
    };
    const loneDir = paths.buildDir ?? path.join(pkgHome(env), "run");
    let program = findProgram(key, { dir: loneDir, only: paths.buildDir !== undefined });
    if (!program || program.needsMembers || !isCurrent(program)) {
      const { prepareRun } = await import("../../program/prepare.ts");
      const prepared = await prepareRun(invocation, { key, paths, loneDir, saved: program });
      if (typeof prepared === "number") return prepared;
      program = prepared;
    }
    return startProgram(program, { args, onFailure: (error) => void exitWith(error, cwd, out) });
  },
});

/** Ends the process, since a server or a timer of the program would otherwise keep it alive. */
async function exitWith(error: unknown, cwd: string, out: Output): Promise<void> {
  const { explainFailure } = await import("@pkg/runner/failure");
  out.report(explainFailure(error, { cwd, shippedDir: shippedPath() }));
  process.stdout.write("", () => process.stderr.write("", () => process.exit(ExitCode.Failed)));
}
