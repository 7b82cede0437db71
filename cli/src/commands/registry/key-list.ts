import { listKeys } from "@pkg/registry/admin";
import { columns } from "../../columns.ts";
import { defineCommand, ExitCode } from "../../command.ts";
import { DATABASE_OPTIONS, withDatabase } from "./location.ts";

export const command = defineCommand({
  usage: "--data DIR",
  example: "pkg registry key list --data ./registry-data",
  options: DATABASE_OPTIONS,
  async run(invocation) {
    const keys = await withDatabase(invocation, listKeys);
    const rows = keys.map(({ keyid, createdAt, expires }) => [
      keyid,
      createdAt.slice(0, 10),
      expires === null ? "signing" : `retired ${expires.slice(0, 10)}`,
    ]);
    const none = "there is no key yet: the server makes one when it starts";
    invocation.out.result({ keys }, keys.length > 0 ? columns([["KEY", "MADE", "STATE"], ...rows]) : none);
    return ExitCode.Ok;
  },
});
