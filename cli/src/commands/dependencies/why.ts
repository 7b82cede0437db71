import { oneLine } from "@pkg/contracts/effects";
import { printable } from "@pkg/diagnostics";
import { type Explanation, explainDependency } from "@pkg/installer/project";
import { UNKNOWN_EFFECT } from "@pkg/manifest";
import { defineCommand, ExitCode } from "../../command.ts";
import { formatChain } from "./chains.ts";
import { PROJECT_OPTIONS } from "./options.ts";
import { projectOptions } from "./project.ts";

export const command = defineCommand({
  usage: "NAME[@RANGE]",
  example: "pkg why ms@2.0.0",
  options: PROJECT_OPTIONS,
  minArgs: 1,
  maxArgs: 1,
  async run(invocation) {
    const { args, out } = invocation;
    const { packages, warnings } = await explainDependency({
      ...projectOptions(invocation),
      selector: args[0] ?? "",
    });
    out.report(warnings);
    out.result({ packages }, packages.map(formatExplanation).join("\n\n"));
    return ExitCode.Ok;
  },
});

function formatExplanation({ id, effects, chains }: Explanation): string {
  const lines = chains.map((chain) => `  ${formatChain(chain)}`);
  // Every npm package is `unknown`, which would tell nothing.
  const isTelling = effects !== undefined && effects.join() !== UNKNOWN_EFFECT;
  const recorded = isTelling ? [oneLine(`  effects: ${effects.join(", ") || "none"}`)] : [];
  return [id, ...lines, ...recorded].map(printable).join("\n");
}
