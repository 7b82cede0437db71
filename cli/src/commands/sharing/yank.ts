import semver from "semver";
import { defineCommand, ExitCode, usageError } from "../../command.ts";
import { parseTarget } from "./published.ts";
import { REGISTRY_OPTION, withSession } from "./session.ts";

export const command = defineCommand({
  usage: "NAME@VERSION",
  example: 'pkg yank @acme/money@1.2.0 --reason "rounds the wrong way"',
  options: {
    ...REGISTRY_OPTION,
    reason: { value: "TEXT", help: "Shown to those who ask for the version" },
    undo: { help: "Offer the version again" },
  },
  minArgs: 1,
  maxArgs: 1,
  run: (invocation) =>
    withSession(invocation, async (session) => {
      const { args, options, out } = invocation;
      const { name, selector } = parseTarget(args[0] ?? "");
      const version = semver.valid(selector);
      if (version === null) throw usageError("a yank needs one exact version", `write it like ${name}@1.2.3`);
      const registry = session.registryFor(name);
      session.checkWritable(registry);

      const url = new URL(`./-/package/${name.replace("/", "%2f")}/yanked/${version}`, registry.url);
      const request = options.undo
        ? ({ method: "DELETE" } as const)
        : ({ method: "PUT", body: { reason: options.reason } } as const);
      await session.send({ url, ...request, purpose: `yank ${name}@${version}` });
      const text = options.undo
        ? `${name}@${version} can be chosen again`
        : `yanked ${name}@${version}; lockfiles that name it still install`;
      out.result({ name, version, yanked: !options.undo }, text);
      return ExitCode.Ok;
    }),
});
