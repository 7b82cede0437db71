import { defineCommand, ExitCode } from "../../command.ts";
import { DATABASE_OPTIONS, withDatabase } from "./location.ts";
import { printTeams } from "./teams.ts";

export const command = defineCommand({
  usage: "--data DIR",
  example: "pkg registry team list --data ./registry-data",
  options: DATABASE_OPTIONS,
  async run(invocation) {
    await withDatabase(invocation, (db) => printTeams(db, invocation.out));
    return ExitCode.Ok;
  },
});
