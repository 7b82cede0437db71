import { OPERATOR, removeFromTeam } from "@pkg/registry/admin";
import { defineCommand, ExitCode, usageError } from "../../command.ts";
import { withDatabase } from "./location.ts";
import { printTeams, TEAM_OPTIONS } from "./teams.ts";

export const command = defineCommand({
  usage: "TEAM --data DIR",
  example: "pkg registry team remove shop --user release --data ./registry-data",
  options: TEAM_OPTIONS,
  minArgs: 1,
  maxArgs: 1,
  async run(invocation) {
    const [team = ""] = invocation.args;
    const { scope: scopes = [], user: users = [] } = invocation.options;
    if (scopes.length + users.length === 0) {
      throw usageError("nothing is named to remove", "add `--scope @SCOPE` or `--user NAME`");
    }
    await withDatabase(invocation, async (db) => {
      await removeFromTeam(db, OPERATOR, { team, scopes, users });
      await printTeams(db, invocation.out, team);
    });
    return ExitCode.Ok;
  },
});
