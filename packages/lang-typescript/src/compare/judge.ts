import { memoized } from "@pkg/data";
import type { Symbol as Declared } from "typescript/async";
import { textOf } from "../interface/library.ts";
import { significantText } from "../text.ts";
import { DeclarationGraph } from "./declarations/graph.ts";
import { Positions } from "./declarations/positions.ts";
import { Sameness } from "./declarations/sameness.ts";
import { Usage } from "./declarations/usage.ts";
import type { TypedEntry } from "./entries/entries.ts";
import { type KeptExport, matchExports } from "./exports.ts";
import { code, type Finding, finding, within } from "./findings.ts";
import { gather, idOf, type Pair } from "./pair.ts";
import type { JointProgram } from "./program.ts";
import type { Place, Report } from "./report.ts";
import { compareAsTypes, compareAsValues, type Outcome } from "./symbols.ts";
import type { Tools } from "./types/walk.ts";

interface Task {
  readonly symbols: Pair<Declared>;
  readonly meaning: "value" | "type";
  /** The exports that it is reported under. */
  readonly places: Place[];
  /** It is a type that those exports use, and is not exported itself. */
  readonly isHidden: boolean;
}

/** Declarations compared at once, so that their requests share messages to the compiler. */
const BATCH_SIZE = 64;

/** Compares each pair of declarations once, however many exports lead to it. */
export async function judgeEntries(
  program: JointProgram,
  entries: readonly TypedEntry[],
  { report, signal }: { report: Report; signal: AbortSignal },
): Promise<void> {
  const { checker } = program;
  const graph = new DeclarationGraph(checker, signal);
  const tools: Tools = {
    checker,
    graph,
    sameness: new Sameness(graph),
    positions: new Positions(graph),
    printed: new Map(),
    signal,
    exported: new Map(),
  };
  const kept = await gather(entries, async (entry) => {
    const modules = await program.modulesOf(entry);
    if (modules) return matchExports(entry, modules, { tools, report });
    if (entry.files.some((file) => significantText(textOf(file) ?? "") !== "")) {
      report.note({ entry: entry.entry }, [
        finding("unjudged", "its declarations are not a module in both versions"),
      ]);
    }
    return [];
  });
  await tools.sameness.settle(kept.map(({ symbols }) => symbols));
  for (const { symbols } of kept) tools.exported.set(symbols[0], symbols[1]).set(symbols[1], symbols[0]);
  const usage = new Usage(tools);
  await usage.trace([...new Set(kept.map(({ symbols }) => symbols[0]))]);

  const tasks = tasksFor(kept);
  const queue = [...tasks.values()];
  while (queue.length > 0 && !signal.aborted) {
    const batch = queue.splice(0, BATCH_SIZE);
    await tools.sameness.settle(batch.map(({ symbols }) => symbols));
    const done = await Promise.all(batch.map(async (task) => ({ task, ...(await run(task, usage, tools)) })));
    for (const { task, findings, named } of done) {
      const located = task.isHidden ? within(`type ${code(task.symbols[1].name)}`, findings) : findings;
      for (const place of task.places) report.note(place, located);
      for (const symbols of named) {
        const key = `type ${idOf(symbols)}`;
        if (tasks.has(key)) continue;
        const next: Task = { symbols, meaning: "type", places: task.places, isHidden: true };
        tasks.set(key, next);
        queue.push(next);
      }
    }
  }
}

function tasksFor(kept: readonly KeptExport[]): Map<string, Task> {
  const tasks = new Map<string, Task>();
  for (const { place, symbols, isValue, isType } of kept) {
    for (const meaning of ["value", "type"] as const) {
      if (meaning === "value" ? !isValue : !isType) continue;
      const create = (): Task => ({ symbols, meaning, places: [], isHidden: false });
      memoized(tasks, `${meaning} ${idOf(symbols)}`, create).places.push(place);
    }
  }
  return tasks;
}

async function run({ symbols, meaning }: Task, usage: Usage, tools: Tools): Promise<Outcome> {
  try {
    if (await tools.sameness.ofSymbols(symbols)) return { findings: [], named: [] };
    return await (meaning === "value"
      ? compareAsValues(symbols, tools)
      : compareAsTypes(symbols, usage.of(symbols[0]), tools));
  } catch (error) {
    return { findings: tools.signal.aborted ? [] : [checkerFailure(error)], named: [] };
  }
}

export function checkerFailure(error: unknown): Finding {
  return finding(
    "unjudged",
    `the comparison failed with ${code(error instanceof Error ? error.message : String(error))}`,
  );
}
