import { listUsers } from "@pkg/registry/admin";
import { columns } from "../../columns.ts";
import { defineCommand, ExitCode } from "../../command.ts";
import { DATABASE_OPTIONS, withDatabase } from "./location.ts";

export const command = defineCommand({
  usage: "--data DIR",
  example: "pkg registry user list --data ./registry-data",
  options: DATABASE_OPTIONS,
  async run(invocation) {
    const users = await withDatabase(invocation, listUsers);
    const rows = users.map((user) => [user.name, user.hasPassword ? "password" : "tokens only", user.email]);
    invocation.out.result({ users }, columns([["USER", "LOGIN", "EMAIL"], ...rows]));
    return ExitCode.Ok;
  },
});
