import { type Diagnostic, DiagnosticError } from "@pkg/diagnostics";
import { runTask, type Task } from "./tasks.ts";

/** Every thread is sent the same batch, and each task goes to the first thread that is free to claim it. */
export interface Batch {
  /** The id of the first task; the rest follow it. */
  readonly firstId: number;
  readonly tasks: readonly Task[];
  /** In shared memory: the index of the next task to claim. */
  readonly next: Int32Array;
}

/** An error as plain data, since a thread's message keeps neither its class nor its fields. */
type Failure =
  | { readonly diagnostics: readonly Diagnostic[] }
  | { readonly diagnostics?: undefined; readonly fields: Partial<NodeJS.ErrnoException> };

export interface Outcome {
  readonly id: number;
  readonly value?: unknown;
  readonly failure?: Failure;
}

export function isClaimed(batch: Batch): boolean {
  return Atomics.load(batch.next, 0) >= batch.tasks.length;
}

/** Claims one task and runs it. Gives `undefined` when none is left. */
export async function runNext(batch: Batch): Promise<Outcome | undefined> {
  const index = Atomics.add(batch.next, 0, 1);
  const task = batch.tasks[index];
  if (!task) return undefined;
  const id = batch.firstId + index;
  try {
    return { id, value: await runTask(task) };
  } catch (error) {
    return { id, failure: toFailure(error) };
  }
}

function toFailure(error: unknown): Failure {
  if (error instanceof DiagnosticError) return { diagnostics: error.diagnostics };
  const { message, stack, code, syscall, path } = error as NodeJS.ErrnoException;
  return { fields: { message, stack, code, syscall, path } };
}

export function toError(failure: Failure): Error {
  if (failure.diagnostics) return new DiagnosticError(...failure.diagnostics);
  return Object.assign(new Error(), failure.fields);
}
