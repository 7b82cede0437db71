import type { CommandGroup } from "../../command.ts";

export const AUDIT_COMMANDS: CommandGroup = {
  audit: { summary: "Look up known vulnerabilities in what is locked", load: () => import("./audit.ts") },
  "audit signatures": {
    summary: "Check the signature of every locked package",
    load: () => import("./signatures.ts"),
  },
  "audit trust-keys": {
    summary: "Accept a change of a registry's signing keys",
    load: () => import("./trust-keys.ts"),
  },
};
