import type { CommandGroup } from "../../command.ts";

export const INIT_COMMANDS: CommandGroup = {
  init: { summary: "Start a project", load: () => import("./init.ts") },
};
