import { DiagnosticError } from "@pkg/diagnostics";
import { CompilerProcess } from "../compile/compiler-process.ts";
import { compareEntries, type TypedEntry } from "./entries/entries.ts";
import { Release } from "./entries/release.ts";
import { code, type Finding, finding } from "./findings.ts";
import { checkerFailure, judgeEntries } from "./judge.ts";
import { MAX_SECONDS } from "./limits.ts";
import type { Pair } from "./pair.ts";
import { openProgram } from "./program.ts";
import { type DeclarationDiff, Report } from "./report.ts";

export interface CompareRequest {
  /** Each holds a package.json, and its dependencies can be resolved from it. */
  readonly oldDir: string;
  readonly newDir: string;
  /** Subpaths, such as `.` and `./cart`. By default, all that either version has. */
  readonly entries?: readonly string[];
  readonly maxSeconds?: number;
}

/** Says whether the new version's declarations can stand for the old. It runs none of their code. */
export async function compareDeclarations(request: CompareRequest): Promise<DeclarationDiff> {
  const releases = [new Release(request.oldDir), new Release(request.newDir)] as const;
  const report = new Report();
  const entries = compareEntries(releases, request.entries, report);
  const [first] = entries;
  if (!first) return report.finish();

  const { maxSeconds = MAX_SECONDS } = request;
  const compiler = new CompilerProcess();
  await compiler.api();
  let timer: NodeJS.Timeout | undefined;
  const outOfTime = new Promise<Finding[]>((resolve) => {
    const text = `the comparison was stopped after ${maxSeconds} seconds, so there may be more changes`;
    timer = setTimeout(() => {
      resolve([finding("unjudged", text)]);
      compiler.kill();
    }, maxSeconds * 1000);
  });
  try {
    const work = compiler.watch(check(compiler, { releases, entries, report }));
    report.note({ entry: first.entry }, await Promise.race([work, outOfTime]));
    return report.finish();
  } finally {
    clearTimeout(timer);
    await compiler.close();
  }
}

/** Gives what concerns the package as a whole. */
async function check(
  compiler: CompilerProcess,
  { releases, entries, report }: { releases: Pair<Release>; entries: readonly TypedEntry[]; report: Report },
): Promise<Finding[]> {
  try {
    const program = await openProgram(await compiler.api(), releases, entries);
    await judgeEntries(program, entries, report);
    const doubts = program.damaged.map(
      (file) => `${code(file)} has syntax errors, so parts of it may be missed`,
    );
    if (program.globalsDiffer) doubts.push("what it declares globally, or adds to other packages, changed");
    return doubts.map((text) => finding("unjudged", text));
  } catch (error) {
    if (error instanceof DiagnosticError) throw error;
    return [checkerFailure(error)];
  }
}
