import type { CommandGroup } from "../../command.ts";

export const REGISTRY_COMMANDS: CommandGroup = {};
