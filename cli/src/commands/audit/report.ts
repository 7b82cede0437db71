import { plural } from "@pkg/diagnostics";
import type { AdvisoryAudit, Finding, Unchecked } from "@pkg/installer/audit";
import { oneLine } from "../../columns.ts";
import { formatChain } from "../dependencies/chains.ts";

const CHAINS_SHOWN = 3;
const PACKAGES_SHOWN = 3;
const LABEL_WIDTH = 10;

export function formatAudit({ checked, findings, unchecked }: Omit<AdvisoryAudit, "diagnostics">): string {
  const summary = [summarise(checked, findings, unchecked.length > 0), ...unchecked.map(formatUnchecked)];
  return [...findings.map(formatFinding), summary.join("\n")].join("\n\n");
}

/** As in "3 packages (a@1.0.0, b@1.0.0, c@1.0.0)". */
export function somePackages(ids: readonly string[]): string {
  const named = ids.length > PACKAGES_SHOWN ? [...ids.slice(0, PACKAGES_SHOWN), "…"] : ids;
  return `${plural(ids.length, "package")} (${oneLine(named.join(", "))})`;
}

function formatFinding({ severity, title, name, version, range, url, chains }: Finding): string {
  const hidden = chains.length - CHAINS_SHOWN;
  const rows: (readonly [label: string, text: string])[] = [
    [severity, title || "(no title)"],
    ["  package", `${name}@${version}`],
    ["  affects", range],
    ["  more", url],
    ...chains
      .slice(0, CHAINS_SHOWN)
      .map((chain, index) => [index === 0 ? "  via" : "", formatChain(chain)] as const),
    ["", hidden > 0 ? `and ${hidden} more: run \`pkg why ${name}@${version}\`` : ""],
  ];
  return rows
    .filter(([, text]) => text !== "")
    .map(([label, text]) => `${label.padEnd(LABEL_WIDTH)} ${oneLine(text)}`)
    .join("\n");
}

function summarise(checked: number, findings: readonly Finding[], isPartial: boolean): string {
  if (checked === 0) return isPartial ? "No package was checked" : "There are no packages to check";
  const scope = `${plural(checked, "package")} checked`;
  if (findings.length === 0) return `${scope}: no known vulnerabilities${isPartial ? " among those" : ""}`;
  const counts = new Map<string, number>();
  for (const { severity } of findings) counts.set(severity, (counts.get(severity) ?? 0) + 1);
  const bySeverity = [...counts].map(([severity, count]) => `${count} ${severity}`).join(", ");
  return `${scope}: ${plural(findings.length, "vulnerability", "vulnerabilities")} (${bySeverity})`;
}

function formatUnchecked({ reason, registry, packages }: Unchecked): string {
  const why = {
    "no-endpoint": `${registry} has no advisory endpoint`,
    "registry-failed": `${registry} gave no answer`,
    "published-there": `${registry} has no advisories for what is published there`,
    "not-from-a-registry": "not from a registry",
  };
  return `Not checked: ${somePackages(packages)}: ${why[reason]}`;
}
