import path from "node:path";
import { fileURLToPath } from "node:url";

export interface Frame {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

const FRAME = /^\s+at (?:async )?(?:[^(]*? \()?((?:file:|\/|[A-Za-z]:\\).*):(\d+):(\d+)\)?$/gm;
const SCRIPT_EXTENSION = /^(\.[cm]?[jt]sx?)?$/;

/** The frames of an error's stack that lie in files, innermost first. */
export function framesOf(error: unknown): Frame[] {
  const stack = error instanceof Error ? String(error.stack) : "";
  return [...stack.matchAll(FRAME)].map(([, place = "", line, column]) => ({
    file: place.startsWith("file:") ? fileURLToPath(place) : path.normalize(place),
    line: Number(line),
    column: Number(column),
  }));
}

/** Whether code in one of pkg's own languages threw it, or was on its way. */
export function involvesOwnLanguage(error: unknown): boolean {
  if (error instanceof Error && "pkgCode" in error) return true;
  return framesOf(error).some(({ file }) => !SCRIPT_EXTENSION.test(path.extname(file)));
}
