import path from "node:path";
import { plural } from "@pkg/diagnostics";
import { openStorage, restore } from "@pkg/registry/admin";
import { defineCommand, ExitCode } from "../../command.ts";
import { databaseLocation, STORE_OPTIONS, storageLocation } from "./location.ts";

export const command = defineCommand({
  usage: "FOLDER --data DIR",
  example: "pkg registry restore ./backups/monday --data ./new-registry-data",
  options: STORE_OPTIONS,
  minArgs: 1,
  maxArgs: 1,
  async run(invocation) {
    const dir = path.resolve(invocation.cwd, invocation.args[0] ?? "");
    const database = databaseLocation(invocation);
    const storage = await openStorage(storageLocation(invocation), invocation.env);
    const rows = await restore(dir, { database, storage });
    invocation.out.result({ rows }, `restored ${plural(rows.versions ?? 0, "version")}`);
    return ExitCode.Ok;
  },
});
