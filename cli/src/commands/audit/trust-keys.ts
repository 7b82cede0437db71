import { trustKeys } from "@pkg/installer/audit";
import { findWorkspace, loadSettings } from "@pkg/manifest";
import { columns } from "../../columns.ts";
import { defineCommand, ExitCode } from "../../command.ts";

export const command = defineCommand({
  usage: "[REGISTRY]",
  example: "pkg audit trust-keys https://packages.example.com",
  options: {},
  maxArgs: 1,
  async run({ args, cwd, env, out }) {
    const settings = loadSettings({ workspace: findWorkspace(cwd), cwd, env, flags: { registry: args[0] } });
    const registry = settings.defaultRegistry.url;
    const keys = await trustKeys(settings);
    const rows = keys.map(({ keyid, expires, isNew }) => [
      keyid,
      isNew ? "new" : "known",
      expires ? `expires ${expires}` : "",
    ]);
    const text =
      keys.length > 0
        ? `Trusting these keys of ${registry}\n${columns(rows, "  ")}`
        : `${registry} publishes no signing keys; any that it had are forgotten`;
    out.result({ registry, keys }, text);
    return ExitCode.Ok;
  },
});
