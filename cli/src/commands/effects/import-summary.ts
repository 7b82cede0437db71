import { scopeOf } from "@pkg/compiler";
import { diagnosticToJson } from "@pkg/diagnostics";
import { summariseImports } from "@pkg/installer/project";
import { defineCommand, ExitCode } from "../../command.ts";
import { withCompiler } from "../../toolchain.ts";
import { PROJECT_OPTIONS } from "../dependencies/options.ts";
import { projectOptions } from "../dependencies/project.ts";
import { formatSummary } from "./tree.ts";

export const command = defineCommand({
  usage: "",
  example: "pkg import-summary --prod",
  options: { prod: { help: "Leave out dev-dependencies", short: "P" }, ...PROJECT_OPTIONS },
  async run(invocation) {
    const { options, cwd, out } = invocation;
    const { warnings, ...summary } = await withCompiler((compiler) =>
      summariseImports({
        ...projectOptions(invocation),
        prod: options.prod,
        importsOf: (workspace, member) => compiler.listImports(scopeOf(workspace, member)),
      }),
    );
    const diagnostics = warnings.map((warning) => diagnosticToJson(warning, cwd));
    out.result({ ...summary, diagnostics }, formatSummary(summary));
    out.report(warnings);
    return ExitCode.Ok;
  },
});
