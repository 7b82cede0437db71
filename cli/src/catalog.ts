import type { CommandGroup } from "./command.ts";
import { CODE_COMMANDS } from "./commands/code/index.ts";
import { PROJECT_COMMANDS } from "./commands/project/index.ts";
import { SHARING_COMMANDS } from "./commands/sharing/index.ts";
import { UPKEEP_COMMANDS } from "./commands/upkeep/index.ts";

export const GROUPS: Readonly<Record<string, CommandGroup>> = {
  Project: PROJECT_COMMANDS,
  Code: CODE_COMMANDS,
  Sharing: SHARING_COMMANDS,
  Upkeep: UPKEEP_COMMANDS,
};

export const COMMANDS = new Map(Object.values(GROUPS).flatMap((group) => Object.entries(group)));
