import { editPackage, OPERATOR, setOwners } from "@pkg/registry/admin";
import { defineCommand, ExitCode } from "../../command.ts";
import { DATABASE_OPTIONS, withDatabase } from "./location.ts";

export const command = defineCommand({
  usage: "PACKAGE USER... --data DIR",
  example: "pkg registry owners left-behind release --data ./registry-data",
  options: DATABASE_OPTIONS,
  minArgs: 2,
  maxArgs: Number.POSITIVE_INFINITY,
  async run(invocation) {
    const [name = "", ...owners] = invocation.args;
    await withDatabase(invocation, (db) => editPackage(db, OPERATOR, { name, edit: setOwners(owners) }));
    invocation.out.result({ name, owners }, `${name} is now owned by ${owners.join(", ")}`);
    return ExitCode.Ok;
  },
});
