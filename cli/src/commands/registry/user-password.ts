import { OPERATOR, setPassword } from "@pkg/registry/admin";
import { defineCommand, ExitCode } from "../../command.ts";
import { askNewPassword } from "../sharing/prompt.ts";
import { DATABASE_OPTIONS, withDatabase } from "./location.ts";

export const command = defineCommand({
  usage: "NAME --data DIR   (asks for the password, or reads it from standard input)",
  example: "pkg registry user password release --data ./registry-data",
  options: DATABASE_OPTIONS,
  minArgs: 1,
  maxArgs: 1,
  async run(invocation) {
    const [name = ""] = invocation.args;
    await withDatabase(invocation, async (db) =>
      setPassword(db, OPERATOR, { name, password: await askNewPassword() }),
    );
    invocation.out.result({ user: name }, `set the password of ${name}; their tokens still work`);
    return ExitCode.Ok;
  },
});
