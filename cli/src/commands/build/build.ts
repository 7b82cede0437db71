import path from "node:path";
import { quote } from "@pkg/diagnostics";
import { defineCommand, ExitCode, usageError } from "../../command.ts";
import { SOURCE_EXTENSIONS } from "../../languages.ts";
import { MODULE_PATH_OPTIONS, modulePaths } from "../../program/options.ts";
import { TASK_OPTIONS } from "./options.ts";
import { reportIfSealed, sealKey } from "./sealed.ts";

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
    const key = sealKey(invocation);
    if (key !== undefined && reportIfSealed(invocation, key)) return ExitCode.Ok;
    const { buildWorkspace } = await import("./build-workspace.ts");
    return buildWorkspace(invocation, modulePaths(invocation), key);
  },
});
