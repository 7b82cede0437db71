import type { API } from "typescript/async";
import { CompilerProcess } from "../compile/compiler-process.ts";
import { compareEntries, type TypedEntry } from "./entries/entries.ts";
import { Release } from "./entries/release.ts";
import { code, type Finding, finding } from "./findings.ts";
import { checkerFailure, judgeEntries } from "./judge.ts";
import { MAX_SECONDS, SECONDS_TO_STOP } from "./limits.ts";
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

  const compiler = new CompilerProcess();
  const api = await compiler.api();
  const { maxSeconds = MAX_SECONDS } = request;
  const signal = AbortSignal.timeout(maxSeconds * 1000);
  const late = [
    finding(
      "unjudged",
      `the comparison was stopped after ${maxSeconds} seconds, so there may be more changes`,
    ),
  ];
  let timer: NodeJS.Timeout | undefined;
  const stuck = new Promise<Finding[]>((resolve) => {
    const giveUp = (): void => {
      resolve(late);
      compiler.kill();
    };
    timer = setTimeout(giveUp, (maxSeconds + SECONDS_TO_STOP) * 1000);
  });
  try {
    const work = compiler.watch(check(api, { releases, entries, report, signal }));
    const findings = await Promise.race([work, stuck]);
    report.note({ entry: first.entry }, signal.aborted ? late : findings);
    return report.finish();
  } finally {
    await Promise.race([compiler.close(), stuck]);
    clearTimeout(timer);
  }
}

interface Comparison {
  readonly releases: Pair<Release>;
  readonly entries: readonly TypedEntry[];
  readonly report: Report;
  readonly signal: AbortSignal;
}

/** Gives what concerns the package as a whole. */
async function check(api: API, { releases, entries, report, signal }: Comparison): Promise<Finding[]> {
  try {
    const program = await openProgram(api, releases, entries);
    await judgeEntries(program, entries, { report, signal });
    const doubts = program.damaged.map(
      (file) => `${code(file)} has syntax errors, so parts of it may be missed`,
    );
    if (program.globalsDiffer) doubts.push("what it declares globally, or adds to other packages, changed");
    return doubts.map((text) => finding("unjudged", text));
  } catch (error) {
    return [checkerFailure(error)];
  }
}
