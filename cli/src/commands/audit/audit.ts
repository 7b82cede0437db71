import { type Diagnostic, hasErrors, quote } from "@pkg/diagnostics";
import { type AdvisoryAudit, auditAdvisories, rankOf } from "@pkg/installer/audit";
import { SEVERITIES } from "@pkg/registry-client/advisories";
import { defineCommand, ExitCode, usageError } from "../../command.ts";
import { PROJECT_OPTIONS } from "../dependencies/options.ts";
import { projectOptions } from "../dependencies/project.ts";
import { formatAudit } from "./report.ts";

export const command = defineCommand({
  usage: "",
  example: "pkg audit --prod --audit-level high",
  options: {
    prod: { help: "Leave out dev-dependencies", short: "P" },
    "audit-level": {
      value: "LEVEL",
      help: `The least severity that fails: ${SEVERITIES.join(", ")} (default: any)`,
    },
    registry: PROJECT_OPTIONS.registry,
  },
  async run({ cwd, env, out, options }) {
    const { prod, registry, "audit-level": given = "info" } = options;
    const level = SEVERITIES.find((severity) => severity === given);
    if (!level)
      throw usageError(`--audit-level cannot be ${quote(given)}`, `use one of ${SEVERITIES.join(", ")}`);

    const { diagnostics, ...audit } = await auditAdvisories({
      ...projectOptions({ cwd, env, out }),
      registry,
      prod,
    });
    const problems = [...diagnostics, ...missingEndpoints(audit)];
    out.result(audit, formatAudit(audit));
    out.report(problems);
    const isSevere = audit.findings.some(({ severity }) => rankOf(severity) >= rankOf(level));
    return isSevere || hasErrors(problems) ? ExitCode.Failed : ExitCode.Ok;
  },
});

/** An audit that could ask nobody must not pass for a clean one. */
function missingEndpoints({ checked, unchecked }: Omit<AdvisoryAudit, "diagnostics">): Diagnostic[] {
  const lacking = unchecked.filter(({ reason }) => reason === "no-endpoint");
  return (checked > 0 ? [] : lacking).map(({ registry }) => ({
    code: "audit-unavailable",
    message: `${registry} has no advisory endpoint, so nothing was checked`,
    hint: "name a registry that has one with `--registry URL`; pkg's own has one only if its `--upstream` does",
  }));
}
