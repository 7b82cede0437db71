import { DiagnosticError, printable, quote, type SourceFile } from "@pkg/diagnostics";
import { parsePatch, type StructuredPatch, type StructuredPatchHunk } from "diff";
import { MAX_PATH_LENGTH } from "../archive/limits.ts";

const NO_FILE = "/dev/null";
const REGULAR_MODE = /^100[0-7]{3}$/;

/** What a patch does to one file. Paths are inside the package, with forward slashes. */
export interface FileChange {
  /** `undefined` for a new file. */
  readonly from: string | undefined;
  /** `undefined` for a file that is deleted. */
  readonly to: string | undefined;
  readonly isCopy: boolean;
  /** `undefined` where the mode stays. */
  readonly executable: boolean | undefined;
  readonly hunks: readonly StructuredPatchHunk[];
}

/** Reads what `git diff`, `pnpm patch-commit` or `diff -ruN` wrote. */
export function parseChanges(source: SourceFile): FileChange[] {
  if (/^GIT binary patch$/m.test(source.text)) throw invalid(source, "it changes a binary file");
  const changes = parseSections(source)
    .filter(({ oldFileName, hunks }) => oldFileName !== undefined || hunks.length > 0)
    .map((section) => toChange(source, section));
  if (changes.length === 0) throw invalid(source, "it holds no changes in the unified format");
  return changes;
}

function parseSections(source: SourceFile): StructuredPatch[] {
  try {
    return parsePatch(source.text);
  } catch (error) {
    throw invalid(source, error instanceof Error ? error.message : String(error));
  }
}

function toChange(source: SourceFile, section: StructuredPatch): FileChange {
  const { oldFileName, newFileName, newMode, hunks } = section;
  if (oldFileName === undefined || newFileName === undefined) throw invalid(source, "a change names no file");
  const isNew = section.isCreate || oldFileName === NO_FILE || isEpoch(section.oldHeader);
  const isDeleted = section.isDelete || newFileName === NO_FILE || isEpoch(section.newHeader);
  if (isNew && isDeleted) throw invalid(source, "a change names no file");
  if (section.isBinary && !isDeleted)
    throw invalid(source, `it changes the binary file ${quote(newFileName)}`);
  if (newMode !== undefined && !REGULAR_MODE.test(newMode)) {
    throw invalid(source, `${quote(newFileName)} is a link or a submodule, which a package cannot hold`);
  }
  if (hunks.some(({ oldStart }) => !Number.isSafeInteger(oldStart))) {
    throw invalid(source, `a line that starts with @@ in ${quote(newFileName)} gives no position`);
  }
  return {
    from: isNew ? undefined : pathInPackage(source, oldFileName),
    to: isDeleted ? undefined : pathInPackage(source, newFileName),
    isCopy: section.isCopy === true,
    executable: newMode === undefined ? undefined : (Number.parseInt(newMode, 8) & 0o100) !== 0,
    hunks,
  };
}

/** `diff -N` dates a file that is not there at the start of 1970. */
function isEpoch(timestamp: string | undefined): boolean {
  return Date.parse(timestamp ?? "") === 0;
}

/** Drops the first folder, which is git's `a/` or `b/`. */
function pathInPackage(source: SourceFile, written: string): string {
  const [prefix, ...segments] = written.split("/");
  const isUnsafe = (segment: string): boolean => /^[. ]*$|[\\:\0]/.test(segment);
  if (segments.length === 0) throw invalid(source, `${quote(written)} does not start with a/ or b/`);
  if (prefix === "" || prefix === ".." || segments.some(isUnsafe) || written.length > MAX_PATH_LENGTH) {
    throw invalid(source, `${quote(written)} is not a path inside the package`);
  }
  return segments.join("/");
}

function invalid(source: SourceFile, cause: string): DiagnosticError {
  return new DiagnosticError({
    code: "patch-invalid",
    message: "this patch cannot be used",
    at: { source, start: 0, end: 0 },
    cause: printable(cause),
    hint: "make it again with `git diff`, from text files, with paths that start at the package's folder",
  });
}
