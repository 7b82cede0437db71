import type { CommandGroup } from "../../command.ts";

export const CODE_COMMANDS: CommandGroup = {};
