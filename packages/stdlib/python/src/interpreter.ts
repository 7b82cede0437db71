// Which Python runs, and the variables that it is given.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import type { Home } from "./home.ts";
import { Fault } from "./result.ts";

/** What Python, its version managers and its numeric libraries need. None of them holds a secret. */
const PASSED_ON = [
  /^(PATH|HOME|USER|LOGNAME|LANG|LANGUAGE|LC_\w+|TZ|TMPDIR|TERM|NO_COLOR|(DY)?LD_LIBRARY_PATH)$/,
  /^(PYTHON(PATH|HOME|HASHSEED|NOUSERSITE|USERBASE|WARNINGS)|VIRTUAL_ENV|CONDA_PREFIX)$/,
  /^(PYENV_(ROOT|VERSION)|ASDF_(DIR|DATA_DIR|PYTHON_VERSION)|SSL_CERT_(FILE|DIR))$/,
  /^([A-Z]+_NUM_THREADS|CUDA_VISIBLE_DEVICES)$/,
];

/** BLAS takes a buffer for each thread as it loads, which on many cores is more than a small limit. */
const MB_PER_THREAD = 256;

export function findInterpreter({ root, settings: { interpreter } }: Home): string {
  if (interpreter !== undefined) {
    const named = path.resolve(root, interpreter);
    const found = (interpreter.includes("/") ? [named] : onPath(interpreter)).find(isProgram);
    if (found) return found;
    throw new Fault("no-python", `there is no Python at \`${interpreter}\`, which [ffi.python] names`);
  }
  const environments = [process.env.VIRTUAL_ENV, process.env.CONDA_PREFIX].flatMap((dir) => dir || []);
  for (let dir = root; dir !== path.dirname(dir); dir = path.dirname(dir)) {
    environments.push(path.join(dir, ".venv"));
    if (["pkg.lock", ".git"].some((name) => fs.existsSync(path.join(dir, name)))) break;
  }
  const candidates = environments.map((dir) => path.resolve(dir, "bin", "python"));
  const found = [...candidates, ...onPath("python3"), ...onPath("python")].find(isProgram);
  if (found) return found;
  throw new Fault("no-python", "Python was not found in an active environment, in .venv or on the PATH");
}

export function environmentOf({ settings }: Home, maxMemoryMb: number | undefined): NodeJS.ProcessEnv {
  const passed = Object.entries(process.env).filter(
    ([name]) => settings.env?.includes(name) || PASSED_ON.some((pattern) => pattern.test(name)),
  );
  const env = { ...Object.fromEntries(passed), PYTHONUTF8: "1" };
  if (maxMemoryMb === undefined) return env;
  const threads = Math.max(1, Math.min(os.availableParallelism(), Math.floor(maxMemoryMb / MB_PER_THREAD)));
  return { OMP_NUM_THREADS: String(threads), ...env };
}

function onPath(name: string): string[] {
  const folders = (process.env.PATH ?? "").split(path.delimiter).filter((dir) => dir !== "");
  return folders.map((dir) => path.resolve(dir, name));
}

function isProgram(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.X_OK);
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}
