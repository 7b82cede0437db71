import { spawnSync } from "node:child_process";
import { constants } from "node:os";
import { traced } from "../../trace.ts";
import { needArray, needBytes, needText, raising } from "../arguments.ts";
import { classModule } from "../classes.ts";
import { at, textEntries } from "../collections.ts";
import { raise } from "../errors.ts";
import { decode } from "../utf8.ts";

const USER = "process.run";
const EXIT_NOT_STARTED = 127;
const EXIT_SIGNAL_BASE = 128;

function run(command: unknown, options?: unknown): Record<string, unknown> {
  const [program, ...args] = needArray(USER, command).map((word) => needText(USER, word));
  if (program === undefined) raise(`${USER}: the command is empty`);
  const [cwd, input, env] = ["cwd", "input", "env"].map((name) => at(options, name));
  const variables = textEntries(env).map(([name, value]) => [name, needText(USER, value)]);
  const result = raising(USER, () =>
    spawnSync(program, args, {
      cwd: cwd === null ? undefined : needText(USER, cwd),
      input: needBytes(USER, input ?? ""),
      env: env === null ? undefined : Object.fromEntries(variables),
      maxBuffer: Number.POSITIVE_INFINITY,
    }),
  );
  if (result.status === null && result.signal === null) {
    return { exit_code: EXIT_NOT_STARTED, stdout: "", stderr: `${result.error?.message}\n` };
  }
  return {
    exit_code: result.signal ? EXIT_SIGNAL_BASE + constants.signals[result.signal] : result.status,
    stdout: decode(result.stdout),
    stderr: decode(result.stderr),
  };
}

export const functions = {
  run: (command: unknown, options: unknown): unknown => traced(USER, [command, options ?? null], run),
};

export const members = classModule("Process", functions);
