import type { CommandGroup } from "../../command.ts";

export const STORE_COMMANDS: CommandGroup = {};
