import type { CommandGroup } from "../../command.ts";

export const EFFECT_COMMANDS: CommandGroup = {};
