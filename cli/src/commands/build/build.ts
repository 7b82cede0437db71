import { BUILD } from "@pkg/builder";
import { loadWorkspace } from "@pkg/manifest";
import { defineCommand } from "../../command.ts";
import { TASK_OPTIONS } from "./options.ts";
import { runTasks } from "./tasks.ts";

export const command = defineCommand({
  usage: "",
  example: "pkg build --filter @acme/shop",
  options: TASK_OPTIONS,
  async run(invocation) {
    const workspace = loadWorkspace(invocation.cwd);
    invocation.out.report(workspace.warnings);
    return runTasks(invocation, { workspace, name: BUILD });
  },
});
