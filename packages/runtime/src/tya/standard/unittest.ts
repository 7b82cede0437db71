import { needArray } from "../arguments.ts";
import { classModule } from "../classes.ts";
import { at, textEntries } from "../collections.ts";
import { print } from "../console.ts";
import { caught, raise } from "../errors.ts";
import { toText } from "../format.ts";
import { truthy } from "../kinds.ts";
import { apply } from "../members.ts";
import { equal } from "../operators.ts";

function fail(message: unknown): never {
  raise({ kind: "unittest_fail", message });
}

function check(holds: boolean, description: unknown, detail?: () => string): null {
  if (holds) return null;
  const parts = [description == null ? undefined : toText(description), detail?.()];
  fail(parts.filter((part) => part !== undefined).join(": ") || "the assertion is false");
}

function attempt(body: unknown): { readonly raised: unknown } | undefined {
  try {
    apply(body);
    return undefined;
  } catch (thrown) {
    return { raised: caught(thrown) };
  }
}

function runTest(suite: unknown, name: string, test: unknown): boolean {
  const [setup, teardown] = [at(suite, "setup"), at(suite, "teardown")];
  if (setup !== null) apply(setup);
  const failure = attempt(test);
  print(`  ${failure ? "FAIL" : "PASS"}  ${name}`);
  if (failure) print(`        ${toText(at(failure.raised, "message") ?? failure.raised)}`);
  if (teardown !== null) apply(teardown);
  return failure === undefined;
}

function run(suites: unknown): null {
  const outcomes = needArray("unittest.run", suites).flatMap((suite) =>
    textEntries(suite)
      .filter(([name]) => name.startsWith("test_"))
      .map(([name, test]) => runTest(suite, name, test)),
  );
  const passed = outcomes.filter(Boolean).length;
  print(`${outcomes.length} tests, ${passed} passed, ${outcomes.length - passed} failed`);
  return passed === outcomes.length ? null : process.exit(1);
}

export const members = classModule("Unittest", {
  assert: (condition: unknown, description: unknown): null => check(truthy(condition), description),
  assert_falsy: (condition: unknown, description: unknown): null => check(!truthy(condition), description),
  assert_equal: (expected: unknown, actual: unknown, description: unknown): null =>
    check(equal(expected, actual), description, () => `expected ${toText(expected)}, got ${toText(actual)}`),
  assert_not_equal: (left: unknown, right: unknown, description: unknown): null =>
    check(!equal(left, right), description, () => "expected not equal"),
  assert_nil: (value: unknown, description: unknown): null =>
    check(value == null, description, () => `expected nil, got ${toText(value)}`),
  assert_raises: (body: unknown): null => check(attempt(body) !== undefined, "expected raise but none"),
  fail,
  run,
});
