import type { CommandGroup } from "../../command.ts";

export const COMPLETION_COMMANDS: CommandGroup = {
  completions: {
    summary: "Print the script that makes Tab work in bash, zsh or fish",
    load: () => import("./completions.ts"),
  },
};
