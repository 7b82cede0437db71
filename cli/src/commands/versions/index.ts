import type { CommandGroup } from "../../command.ts";

export const VERSION_COMMANDS: CommandGroup = {};
