import type { CommandGroup } from "../../command.ts";

export const REGISTRY_COMMANDS: CommandGroup = {
  "registry serve": { summary: "Run a registry and build cache", load: () => import("./serve.ts") },
  "registry token create": { summary: "Make a token for a user", load: () => import("./token-create.ts") },
  "registry token list": { summary: "List tokens", load: () => import("./token-list.ts") },
  "registry token revoke": { summary: "End a token", load: () => import("./token-revoke.ts") },
  "registry user add": { summary: "Create a user who can log in", load: () => import("./user-add.ts") },
  "registry user password": { summary: "Set a user's password", load: () => import("./user-password.ts") },
  "registry user list": { summary: "List users", load: () => import("./user-list.ts") },
  "registry user remove": {
    summary: "Remove a user and their tokens",
    load: () => import("./user-remove.ts"),
  },
  "registry team add": { summary: "Give a team scopes and members", load: () => import("./team-add.ts") },
  "registry team remove": {
    summary: "Take scopes or members from a team",
    load: () => import("./team-remove.ts"),
  },
  "registry team list": { summary: "List teams", load: () => import("./team-list.ts") },
  "registry owners": { summary: "Set the owners of a package", load: () => import("./owners.ts") },
  "registry key list": { summary: "List the keys that sign versions", load: () => import("./key-list.ts") },
  "registry key rotate": {
    summary: "Sign with a new key from now on",
    load: () => import("./key-rotate.ts"),
  },
  "registry key withdraw": {
    summary: "Remove a key that has leaked",
    load: () => import("./key-withdraw.ts"),
  },
  "registry audit": { summary: "Show who changed what", load: () => import("./audit.ts") },
  "registry backup": { summary: "Copy a registry into a folder", load: () => import("./backup.ts") },
  "registry restore": { summary: "Make a registry from a backup", load: () => import("./restore.ts") },
};
