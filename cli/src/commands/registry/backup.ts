import path from "node:path";
import { plural } from "@pkg/diagnostics";
import { backUp, openStorage } from "@pkg/registry/admin";
import { defineCommand, ExitCode } from "../../command.ts";
import { STORE_OPTIONS, storageLocation, withDatabase } from "./location.ts";

export const command = defineCommand({
  usage: "FOLDER --data DIR",
  example: "pkg registry backup ./backups/monday --data ./registry-data",
  options: STORE_OPTIONS,
  minArgs: 1,
  maxArgs: 1,
  async run(invocation) {
    const dir = path.resolve(invocation.cwd, invocation.args[0] ?? "");
    const rows = await withDatabase(invocation, async (db) =>
      backUp({ db, storage: await openStorage(storageLocation(invocation), invocation.env) }, dir),
    );
    invocation.out.result(
      { path: dir, rows },
      `backed up ${plural(rows.versions ?? 0, "version")} to ${dir}`,
    );
    return ExitCode.Ok;
  },
});
