import { addUser, OPERATOR } from "@pkg/registry/admin";
import { defineCommand, ExitCode } from "../../command.ts";
import { askNewPassword } from "../sharing/prompt.ts";
import { DATABASE_OPTIONS, databaseLocation, withDatabase } from "./location.ts";

export const command = defineCommand({
  usage: "NAME --data DIR   (asks for the password, or reads it from standard input)",
  example: "pkg registry user add release --data ./registry-data",
  options: {
    ...DATABASE_OPTIONS,
    email: { value: "ADDRESS", help: "Shown with the packages that they own" },
  },
  minArgs: 1,
  maxArgs: 1,
  async run(invocation) {
    const [name = ""] = invocation.args;
    // A wrong command line is reported before anything is asked.
    databaseLocation(invocation);
    const user = { name, email: invocation.options.email, password: await askNewPassword() };
    await withDatabase(invocation, (db) => addUser(db, OPERATOR, user), { create: true });
    invocation.out.result({ user: name }, `added the user ${name}`);
    return ExitCode.Ok;
  },
});
