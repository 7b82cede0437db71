import { type Diagnostic, DiagnosticError } from "@pkg/diagnostics";
import { explainSystemError, portableRelative, readTextFile } from "@pkg/files";
import { digestEntries } from "../keys/digest.ts";
import { type Facts, sameFacts } from "../keys/facts.ts";
import type { Artifact, OutputFile } from "../outputs/artifact.ts";
import type { Outcome } from "../outputs/outcome.ts";
import { isCompile, type Task } from "../plan/task.ts";
import { findByProducts } from "./by-products.ts";
import { commandTask } from "./command.ts";
import { compileTask } from "./compile.ts";
import type { RunContext } from "./context.ts";

/** What came of doing a task's work. */
export interface Attempt {
  readonly diagnostics: readonly Diagnostic[];
  readonly exitCode?: number;
  readonly compiled?: readonly string[];
  /** `files` is `undefined` where the result is not to be cached. */
  readonly success?: { readonly files: readonly OutputFile[] | undefined; readonly outcome: Outcome };
}

/**
 * Does a task's work and settles it. `facts` are those of a cached task, read before it starts.
 * Gives the result if it may be cached under them.
 */
export async function executeTask(
  task: Task,
  facts: Facts | undefined,
  context: RunContext,
): Promise<Artifact | undefined> {
  const { host, options, progress } = context;
  const reason = whyItRuns(task, facts, context);
  host.listener.started(task, reason);
  const { success, ...details } = await attempt(task, facts ?? {}, context);
  const artifact =
    facts && success?.files && record(task, facts, { ...success, files: success.files }, context);
  const wasStopped = !success && options.signal.aborted;
  progress.settle({
    task,
    status: success ? "built" : "failed",
    reason: wasStopped ? "interrupted" : reason,
    ...details,
  });
  return artifact;
}

function whyItRuns(task: Task, facts: Facts | undefined, { options, results }: RunContext): string {
  if (facts) return options.force ? "--force was given" : results.explainMiss(task, facts);
  if (task.persistent) return "it keeps running, so it is never cached";
  return task.outputs.length + task.inputs.length > 0
    ? "its cache is turned off"
    : "it declares no inputs or outputs";
}

async function attempt(task: Task, facts: Facts, context: RunContext): Promise<Attempt> {
  try {
    return await (isCompile(task) ? compileTask(task, facts, context) : commandTask(task, context));
  } catch (error) {
    // Ctrl-C reaches the compiler's own process too.
    if (context.options.signal.aborted) return { diagnostics: [] };
    if (error instanceof DiagnosticError) return { diagnostics: error.diagnostics };
    const explained = explainSystemError(error);
    if (explained) return { diagnostics: [explained] };
    throw error;
  }
}

/** If an input changed during the work, there is no telling which of its versions the result came from. */
function record(
  task: Task,
  before: Facts,
  made: Omit<Artifact, "key">,
  context: RunContext,
): Artifact | undefined {
  const { facts: finder, state, results, project } = context;
  finder.refresh();
  finder.forgetSources(task);
  const after = { ...finder.all(task) };
  const facts = { ...before };
  if (!isCompile(task) && !sameFacts(before, after)) {
    const leavings = findByProducts(task, project.rootDir, before, after);
    const own = state.of(task.manifest);
    if (leavings.length > 0) own.setByProducts(task.name, [...own.byProducts(task.name), ...leavings]);
    for (const name of leavings.map((file) => `file:${file}`)) {
      delete facts[name];
      delete after[name];
    }
  }
  const unsure = Object.keys({ ...facts, ...after }).filter((name) => facts[name] !== after[name]);
  // The work followed the manifest as it was loaded, which may be older than the file in the key.
  const { source, dir } = task.manifest;
  const savedText = readTextFile(source.path)?.text ?? source.text;
  if (savedText !== source.text) unsure.push(`file:${portableRelative(dir, source.path)}`);
  // No fact ever has this value, so the next run misses, and names the input as its reason.
  for (const name of unsure) facts[name] = "changed during the task";
  const artifact = { ...made, key: digestEntries(facts) };
  results.setLatest(task, facts, artifact);
  return unsure.length === 0 ? artifact : undefined;
}
