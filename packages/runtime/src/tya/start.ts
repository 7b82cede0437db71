import { Failure } from "../failure.ts";
import type { Fields } from "../values.ts";
import { print } from "./console.ts";
import type { Callable } from "./kinds.ts";

/** `pkg run --entry NAME`: calls the function with the program's arguments, and prints its result. */
export async function runEntry(entry: unknown, args: string[]): Promise<number> {
  const result = await (typeof entry === "function" ? entry(...args) : entry);
  if (result != null) print(result);
  return 0;
}

export interface Test {
  readonly name: string;
  readonly line: number;
  run(): Promise<void>;
}

/** The named functions of a suite as tests, each between its `setup` and `teardown`. */
export function testsOf(suite: Fields, places: readonly Omit<Test, "run">[]): Test[] {
  const call = async (name: string): Promise<unknown> => (suite[name] as Callable | undefined)?.();
  return places.map((place) => ({
    ...place,
    run: () =>
      withoutExit(async () => {
        await call("setup");
        try {
          await call(place.name);
        } finally {
          await call("teardown");
        }
      }),
  }));
}

/** All tests share one process, which `exit` in one of them must not end. */
async function withoutExit(test: () => Promise<void>): Promise<void> {
  const { exit } = process;
  let exitCode: unknown;
  process.exit = (code) => {
    exitCode = code ?? 0;
    throw Object.assign(new Failure("tya-panic", `the test called exit(${exitCode})`), { isPanic: true });
  };
  try {
    await test();
  } catch (error) {
    if (exitCode !== 0) throw error;
  } finally {
    process.exit = exit;
  }
}
