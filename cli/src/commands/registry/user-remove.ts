import { OPERATOR, removeUser } from "@pkg/registry/admin";
import { defineCommand, ExitCode } from "../../command.ts";
import { DATABASE_OPTIONS, withDatabase } from "./location.ts";

export const command = defineCommand({
  usage: "NAME --data DIR",
  example: "pkg registry user remove release --data ./registry-data",
  options: DATABASE_OPTIONS,
  minArgs: 1,
  maxArgs: 1,
  async run(invocation) {
    const [name = ""] = invocation.args;
    await withDatabase(invocation, (db) => removeUser(db, OPERATOR, name));
    invocation.out.result({ removed: name }, `removed ${name} and their tokens; their packages stay`);
    return ExitCode.Ok;
  },
});
