import type { CommandGroup } from "../../command.ts";

export const SHARING_COMMANDS: CommandGroup = {};
