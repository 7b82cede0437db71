import { readAudit } from "@pkg/registry/admin";
import { columns } from "../../columns.ts";
import { defineCommand, ExitCode } from "../../command.ts";
import { DATABASE_OPTIONS, withDatabase } from "./location.ts";
import { wholeNumber } from "./values.ts";

export const command = defineCommand({
  usage: "[SUBJECT] --data DIR",
  example: "pkg registry audit @acme/money --data ./registry-data",
  options: {
    ...DATABASE_OPTIONS,
    user: { value: "NAME", help: "Only what this user did" },
    limit: { value: "N", help: "How many of the latest entries (default 100)" },
  },
  maxArgs: 1,
  async run(invocation) {
    const { user: actor, limit = "100" } = invocation.options;
    const query = { actor, subject: invocation.args[0], limit: wholeNumber("limit", limit, 1_000_000) };
    const entries = await withDatabase(invocation, (db) => readAudit(db, query));
    const rows = entries.map((entry) => [
      entry.at,
      entry.actor,
      entry.address,
      entry.action,
      entry.subject,
      entry.detail,
    ]);
    const heading = ["TIME", "USER", "ADDRESS", "ACTION", "SUBJECT", "DETAIL"];
    invocation.out.result({ entries }, columns([heading, ...rows]));
    return ExitCode.Ok;
  },
});
