import path from "node:path";
import { portableRelative } from "@pkg/files";
import type { SavedProgram } from "@pkg/runner/start";
import { startRecording } from "@pkg/runner/trace";
import type { FileInvocation } from "./run-file.ts";

/** Records the effects of the program that is about to start, with all that `pkg replay` needs to start it. */
export function recordRun(trace: string, { source, key }: SavedProgram, { cwd, args }: FileInvocation): void {
  const file = path.resolve(cwd, trace);
  const fromTrace = (target: string): string => portableRelative(path.dirname(file), target);
  startRecording(file, trace, {
    program: fromTrace(source),
    given: portableRelative(cwd, source),
    entry: key.entry,
    args: args.slice(1),
    sources: key.searchDirs.map(fromTrace),
  });
}
