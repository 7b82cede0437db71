import Module from "node:module";
import { START_EXPORT } from "@pkg/compiler/front-end";
import { involvesOwnLanguage } from "./frames.ts";
import { importFile } from "./import-file.ts";
import type { SavedProgram } from "./saved-program.ts";

export interface StartOptions {
  readonly args: readonly string[];
  /** Gets what a program in one of pkg's own languages throws, from its start or from a callback. */
  onFailure(error: unknown): void;
}

type Start = (args: readonly string[]) => Promise<number>;

/** Room for the user's frames beneath those of the run-time support. */
const STACK_FRAMES = 30;

/**
 * Starts a program in this process, which costs no second start of Node and leaves signals, standard
 * input and the exit code to the program. Gives its exit code, or 0 where the program sets its own.
 */
export async function startProgram(
  program: SavedProgram,
  { args, onFailure }: StartOptions,
): Promise<number> {
  process.argv = [process.execPath, program.source, ...args];
  Object.assign(process, { [Symbol.for("pkg.launcher")]: program.launcher });
  if (program.module !== program.source) process.setSourceMapsEnabled(true);
  const { entry } = program.key;
  if (program.isScript && entry === undefined) {
    process.on("uncaughtExceptionMonitor", (error) => {
      // A listener that is added here still gets this error. A program that has its own keeps it.
      const isUnhandled = process.listenerCount("uncaughtException") === 0;
      if (isUnhandled && involvesOwnLanguage(error)) process.on("uncaughtException", onFailure);
    });
    // Off this stack, so that Node reports what else it throws as it would for `node FILE`.
    setImmediate(() => Module.runMain(program.module));
    return 0;
  }
  Error.stackTraceLimit = STACK_FRAMES;
  process.on("uncaughtException", onFailure);
  try {
    const exports = await importFile(program.module);
    if (!program.isScript || entry === undefined) return await (exports[START_EXPORT] as Start)(args);
    const { callExport } = await import("./call-export.ts");
    return await callExport(exports, entry, args);
  } catch (error) {
    onFailure(error);
    return 1;
  }
}
