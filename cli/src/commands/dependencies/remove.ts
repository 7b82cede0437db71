import { removeDependencies } from "@pkg/installer/project";
import { defineCommand } from "../../command.ts";
import { INSTALL_OPTIONS } from "./options.ts";
import { projectOptions } from "./project.ts";
import { reportInstall } from "./summary.ts";

export const command = defineCommand({
  usage: "NAME...",
  example: "pkg remove lodash",
  options: INSTALL_OPTIONS,
  minArgs: 1,
  maxArgs: Number.POSITIVE_INFINITY,
  async run(invocation) {
    const result = await removeDependencies({ ...projectOptions(invocation), names: invocation.args });
    return reportInstall(invocation, result);
  },
});
