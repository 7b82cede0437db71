import { OPERATOR, revokeToken } from "@pkg/registry/admin";
import { defineCommand, ExitCode } from "../../command.ts";
import { DATABASE_OPTIONS, withDatabase } from "./location.ts";

export const command = defineCommand({
  usage: "ID|TOKEN --data DIR",
  example: "pkg registry token revoke 3f9a1c0b7d2e --data ./registry-data",
  options: DATABASE_OPTIONS,
  minArgs: 1,
  maxArgs: 1,
  async run(invocation) {
    const [key = ""] = invocation.args;
    const revoked = await withDatabase(invocation, (db) => revokeToken(db, OPERATOR, { key }));
    invocation.out.result({ revoked }, `revoked the token ${revoked.id} of ${revoked.user}`);
    return ExitCode.Ok;
  },
});
