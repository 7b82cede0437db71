import type { CommandGroup } from "../../command.ts";

export const DEPENDENCY_COMMANDS: CommandGroup = {};
