import type { CommandGroup } from "../../command.ts";

export const EFFECT_COMMANDS: CommandGroup = {
  "import-summary": {
    summary: "Show every dependency, what is imported from it and its effects",
    load: () => import("./import-summary.ts"),
  },
};
