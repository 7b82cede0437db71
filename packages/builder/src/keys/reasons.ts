import { compareText } from "@pkg/data";
import type { Facts } from "./facts.ts";

const MAX_LISTED = 3;
const MAX_NAMES = 8;
/** The causes that a person is most likely to recognise as their own edit come first. */
const ORDER = [
  "file",
  "interface",
  "files",
  "implementation",
  "task",
  "env",
  "command",
  "outputs",
  "installed",
];

/** The exports that differ between two digests of a package's interface, where that can still be told. */
export type ExportChanges = (packageName: string, before: string) => readonly string[];

/** Says why a task has to run, given what its last success was made from. */
export function explainChanges(before: Facts, now: Facts, changedExports: ExportChanges): string {
  const changed = [...new Set([...Object.keys(now), ...Object.keys(before)])]
    .filter((name) => before[name] !== now[name])
    .sort((a, b) => rank(a) - rank(b) || compareText(a, b));
  const listed = changed
    .slice(0, MAX_LISTED)
    .map((name) => explain(name, before[name], now[name], changedExports));
  const more = changed.length - listed.length;
  return [...listed, ...(more > 0 ? [`and ${more} more`] : [])].join("; ");
}

function rank(name: string): number {
  const index = ORDER.indexOf(name.slice(0, name.indexOf(":")));
  return index < 0 ? ORDER.length : index;
}

function explain(
  name: string,
  before: string | undefined,
  now: string | undefined,
  changedExports: ExportChanges,
): string {
  const kind = name.slice(0, name.indexOf(":"));
  const subject = name.slice(kind.length + 1);
  const verb = before === undefined ? "added" : now === undefined ? "removed" : "changed";
  switch (kind) {
    case "file":
      return `${subject} ${verb}`;
    case "env":
      return `variable ${subject} ${{ added: "set", removed: "unset", changed: "changed" }[verb]}`;
    case "interface":
    case "files":
    case "implementation": {
      if (before === undefined || now === undefined) return `dependency ${subject} ${verb}`;
      const names = kind === "interface" ? changedExports(subject, before) : [];
      return `${kind} of ${subject} changed${names.length > 0 ? `: ${shortList(names)}` : ""}`;
    }
    case "task":
      return verb === "changed" ? `result of ${subject} changed` : `prerequisite ${subject} ${verb}`;
    case "installed":
      return `installed dependencies ${subject === "" ? "" : "of the workspace root "}changed`;
    case "node":
      return `Node changed from ${before} to ${now}`;
    case "pkg":
      return "pkg's version changed";
    case "outputs":
      return "declared outputs changed";
    case "command":
      return "command or arguments changed";
    default:
      return `${kind} changed`;
  }
}

function shortList(names: readonly string[]): string {
  const more = names.length - MAX_NAMES;
  return names.slice(0, MAX_NAMES).join(", ") + (more > 0 ? ` and ${more} more` : "");
}
