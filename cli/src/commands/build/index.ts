import type { CommandGroup } from "../../command.ts";

export const BUILD_COMMANDS: CommandGroup = {};
