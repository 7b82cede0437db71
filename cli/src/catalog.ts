import type { CommandGroup } from "./command.ts";
import { AUDIT_COMMANDS } from "./commands/audit/index.ts";
import { BUILD_COMMANDS } from "./commands/build/index.ts";
import { CODE_COMMANDS } from "./commands/code/index.ts";
import { COMPLETION_COMMANDS } from "./commands/completions/index.ts";
import { DEPENDENCY_COMMANDS } from "./commands/dependencies/index.ts";
import { EFFECT_COMMANDS } from "./commands/effects/index.ts";
import { INIT_COMMANDS } from "./commands/init/index.ts";
import { REGISTRY_COMMANDS } from "./commands/registry/index.ts";
import { SHARING_COMMANDS } from "./commands/sharing/index.ts";
import { STORE_COMMANDS } from "./commands/store/index.ts";
import { VERSION_COMMANDS } from "./commands/versions/index.ts";

export const GROUPS: Readonly<Record<string, CommandGroup>> = {
  Project: { ...INIT_COMMANDS, ...DEPENDENCY_COMMANDS, ...EFFECT_COMMANDS, ...AUDIT_COMMANDS },
  Code: { ...CODE_COMMANDS, ...BUILD_COMMANDS },
  Sharing: { ...VERSION_COMMANDS, ...SHARING_COMMANDS },
  Upkeep: { ...STORE_COMMANDS, ...REGISTRY_COMMANDS, ...COMPLETION_COMMANDS },
};

export const COMMANDS = new Map(Object.values(GROUPS).flatMap((group) => Object.entries(group)));
