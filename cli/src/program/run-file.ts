import path from "node:path";
import { pkgHome } from "@pkg/manifest/home";
import { findProgram, isCurrent, type ProgramKey, type SavedProgram, startProgram } from "@pkg/runner/start";
import { ExitCode, type Invocation } from "../command.ts";
import { buildId, shippedPath } from "../shipped.ts";
import { type MODULE_PATH_OPTIONS, type ModulePaths, modulePaths } from "./options.ts";

export type FileInvocation = Invocation<typeof MODULE_PATH_OPTIONS> & {
  readonly options: { readonly entry?: string | undefined };
};

export interface RunRequest {
  readonly key: ProgramKey;
  readonly paths: ModulePaths;
  /** Where the program is kept if that is not inside its package. */
  readonly elsewhere: string;
  /** What an earlier run left, if anything. */
  readonly saved: SavedProgram | undefined;
}

export function runRequest(invocation: FileInvocation): RunRequest {
  const paths = modulePaths(invocation);
  const key: ProgramKey = {
    target: path.resolve(paths.base, invocation.args[0] ?? "."),
    entry: invocation.options.entry,
    searchDirs: paths.searchDirs,
    toolchain: `${buildId()} ${shippedPath()}`,
  };
  const elsewhere = paths.buildDir ?? path.join(pkgHome(invocation.env), "run");
  return {
    key,
    paths,
    elsewhere,
    saved: findProgram(key, { dir: elsewhere, only: paths.buildDir !== undefined }),
  };
}

/** A program that is current starts with neither the manifest nor the compiler loaded. */
export async function runFile(
  invocation: FileInvocation,
  beforeStart?: (program: SavedProgram) => void,
): Promise<number> {
  const request = runRequest(invocation);
  let program = request.saved;
  if (!program || program.needsMembers || !isCurrent(program)) {
    program = await (await import("./prepare.ts")).prepareRun(invocation, request);
    if (!program) return ExitCode.Failed;
  }
  beforeStart?.(program);
  const onFailure = (error: unknown): void => void exitWith(error, invocation);
  return startProgram(program, { args: invocation.args.slice(1), onFailure });
}

/** Ends the process, since a server or a timer of the program would otherwise keep it alive. */
async function exitWith(error: unknown, { cwd, out }: FileInvocation): Promise<void> {
  const { explainFailure } = await import("@pkg/runner/failure");
  out.report(explainFailure(error, { cwd, shippedDir: shippedPath() }));
  out.exit(ExitCode.Failed);
}
