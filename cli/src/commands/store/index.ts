import type { CommandGroup } from "../../command.ts";

export const STORE_COMMANDS: CommandGroup = {
  "store verify": {
    summary: "Check every file in the store against its hash",
    load: () => import("./verify.ts"),
  },
  "store prune": {
    summary: "Remove the packages that no project uses from the store",
    load: () => import("./prune.ts"),
  },
};
