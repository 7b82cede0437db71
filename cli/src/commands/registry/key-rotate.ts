import { rotateKey } from "@pkg/registry/admin";
import { defineCommand, ExitCode } from "../../command.ts";
import { DATABASE_OPTIONS, withDatabase } from "./location.ts";

export const command = defineCommand({
  usage: "--data DIR",
  example: "pkg registry key rotate --data ./registry-data",
  options: DATABASE_OPTIONS,
  async run(invocation) {
    const keyid = await withDatabase(invocation, rotateKey);
    invocation.out.result({ keyid }, `new versions are signed with ${keyid}; earlier signatures stay valid`);
    return ExitCode.Ok;
  },
});
