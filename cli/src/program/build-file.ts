import path from "node:path";
import { displayPath } from "@pkg/diagnostics";
import { ExitCode } from "../command.ts";
import { prepareRun } from "./prepare.ts";
import { type FileInvocation, runRequest } from "./run-file.ts";

/** Compiles a file as `pkg run` would, without starting it, and says what Node can start. */
export async function buildFile(invocation: FileInvocation): Promise<number> {
  const { cwd, out } = invocation;
  const program = await prepareRun(invocation, runRequest(invocation));
  if (!program) return ExitCode.Failed;
  const name = displayPath(program.source, cwd);
  const script = program.launcher.startsWith(cwd + path.sep)
    ? displayPath(program.launcher, cwd)
    : program.launcher;
  out.result({ file: name, script }, script);
  return ExitCode.Ok;
}
