import path from "node:path";
import { type ProgramModule, TESTS_EXPORT } from "@pkg/compiler";
import { importFile } from "./import-file.ts";
import { runScriptTests } from "./script-tests.ts";

export interface TestResult {
  /** The absolute path of its source. */
  readonly file: string;
  readonly name: string;
  readonly status: "passed" | "failed" | "skipped";
  readonly error?: unknown;
}

export interface TestOptions {
  /** The folder that the program was written to. */
  readonly dir: string;
  /** Only tests whose name holds this text, in any case. */
  readonly filter: string | undefined;
}

/** The other files of a test folder are what the tests share. */
const SCRIPT_TEST = /[._](test|spec)\.[^.]+$/;

/** A new object for each test, on which a library keeps what must end with it, such as mocks. */
const RUNNING_TEST = Symbol.for("pkg.test.1");

interface CompiledTest {
  readonly name: string;
  run(): Promise<void>;
}

/** Runs the tests of a program that was compiled for testing, one at a time. */
export async function* runTests(
  modules: readonly ProgramModule[],
  options: TestOptions,
): AsyncGenerator<TestResult> {
  process.setSourceMapsEnabled(true);
  for (const module of modules.filter((each) => each.hasTests)) yield* runModuleTests(module, options);
  const scripts = modules.filter(({ isScript, source }) => isScript && SCRIPT_TEST.test(source));
  for (const module of scripts) yield* runScriptTests(module, options);
}

async function* runModuleTests(
  module: ProgramModule,
  { dir, filter }: TestOptions,
): AsyncGenerator<TestResult> {
  const file = module.source;
  // As under `node:test`. A library finds the package that was started from here.
  process.argv[1] = path.join(dir, module.output);
  let tests: readonly CompiledTest[];
  try {
    tests = (await importFile(path.join(dir, module.output)))[TESTS_EXPORT] as CompiledTest[];
  } catch (error) {
    yield { file, name: "loading the module", status: "failed", error };
    return;
  }
  for (const test of tests) {
    if (filter !== undefined && !test.name.toLowerCase().includes(filter.toLowerCase())) continue;
    yield { file, name: test.name, ...(await outcomeOf(test)) };
  }
}

/** A test also fails where a callback throws, or where it waits for something that can no longer happen. */
async function outcomeOf(test: CompiledTest): Promise<Pick<TestResult, "status" | "error">> {
  let fail: (error: unknown) => void = () => {};
  const interrupted = new Promise<never>((_, reject) => {
    fail = reject;
  });
  // From a timer, so that the process has a reason to go on.
  const onIdle = (): void =>
    void setImmediate(fail, new Error("the test waits for something that never happens"));
  process.on("uncaughtException", fail).on("beforeExit", onIdle);
  Reflect.set(globalThis, RUNNING_TEST, {});
  try {
    await Promise.race([test.run(), interrupted]);
    return { status: "passed" };
  } catch (error) {
    return { status: "failed", error };
  } finally {
    Reflect.deleteProperty(globalThis, RUNNING_TEST);
    process.off("uncaughtException", fail).off("beforeExit", onIdle);
  }
}
