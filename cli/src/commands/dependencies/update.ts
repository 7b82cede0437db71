import { quote } from "@pkg/diagnostics";
import { updateDependencies } from "@pkg/installer/project";
import { defineCommand, usageError } from "../../command.ts";
import { INSTALL_OPTIONS } from "./options.ts";
import { projectOptions } from "./project.ts";
import { reportInstall } from "./summary.ts";

export const command = defineCommand({
  usage: "[NAME...]",
  example: "pkg update --latest react react-dom",
  options: {
    latest: { help: "Move ranges and exact pins in the manifests too", short: "L" },
    ...INSTALL_OPTIONS,
  },
  maxArgs: Number.POSITIVE_INFINITY,
  async run(invocation) {
    const { args: names, options, out } = invocation;
    const versioned = names.find((name) => name.includes("@", 1));
    if (versioned !== undefined) {
      throw usageError(
        "`pkg update` takes names alone",
        `run ${quote(`pkg add ${versioned}`)} to choose a version`,
      );
    }
    const result = await updateDependencies({ ...projectOptions(invocation), names, latest: options.latest });
    const code = reportInstall(invocation, result);
    if (!options.latest && !result.lockfileChanged && !out.json) {
      out.status(
        "Nothing newer fits the manifests; `pkg update --latest` moves their ranges and exact pins too",
      );
    }
    return code;
  },
});
