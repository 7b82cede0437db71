import type { ApiChange, ApiDiff, Unjudged } from "@pkg/contracts/changes";
import { quote } from "@pkg/diagnostics";
import { columns, oneLine } from "../columns.ts";

const CHANGES_NAMED = 5;

function placeOf({ entry, name }: Unjudged): string {
  if (name === undefined) return entry === "." ? "(main entry)" : entry;
  return entry === "." ? name : `${entry} ${name}`;
}

export function describeDiff({ changes, unjudged }: ApiDiff): string[] {
  const rowsOf = (kind: ApiChange["kind"]): string[][] =>
    changes
      .filter((change) => change.kind === kind)
      .map((change) => [placeOf(change), change.impact, change.reason]);
  const sections: [string, string[][]][] = [
    ["Added", rowsOf("added")],
    ["Changed", rowsOf("changed")],
    ["Removed", rowsOf("removed")],
    ["Not judged", unjudged.map((each) => [placeOf(each), each.reason])],
  ];
  return sections.flatMap(([title, rows]) => (rows.length > 0 ? `${title}\n${columns(rows, "  ")}` : []));
}

/** The changes that decide the bump, on one line. */
export function summarizeDiff({ changes }: ApiDiff): string {
  const broken = changes.filter(({ impact }) => impact === "breaking");
  const deciding = broken.length > 0 ? broken : changes;
  const named = deciding.slice(0, CHANGES_NAMED).map((change) => {
    const separator = change.kind === "changed" ? ":" : "";
    return `${quote(placeOf(change))}${separator} ${change.reason}`;
  });
  const more = deciding.length - named.length;
  return oneLine([...named, ...(more > 0 ? [`and ${more} more`] : [])].join("; "));
}
