import { listTokens } from "@pkg/registry/admin";
import { columns } from "../../columns.ts";
import { defineCommand, ExitCode } from "../../command.ts";
import { DATABASE_OPTIONS, withDatabase } from "./location.ts";

export const command = defineCommand({
  usage: "--data DIR",
  example: "pkg registry token list --data ./registry-data",
  options: { ...DATABASE_OPTIONS, user: { value: "NAME", help: "Only this user's" } },
  async run(invocation) {
    const tokens = await withDatabase(invocation, (db) => listTokens(db, invocation.options.user));
    const rows = tokens.map((token) => [
      token.id,
      `${token.prefix}…`,
      token.user,
      token.readOnly ? "read-only" : "read-write",
      token.expiresAt?.slice(0, 10) ?? "never",
      token.label,
    ]);
    invocation.out.result(
      { tokens },
      columns([["ID", "TOKEN", "USER", "ACCESS", "EXPIRES", "LABEL"], ...rows]),
    );
    return ExitCode.Ok;
  },
});
