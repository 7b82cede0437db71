import type { SourceFile } from "@pkg/diagnostics";

type Region = "shared" | "ours" | "base" | "theirs";

const MARKERS: readonly [marker: RegExp, opens: Region][] = [
  [/^<{7}( |\r?$)/, "ours"],
  [/^\|{7}( |\r?$)/, "base"],
  [/^={7}\r?$/, "theirs"],
  [/^>{7}( |\r?$)/, "shared"],
];

export function hasConflictMarkers(text: string): boolean {
  return /^<{7}( |\r?$)/m.test(text);
}

/** The file as each side of a git conflict has it. Other lines become blank, so that line numbers hold. */
export function conflictSides(source: SourceFile): SourceFile[] {
  const ours: string[] = [];
  const theirs: string[] = [];
  let region: Region = "shared";
  for (const line of source.text.split("\n")) {
    const opened = MARKERS.find(([marker]) => marker.test(line))?.[1];
    region = opened ?? region;
    ours.push(!opened && (region === "shared" || region === "ours") ? line : "");
    theirs.push(!opened && (region === "shared" || region === "theirs") ? line : "");
  }
  return [ours, theirs].map((lines) => ({ path: source.path, text: lines.join("\n") }));
}
