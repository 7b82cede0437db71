import { addDependencies } from "@pkg/installer/project";
import { defineCommand, usageError } from "../../command.ts";
import { INSTALL_OPTIONS } from "./options.ts";
import { projectOptions } from "./project.ts";
import { reportInstall } from "./summary.ts";

const KINDS = ["dev", "optional", "peer"] as const;

export const command = defineCommand({
  usage: "NAME[@RANGE]...",
  example: "pkg add zod @types/node@^20",
  options: {
    dev: { help: "Add to dev-dependencies", short: "D" },
    optional: { help: "Add to optional-dependencies", short: "O" },
    peer: { help: "Add to peer-dependencies" },
    ...INSTALL_OPTIONS,
  },
  minArgs: 1,
  maxArgs: Number.POSITIVE_INFINITY,
  async run(invocation) {
    const { options, args } = invocation;
    if (options.dev && options.optional) {
      throw usageError("a dependency cannot be both --dev and --optional", "give one of them");
    }
    const kinds = KINDS.filter((kind) => options[kind]);
    return reportInstall(
      invocation,
      await addDependencies({ ...projectOptions(invocation), specs: args, kinds }),
    );
  },
});
