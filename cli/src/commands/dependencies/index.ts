import type { CommandGroup } from "../../command.ts";

export const DEPENDENCY_COMMANDS: CommandGroup = {
  add: { summary: "Add dependencies, and install them", load: () => import("./add.ts") },
  remove: { summary: "Remove dependencies", load: () => import("./remove.ts") },
  install: { summary: "Install what the manifests and pkg.lock ask for", load: () => import("./install.ts") },
  update: { summary: "Move dependencies to newer versions", load: () => import("./update.ts") },
  outdated: { summary: "List dependencies that have newer versions", load: () => import("./outdated.ts") },
  why: { summary: "Show what brings a package in", load: () => import("./why.ts") },
};
