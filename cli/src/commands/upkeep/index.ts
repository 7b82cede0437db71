import type { CommandGroup } from "../../command.ts";

export const UPKEEP_COMMANDS: CommandGroup = {};
