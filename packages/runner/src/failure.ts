import {
  type Diagnostic,
  type DiagnosticCode,
  DiagnosticError,
  displayPath,
  offsetAt,
} from "@pkg/diagnostics";
import { isInside, readTextFile } from "@pkg/files";
import { type Frame, framesOf } from "./frames.ts";

export interface FailureOptions {
  readonly cwd: string;
  /** Frames in this folder are pkg's own. */
  readonly shippedDir: string;
}

/** What the run-time support throws. It is recognised by shape, since each package carries its own. */
interface Thrown extends Error {
  readonly pkgCode?: DiagnosticCode;
  readonly hint?: string;
}

const SUPPORT_FOLDER = /[\\/](_pkg|\.pkg)[\\/]/;
const MAX_CALLERS = 8;

/** What a program threw, as a diagnostic at the user's own source, with the calls that led there. */
export function explainFailure(error: unknown, options: FailureOptions): readonly Diagnostic[] {
  if (error instanceof DiagnosticError) return error.diagnostics;
  if (!(error instanceof Error)) return [{ code: "runtime-error", message: String(error) }];
  const { pkgCode, hint, cause, message, name }: Thrown = error;
  const [first, ...callers] = [...usersFrames(cause, options), ...usersFrames(error, options)].filter(isNew);
  const source = first && readTextFile(first.file);
  const start = source ? offsetAt(source, first) : 0;
  const [headline, ...details] = (pkgCode || name === "Error" ? message : `${name}: ${message}`).split("\n");
  const trace = callers
    .slice(0, MAX_CALLERS)
    .map(({ file, line, column }) => `called from ${displayPath(file, options.cwd)}:${line}:${column}`);
  const isIndented = details.every((line) => line.startsWith("  "));
  const flush = details.map((line) => (isIndented ? line.slice(2) : line));
  const reasons = [...flush, ...(typeof cause === "string" ? [cause] : []), ...trace];
  return [
    {
      code: pkgCode ?? "runtime-error",
      message: headline ?? name,
      at: source && { source, start, end: start + 1 },
      cause: reasons.join("\n       ").trim() || undefined,
      hint,
    },
  ];
}

function usersFrames(error: unknown, { shippedDir }: FailureOptions): Frame[] {
  return framesOf(error).filter(({ file }) => !isInside(shippedDir, file) && !SUPPORT_FOLDER.test(file));
}

/** A recursion is shown once. */
function isNew(frame: Frame, index: number, frames: readonly Frame[]): boolean {
  return frames.findIndex(({ file, line }) => file === frame.file && line === frame.line) === index;
}
