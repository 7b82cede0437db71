import { DiagnosticError, printable, quote, type SourceFile } from "@pkg/diagnostics";
import { applyPatch, type StructuredPatchHunk } from "diff";
import type { PackageFile, PackageFiles } from "../archive/package-files.ts";
import { foldersOf } from "../folders.ts";
import type { FileChange } from "./parse.ts";

const NEW_FILE: PackageFile = { content: Buffer.alloc(0), executable: false };

export interface Patching {
  readonly source: SourceFile;
  /** The package's. */
  readonly label: string;
}

/** Works in memory, so that no path in a patch can reach the disk. */
export function applyChanges(
  original: PackageFiles,
  changes: readonly FileChange[],
  patching: Patching,
): PackageFiles {
  const files = new Map(original);
  const isMove = ({ from, to, isCopy }: FileChange): boolean => from !== to && !isCopy;
  // All go before any arrives, since a file may take the place of one that a later change moves away.
  for (const { from } of changes.filter(isMove)) if (from !== undefined) files.delete(from);
  for (const { from, to, hunks, executable } of changes) {
    const before = from === undefined ? NEW_FILE : (from === to ? files : original).get(from);
    if (!before) throw misfit(patching, `the package has no file ${quote(from ?? "")}`, from);
    if (to === undefined) continue;
    if (to !== from && files.has(to)) throw misfit(patching, `the package already has ${quote(to)}`, to);
    const content = applyHunks(before.content, hunks);
    if (!content) {
      const hunk = hunks.find((each) => !applyHunks(before.content, [each])) ?? hunks[0];
      const cause = `${quote(to)} does not have the lines that the patch expects near line ${hunk?.oldStart}`;
      throw misfit(patching, cause, to);
    }
    files.set(to, { content, executable: executable ?? before.executable });
  }
  const clash = [...foldersOf(files.keys())].find((folder) => files.has(folder));
  if (clash !== undefined) throw misfit(patching, `${quote(clash)} would be both a file and a folder`, clash);
  return files;
}

/** Reads each byte as a character, so that what the patch does not touch is kept in any encoding. */
function applyHunks(content: Buffer, hunks: readonly StructuredPatchHunk[]): Buffer | undefined {
  const inBytes = hunks.map((hunk) => ({
    ...hunk,
    // The search for a hunk's place walks back from here a line at a time.
    oldStart: Math.min(hunk.oldStart, content.length + 1),
    lines: hunk.lines.map((line) => Buffer.from(line).toString("latin1")),
  }));
  const patched = applyPatch(
    content.toString("latin1"),
    { oldFileName: "", newFileName: "", oldHeader: "", newHeader: "", hunks: inBytes },
    // Editors trim the lines of a patch, and a file may mix its line ends.
    {
      compareLine: (_number, line: string | undefined, _operation, expected) =>
        line?.trimEnd() === expected.trimEnd(),
    },
  );
  return patched === false ? undefined : Buffer.from(patched, "latin1");
}

/** `file` is the path in the package whose part of the patch is pointed at. */
export function misfit(
  { source, label }: Patching,
  cause: string,
  file = "",
  hint = "make the patch again for this version, or remove it if the fix is no longer needed",
): DiagnosticError {
  const start = source.text.indexOf(`/${file}`) + 1;
  return new DiagnosticError({
    code: "patch-failed",
    message: `this patch does not apply to ${quote(label)}`,
    at: { source, start, end: start === 0 ? 0 : start + file.length },
    cause: printable(cause),
    hint,
  });
}
