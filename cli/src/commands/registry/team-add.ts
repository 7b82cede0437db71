import { addToTeam, OPERATOR } from "@pkg/registry/admin";
import { defineCommand, ExitCode } from "../../command.ts";
import { withDatabase } from "./location.ts";
import { printTeams, TEAM_OPTIONS } from "./teams.ts";

export const command = defineCommand({
  usage: "TEAM --data DIR",
  example: "pkg registry team add shop --scope @acme --user release --data ./registry-data",
  options: { ...TEAM_OPTIONS, "read-only": { help: "These users may install, but not publish" } },
  minArgs: 1,
  maxArgs: 1,
  async run(invocation) {
    const [team = ""] = invocation.args;
    const { scope: scopes = [], user: users = [], "read-only": readOnly } = invocation.options;
    await withDatabase(invocation, async (db) => {
      await addToTeam(db, OPERATOR, { team, scopes, users, role: readOnly ? "reader" : "publisher" });
      await printTeams(db, invocation.out, team);
    });
    return ExitCode.Ok;
  },
});
