import path from "node:path";
import { defineCommand, type Invocation, usageError } from "../../command.ts";
import { SCRIPT_EXTENSIONS, SOURCE_EXTENSIONS } from "../../languages.ts";
import { MODULE_PATH_OPTIONS } from "../../program/options.ts";
import { runFile } from "../../program/run-file.ts";
import { TASK_OPTIONS } from "../build/options.ts";

const OPTIONS = {
  entry: { help: "Call this export of the file, and print its result", value: "NAME" },
  record: { help: "Write the program's effects to this file, for `pkg replay`", value: "TRACE" },
  "if-present": { help: "Do nothing where there is no such script" },
  ...MODULE_PATH_OPTIONS,
  ...TASK_OPTIONS,
} as const;

export type RunInvocation = Invocation<typeof OPTIONS>;

function namesFile(word: string): boolean {
  return (
    SOURCE_EXTENSIONS.includes(path.extname(word)) || /^\.\.?($|[\\/])/.test(word) || path.isAbsolute(word)
  );
}

/** After the file or script, the options that could mean something for it are still read. */
function optionsAfter(first: string): readonly string[] {
  if (!namesFile(first)) return [...Object.keys(TASK_OPTIONS), "json"];
  const isScript = SCRIPT_EXTENSIONS.includes(path.extname(first));
  return ["entry", "watch", "record", ...(isScript ? [] : Object.keys(MODULE_PATH_OPTIONS))];
}

export const command = defineCommand({
  usage: "[FILE|SCRIPT] [ARGS...]",
  example: "pkg run src/main.cor",
  options: OPTIONS,
  passThrough: optionsAfter,
  async run(invocation) {
    const [first] = invocation.args;
    const { record, watch } = invocation.options;
    const isScript = first !== undefined && !namesFile(first);
    if (record !== undefined && (isScript || watch)) {
      throw usageError(
        "--record takes one run of a source file",
        "for example: pkg run --record run.trace src/main.cor",
      );
    }
    if (isScript) {
      return (await import("../../program/run-script.ts")).runScript(invocation, first);
    }
    if (watch) return (await import("../../program/watch-file.ts")).watchFile(invocation);
    if (record === undefined) return runFile(invocation);
    const { recordRun } = await import("../../program/record.ts");
    return runFile(invocation, (program) => recordRun(record, program, invocation));
  },
});
