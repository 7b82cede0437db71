import { addTo } from "@pkg/data";
import { type Diagnostic, hasErrors, plural } from "@pkg/diagnostics";
import { auditSignatures, type SignatureEntry } from "@pkg/installer/audit";
import { defineCommand, ExitCode } from "../../command.ts";
import { PROJECT_OPTIONS } from "../dependencies/options.ts";
import { projectOptions } from "../dependencies/project.ts";
import { somePackages } from "./report.ts";

const NOTHING_SIGNED: Diagnostic = {
  code: "signature-unchecked",
  message: "no signature could be checked",
  hint: "name a registry that publishes signing keys with `--registry URL`",
};

export const command = defineCommand({
  usage: "",
  example: "pkg audit signatures",
  options: { registry: PROJECT_OPTIONS.registry, offline: PROJECT_OPTIONS.offline },
  async run({ cwd, env, out, options }) {
    const { registry, offline } = options;
    const { packages, diagnostics } = await auditSignatures({
      ...projectOptions({ cwd, env, out }),
      registry,
      offline,
    });
    const isVoid = packages.length > 0 && packages.every(({ outcome }) => outcome === "unchecked");
    const problems = isVoid ? [...diagnostics, NOTHING_SIGNED] : diagnostics;
    out.result({ packages }, summarise(packages));
    out.report(problems);
    return hasErrors(problems) ? ExitCode.Failed : ExitCode.Ok;
  },
});

function summarise(packages: readonly SignatureEntry[]): string {
  if (packages.length === 0) return "There are no packages to check";
  const count = (wanted: SignatureEntry["outcome"]): number =>
    packages.filter(({ outcome }) => outcome === wanted).length;
  const failed = count("failed") > 0 ? `, ${count("failed")} failed` : "";
  const idsByReason = new Map<string, string[]>();
  for (const { id, registry } of packages.filter(({ outcome }) => outcome === "unchecked")) {
    const reason = registry === undefined ? "not from a registry" : `${registry} publishes no signing keys`;
    addTo(idsByReason, reason, id);
  }
  return [
    `${plural(packages.length, "package")}: ${count("verified")} verified${failed}`,
    ...[...idsByReason].map(([reason, ids]) => `Not checked: ${somePackages(ids)}: ${reason}`),
  ].join("\n");
}
