import path from "node:path";
import type { TestEvent } from "node:test/reporters";
import type { ProgramModule } from "@pkg/compiler";
import type { TestOptions, TestResult } from "./tests.ts";

/** Runs a JavaScript or TypeScript test file with Node's own runner, in a process of its own. */
export async function* runScriptTests(
  module: ProgramModule,
  { dir, filter }: TestOptions,
): AsyncGenerator<TestResult> {
  const { run } = await import("node:test");
  if (!process.execArgv.includes("--enable-source-maps")) process.execArgv.push("--enable-source-maps");
  const compiled = path.join(dir, module.output);
  const pattern = filter === undefined ? undefined : new RegExp(filter.replace(/[^\w\s]/g, "\\$&"), "i");
  const events: AsyncIterable<TestEvent> = run({ files: [compiled], testNamePatterns: pattern });
  for await (const event of events) {
    if (event.type === "test:stdout" || event.type === "test:stderr")
      process.stderr.write(event.data.message);
    if (event.type !== "test:pass" && event.type !== "test:fail") continue;
    const { name, details, skip, todo } = event.data;
    const result = { file: module.source, name: name === compiled ? "loading the module" : name };
    if (event.type === "test:fail" && !todo) {
      const { error } = event.data.details;
      const onlyRepeats = "failureType" in error && error.failureType === "subtestsFailed";
      if (!onlyRepeats) yield { ...result, status: "failed", error: asError(error.cause ?? error) };
    } else if (details.type !== "suite" && name !== compiled) {
      const filteredOut = skip !== undefined && pattern !== undefined && !pattern.test(name);
      if (!filteredOut) yield { ...result, status: skip || todo ? "skipped" : "passed" };
    }
  }
}

/** An error that crossed from the other process keeps its fields, but not always its class. */
function asError(thrown: unknown): unknown {
  if (thrown instanceof Error || typeof thrown !== "object" || thrown === null) return thrown;
  return Object.assign(new Error(), thrown);
}
