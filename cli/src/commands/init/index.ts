import type { CommandGroup } from "../../command.ts";

export const INIT_COMMANDS: CommandGroup = {};
