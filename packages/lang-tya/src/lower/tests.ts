import { js, TESTS_EXPORT } from "@pkg/compiler";
import { positionAt } from "@pkg/diagnostics";
import type * as ES from "estree";
import { type Checked, fixedFunction } from "../check/model.ts";
import { stemOf } from "../unit/class-files.ts";
import type { Emitter } from "./emitter.ts";
import { MODULE_EXPORT } from "./imports.ts";

interface TestPlace {
  readonly name: string;
  readonly line: number;
}

export function isTestFile({ context, unit }: Checked): boolean {
  return context.testing && stemOf(unit.files[0].source.path).endsWith("_test");
}

export function testFunctions({ exported, unit }: Checked): TestPlace[] {
  return [...exported].flatMap(([name, { meaning }]) => {
    const value = name.startsWith("test_") ? fixedFunction(meaning) : undefined;
    return value ? [{ name, line: positionAt(unit.files[0].source, value.start).line }] : [];
  });
}

export function exportTests(
  places: readonly TestPlace[],
  emitter: Emitter,
  suite: ES.Expression = js.id(MODULE_EXPORT),
): ES.Program["body"] {
  const tests = js.call(emitter.support("testsOf", "tya-start"), [suite, js.json(places)]);
  return [js.declare("const", TESTS_EXPORT, tests), js.exportNames([[TESTS_EXPORT, TESTS_EXPORT]])];
}

/** A script without test functions is itself one test. */
export function exportScriptAsTest(body: ES.Statement[], emitter: Emitter): ES.Program["body"] {
  const name = stemOf(emitter.frame.source.path);
  const suite = js.object([js.property(name, js.arrow([], body, { async: true }))]);
  return exportTests([{ name, line: 1 }], emitter, suite);
}
