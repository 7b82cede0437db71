import path from "node:path";
import { findWorkspace, hasOwnCommand, loadWorkspace, type Manifest } from "@pkg/manifest";
import { defineCommand, ExitCode } from "../../command.ts";
import { SCRIPT_EXTENSIONS, SOURCE_EXTENSIONS } from "../../languages.ts";
import { shippedPath } from "../../shipped.ts";
import { TASK_OPTIONS } from "../build/options.ts";
import { runTasks } from "../build/tasks.ts";

export const command = defineCommand({
  usage: "[FILE] [TEXT]",
  example: "pkg test shipping",
  options: TASK_OPTIONS,
  passThrough: () => [...Object.keys(TASK_OPTIONS), "json"],
  async run(invocation) {
    const { args, options, cwd, out } = invocation;
    const [first = "", second] = args;
    if (SOURCE_EXTENSIONS.includes(path.extname(first)) && !hasOwnRunner(cwd, first)) {
      const { testFile } = await import("../../program/test.ts");
      const code = (await testFile(path.resolve(cwd, first), second, invocation))
        ? ExitCode.Ok
        : ExitCode.Failed;
      out.exit(code);
      return code;
    }
    const workspace = loadWorkspace(cwd);
    out.report(workspace.warnings);
    const isSelection = options.filter !== undefined || options.affected !== undefined;
    const isAlone = !isSelection && (workspace.packages.length === 1 || workspace.current !== workspace.root);
    const text = args.slice(0, 1);
    const argv = [
      process.execPath,
      shippedPath("test-package.cjs"),
      isAlone ? "alone" : "among-others",
      ...text,
    ];
    const identity = ["pkg", "test", ...text, ...(isAlone || text.length === 0 ? [] : ["--filter=*"])];
    // One vitest or jest at the root often tests every member, with files that pkg's own runner cannot run.
    const isLeftToRoot = ({ format }: Manifest): boolean =>
      !isAlone && format === "json" && hasOwnCommand(workspace.root, "test");
    return runTasks(invocation, {
      workspace,
      name: "test",
      args,
      program: (manifest) =>
        hasOwnCommand(manifest, "test") ||
        (manifest.entries.size === 0 && (manifest.members || isLeftToRoot(manifest)))
          ? undefined
          : { argv, identity },
    });
  },
});

/** A JavaScript or TypeScript file is left to its package's `test` script, where there is one. */
function hasOwnRunner(cwd: string, file: string): boolean {
  const manifest = findWorkspace(cwd)?.current;
  return (
    SCRIPT_EXTENSIONS.includes(path.extname(file)) &&
    manifest !== undefined &&
    hasOwnCommand(manifest, "test")
  );
}
