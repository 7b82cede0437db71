import path from "node:path";
import { BUILD } from "@pkg/builder";
import { quote } from "@pkg/diagnostics";
import { loadWorkspace } from "@pkg/manifest";
import { defineCommand, usageError } from "../../command.ts";
import { MODULE_PATH_OPTIONS, modulePaths } from "../../program/options.ts";
import { SOURCE_EXTENSIONS } from "./extensions.ts";
import { TASK_OPTIONS } from "./options.ts";
import { runTasks } from "./tasks.ts";

export const command = defineCommand({
  usage: "[FILE]",
  example: "pkg build --filter @acme/shop",
  options: { ...TASK_OPTIONS, ...MODULE_PATH_OPTIONS },
  maxArgs: 1,
  async run(invocation) {
    const [file] = invocation.args;
    if (file !== undefined) {
      if (!SOURCE_EXTENSIONS.includes(path.extname(file))) {
        throw usageError(
          `${quote(file)} is not a source file`,
          `for one package, run ${quote(`pkg build --filter ${file}`)}`,
        );
      }
      return (await import("../../program/build-file.ts")).buildFile(invocation);
    }
    const paths = modulePaths(invocation);
    const workspace = loadWorkspace(paths.base);
    invocation.out.report(workspace.warnings);
    return runTasks({ ...invocation, modulePaths: paths }, { workspace, name: BUILD });
  },
});
