import { oneLine } from "../../columns.ts";
import { defineCommand, ExitCode } from "../../command.ts";
import { ACCOUNT_OPTIONS, withSession } from "./session.ts";

export const command = defineCommand({
  usage: "",
  example: "pkg whoami --scope @acme",
  options: ACCOUNT_OPTIONS,
  run: (invocation) =>
    withSession(invocation, async (session) => {
      const registry = session.registryFor(invocation.options.scope);
      session.checkWritable(registry);
      const user = await session.userAt(registry.url);
      invocation.out.result({ registry: registry.url, user }, oneLine(user));
      return ExitCode.Ok;
    }),
});
