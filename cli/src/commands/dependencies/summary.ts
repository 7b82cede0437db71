import { diagnosticToJson, plural, printable } from "@pkg/diagnostics";
import type { Change, InstallResult } from "@pkg/installer/project";
import { ExitCode } from "../../command.ts";
import { gainLines } from "./gains.ts";
import type { ProjectInvocation } from "./project.ts";

const CHANGES_SHOWN = 40;

export function reportInstall({ out, cwd }: ProjectInvocation, result: InstallResult): number {
  const { manifestWarnings, warnings, ...facts } = result;
  const all = [...manifestWarnings, ...warnings];
  out.report(all);
  const diagnostics = all.map((warning) => diagnosticToJson(warning, cwd));
  const lines = [...changeLines(result.changes), ...totalLines(result), ...gainLines(result.effectsGained)];
  out.result({ ...facts, diagnostics }, lines.map(printable).join("\n"));
  return ExitCode.Ok;
}

function changeLines(changes: readonly Change[]): string[] {
  const hasMembers = changes.some(({ importer }) => importer !== ".");
  const lines = changes.slice(0, CHANGES_SHOWN).flatMap((change, index) => {
    if (!hasMembers) return [changeLine(change)];
    const heading = change.importer === "." ? "(root)" : change.importer;
    return [
      ...(change.importer === changes[index - 1]?.importer ? [] : [heading]),
      `  ${changeLine(change)}`,
    ];
  });
  const others = changes.length - CHANGES_SHOWN;
  return others > 0 ? [...lines, `and ${plural(others, "more change")}`] : lines;
}

function changeLine({ name, kind, from, to }: Change): string {
  if (from === to) return `~ ${name} ${to} (now ${kind})`;
  const suffix = kind === "prod" ? "" : ` (${kind})`;
  if (from === undefined) return `+ ${name} ${to}${suffix}`;
  return to === undefined ? `- ${name} ${from}${suffix}` : `~ ${name} ${from} -> ${to}${suffix}`;
}

export function totalLines(result: InstallResult): string[] {
  const { packages, added, removed, downloaded, compiled, importedFrom } = result;
  const counts = Object.entries({ added, downloaded, compiled, removed })
    .filter(([, count]) => count > 0)
    .map(([what, count]) => `${count} ${what}`);
  const total = plural(packages, "package");

  const details = counts.length > 0 ? ` (${counts.join(", ")})` : "";
  return [
    ...(importedFrom === undefined ? [] : [`Started pkg.lock from the pins in ${importedFrom}`]),
    `${total} installed${details} in ${process.uptime().toFixed(1)} s`,
  ];
}
