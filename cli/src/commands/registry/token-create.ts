import { createToken, DEFAULT_TOKEN_LIFETIME, OPERATOR } from "@pkg/registry/admin";
import { defineCommand, ExitCode, usageError } from "../../command.ts";
import { DATABASE_OPTIONS, withDatabase } from "./location.ts";
import { duration } from "./values.ts";

export const command = defineCommand({
  usage: "--data DIR --user NAME",
  example: "pkg registry token create --data ./registry-data --user ci --read-only",
  options: {
    ...DATABASE_OPTIONS,
    user: { value: "NAME", help: "Whose token it is; the user is created if need be" },
    "read-only": { help: "It can install and read the build cache, but change nothing" },
    expires: { value: "TIME", help: "How long it lasts, or `never` (default 90d)" },
    label: { value: "TEXT", help: "What it is for, shown in the list" },
  },
  async run(invocation) {
    const { user, label = "", expires, "read-only": readOnly = false } = invocation.options;
    if (user === undefined) throw usageError("a token needs a user", "add `--user NAME`");
    const request = { user, label, readOnly, lifetime: lifetimeOf(expires) };
    const created = await withDatabase(invocation, (db) => createToken(db, OPERATOR, request), {
      create: true,
    });
    invocation.out.result(created, created.token);
    return ExitCode.Ok;
  },
});

function lifetimeOf(expires: string | undefined): number {
  if (expires === undefined) return DEFAULT_TOKEN_LIFETIME;
  return expires === "never" ? Number.POSITIVE_INFINITY : duration("expires", expires);
}
