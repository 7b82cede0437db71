import { findUpToDate } from "@pkg/installer/up-to-date";
import { defineCommand, ExitCode, usageError } from "../../command.ts";
import { INSTALL_OPTIONS, stampKey, upToDateText } from "./options.ts";

export const command = defineCommand({
  usage: "",
  example: "pkg install --frozen-lockfile",
  options: {
    prod: { help: "Leave out dev-dependencies", short: "P" },
    "frozen-lockfile": { help: "Fail rather than change pkg.lock (the default where CI is set)" },
    "no-frozen-lockfile": { help: "Change pkg.lock if need be, even where CI is set" },
    ...INSTALL_OPTIONS,
  },
  maxArgs: Number.POSITIVE_INFINITY,
  async run(invocation) {
    const { options, args, cwd, out } = invocation;
    if (args.length > 0) {
      throw usageError(
        "`pkg install` takes no names",
        `run \`pkg add ${args.join(" ")}\` to add a dependency`,
      );
    }
    if (options["frozen-lockfile"] && options["no-frozen-lockfile"]) {
      throw usageError(
        "--frozen-lockfile and --no-frozen-lockfile contradict each other",
        "give one of them",
      );
    }
    const key = stampKey({ ...options, cwd });
    const packages = findUpToDate(cwd, key)?.packages;
    if (packages !== undefined) {
      const nothing = { added: 0, downloaded: 0, removed: 0, skippedScripts: [], lockfileChanged: false };
      out.result(
        { packages, changes: [], effectsGained: [], ...nothing, diagnostics: [] },
        upToDateText(packages),
      );
      return ExitCode.Ok;
    }
    const { install } = await import("./run-install.ts");
    const frozen = options["no-frozen-lockfile"] ? false : options["frozen-lockfile"];
    return install(invocation, { stampKey: key, prod: options.prod, frozen });
  },
});
