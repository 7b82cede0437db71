// The exports by which pkg runs a module: its entry, and its tests.
import { START_EXPORT, TESTS_EXPORT } from "@pkg/compiler";
import { didYouMean, positionAt, quote } from "@pkg/diagnostics";
import type { Export, Expression } from "../ir.ts";
import { Comparison } from "../types/fit.ts";
import { DYNAMIC, type FunctionType, INT, type Type } from "../types/model.ts";
import { quoteType } from "../types/names.ts";
import { NEVER_WAITS } from "../types/waiting.ts";
import { toolNamed } from "./assertions.ts";
import { constant, descriptor, list, object, read, runtime, temporary, text } from "./build.ts";
import type { ModuleScope } from "./module-scope.ts";
import type { Callable, LocalFunction } from "./symbols.ts";

/** A function that hands its own arguments, after the given ones, to the run-time support. */
function delegate(helper: string, args: readonly Expression[], parameterCount: number): Expression {
  const parameters = Array.from({ length: parameterCount }, () => temporary(DYNAMIC));
  const value = runtime(helper, [...args, ...parameters.map(read)], { type: DYNAMIC, at: -1 });
  return {
    kind: "lambda",
    type: DYNAMIC,
    at: -1,
    parameters,
    body: [{ kind: "return", at: -1, value }],
    waiting: NEVER_WAITS,
    captures: new Set(),
  };
}

export function startExport(scope: ModuleScope): Export[] {
  const entry = scope.context.start && findEntry(scope, scope.context.start.entry);
  const [signature] = entry?.signatures ?? [];
  if (!entry || !signature) return [];
  const parameters = signature.parameters.map(({ name, type }) =>
    object({ name: text(name), descriptor: descriptor(type) }),
  );
  const description = object({
    name: text(entry.name),
    parameters: list(parameters),
    result: descriptor(signature.result),
    run: entry.reference,
  });
  return [{ name: START_EXPORT, value: delegate("start", [description], 1) }];
}

/** The one that is asked for, or `main`, or the file's only agent. */
function findEntry(scope: ModuleScope, requested: string | undefined): Callable | undefined {
  const { reporter } = scope;
  const runnable = scope.functions.filter(({ role, owner }) => !owner && (role === "agent" || role === "fn"));
  const agents = runnable.filter(({ role }) => role === "agent");
  const wanted = requested ?? "main";
  const named =
    scope.names.get(wanted)?.value ??
    (requested === undefined && agents.length === 1 ? agents[0] : undefined);
  const at = scope.functions.find((each) => each === named)?.declaration.name ?? { start: 0, end: 0 };
  if (named?.kind !== "callable" || named.role === "fixture") {
    const names = runnable.map(({ name }) => name);
    const choice = names.length > 0 ? `, or choose one with ${quote(`--entry ${names[0]}`)}` : "";
    reporter.error("no-entry", at, {
      message: `this file has no agent ${quote(wanted)} to run`,
      hint: didYouMean(wanted, names) ?? `add ${quote(`agent ${wanted}():`)}${choice}`,
    });
    return undefined;
  }
  if (named.approval === undefined) return named;
  reporter.error("approval-missing", at, {
    message: `${quote(named.name)} needs approval, so a run cannot start with it`,
    hint: "run an agent that approves and calls it",
  });
  return undefined;
}

/** Mocks are checked whether or not the tests are to be run. */
export function testsExport(scope: ModuleScope): Export[] {
  const mocks = new Map<string, Expression>();
  for (const mock of scope.functions) if (mock.role === "mock") addMock(scope, mock, mocks);
  const tests = scope.functions.filter(({ role }) => role === "test");
  if (!scope.context.testing || tests.length === 0) return [];
  const entries = tests.map(({ name, definition, reference }) =>
    object({
      name: text(name),
      line: constant(positionAt(scope.module.source, definition.at).line, INT),
      run: delegate("runTest", [object(Object.fromEntries(mocks)), reference], 0),
    }),
  );
  return [{ name: TESTS_EXPORT, value: list(entries) }];
}

function addMock(scope: ModuleScope, mock: LocalFunction, mocks: Map<string, Expression>): void {
  const { qualifier, name } = mock.declaration;
  const target = toolNamed(scope, { qualifier, name, start: (qualifier ?? name).start, end: name.end });
  const [signature] = target?.signatures ?? [];
  if (target?.origin === undefined || signature === undefined) return;
  if (mocks.has(target.origin))
    scope.reporter.error("duplicate-name", name, { message: `${quote(name.text)} is mocked twice` });
  mocks.set(target.origin, mock.reference);
  if (canReplace(mock.type, signature)) return;
  scope.reporter.error("type-mismatch", name, {
    message: `the mock of ${quote(name.text)} is ${quoteType(mock.type)}, but the ${target.role} is ${quoteType(signature)}`,
    hint: "give the mock the same parameters and result",
  });
}

function canReplace(mock: FunctionType, original: FunctionType): boolean {
  const comparison = new Comparison();
  const isSame = (from: Type, to: Type | undefined): boolean =>
    to !== undefined && comparison.fit(from, to) === "same";
  const hasSameParameters = original.parameters.every(({ type }, index) =>
    isSame(type, mock.parameters[index]?.type),
  );
  return (
    mock.parameters.length === original.parameters.length &&
    hasSameParameters &&
    isSame(mock.result, original.result)
  );
}
