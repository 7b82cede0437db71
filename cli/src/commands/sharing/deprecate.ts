import { quote } from "@pkg/diagnostics";
import { packageUrl } from "@pkg/registry-client";
import semver from "semver";
import { defineCommand, ExitCode, usageError } from "../../command.ts";
import { noMatchingVersion, parseTarget, requireMetadata } from "./published.ts";
import { REGISTRY_OPTION, withSession } from "./session.ts";

export const command = defineCommand({
  usage: "NAME[@RANGE] MESSAGE",
  example: 'pkg deprecate "@acme/money@<2" "use version 2"',
  options: { ...REGISTRY_OPTION, undo: { help: "Take the warning away, as an empty message does" } },
  minArgs: 1,
  maxArgs: 2,
  run: (invocation) =>
    withSession(invocation, async (session) => {
      const { args, options, out } = invocation;
      const { name, selector: range = "*" } = parseTarget(args[0] ?? "");
      const message = options.undo ? "" : args[1];
      if (message === undefined) throw usageError("a deprecation needs a message", "say what to use instead");
      if (semver.validRange(range) === null) {
        throw usageError(`${quote(range)} is not a range of versions`, "write it like 1.2.3 or ^1.2.0");
      }
      const registry = session.registryFor(name);
      session.checkWritable(registry);

      const packument = await requireMetadata(session, registry, name);
      const matching = Object.entries(packument.versions ?? {}).filter(([version]) =>
        semver.satisfies(version, range, { includePrerelease: true }),
      );
      if (matching.length === 0) throw noMatchingVersion(name, range);
      const changed = matching.map(([version, manifest]) => [version, { ...manifest, deprecated: message }]);
      const body = { ...packument, versions: { ...packument.versions, ...Object.fromEntries(changed) } };
      await session.send({
        url: packageUrl(registry.url, name),
        method: "PUT",
        body,
        purpose: `deprecate ${name}`,
      });

      const versions = matching.map(([version]) => version);
      const done = message === "" ? "no longer deprecated" : "deprecated";
      out.result({ name, versions, message }, `${done}: ${name} ${versions.join(", ")}`);
      return ExitCode.Ok;
    }),
});
