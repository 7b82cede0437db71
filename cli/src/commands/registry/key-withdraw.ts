import { plural } from "@pkg/diagnostics";
import { withdrawKey } from "@pkg/registry/admin";
import { defineCommand, ExitCode } from "../../command.ts";
import { DATABASE_OPTIONS, withDatabase } from "./location.ts";

export const command = defineCommand({
  usage: "KEY --data DIR",
  example: "pkg registry key withdraw SHA256:2vPzk1… --data ./registry-data",
  options: DATABASE_OPTIONS,
  minArgs: 1,
  maxArgs: 1,
  async run(invocation) {
    const [id = ""] = invocation.args;
    const withdrawal = await withDatabase(invocation, (db) => withdrawKey(db, id));
    const lines = [
      `withdrew ${id}`,
      `signed ${plural(withdrawal.resigned, "version")} again, with ${withdrawal.keyid}`,
      "each machine that uses this registry should now run `pkg audit trust-keys URL`",
    ];
    invocation.out.result(withdrawal, lines.join("\n"));
    return ExitCode.Ok;
  },
});
