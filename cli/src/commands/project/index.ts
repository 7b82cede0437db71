import type { CommandGroup } from "../../command.ts";

export const PROJECT_COMMANDS: CommandGroup = {};
