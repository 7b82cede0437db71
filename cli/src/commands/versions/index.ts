import type { CommandGroup } from "../../command.ts";

export const VERSION_COMMANDS: CommandGroup = {
  diff: { summary: "Compare the APIs of two versions", load: () => import("./diff.ts") },
  version: {
    summary: "Give each changed package the version that it needs",
    load: () => import("./version.ts"),
  },
};
