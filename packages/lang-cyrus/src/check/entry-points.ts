// What `pkg run` and `pkg test` call.
import type { StartRequest } from "@pkg/compiler";
import { positionAt, quote } from "@pkg/diagnostics";
import { descriptorOf } from "../foreign/to-interface.ts";
import type { Expression, Routine, Test } from "../ir.ts";
import { ANY, collectionOf, functionOf, INT32, TEXT } from "../types/model.ts";
import { evaluate, json, literal, newRoutine, object, routineValue, support, variable } from "./build.ts";
import { castNumber } from "./casts.ts";
import { enter } from "./convert.ts";
import { exposed, itemsOf, ownRoutine } from "./exports.ts";
import { callRoutine } from "./functions.ts";
import type { Scope } from "./scope.ts";
import type { FunctionSymbol } from "./symbols.ts";

const WORDS = collectionOf("list", [TEXT]);
const TEST_FILE = /(_test|\.test|\.spec)\.\w+$|(^|\/)tests?\//;

function functionsOf(scope: Scope): FunctionSymbol[] {
  return itemsOf(scope.setting.namespace).flatMap((item) =>
    item.kind === "function" && !item.owner ? [item] : [],
  );
}

export function checkStart(scope: Scope, { entry }: StartRequest): Expression {
  const name = entry ?? "main";
  const functions = functionsOf(scope).filter(({ namespace }) => namespace.parent === undefined);
  const symbol = functions.find(({ declaration }) => declaration.name.text === name);
  if (symbol === undefined) {
    const names = functions.map(({ declaration }) => declaration.name.text);
    return scope.error(
      "no-entry",
      { start: 0, end: 0 },
      {
        message: `this module has no function ${quote(name)} to start with`,
        hint: scope.suggest(name, names) ?? "add `pub fn main() { … }`, or name a function with `--entry`",
      },
    );
  }
  const start = newRoutine("start", functionOf([ANY], INT32));
  const words = { name: "words", type: ANY, isMutable: false };
  const routine = ownRoutine(scope, symbol);
  start.parameters = [words];
  start.waits = true;
  start.body =
    entry === undefined ? runMain(scope, symbol, variable(words)) : runEntry(scope, routine, variable(words));
  scope.checker.routines.push(start);
  return routineValue(start);
}

function runMain(scope: Scope, symbol: FunctionSymbol, words: Expression): Routine["body"] {
  const { name } = symbol.declaration;
  const routine = ownRoutine(scope, symbol);
  const { parameters, result } = routine.type;
  if (
    parameters.length > 1 ||
    parameters.some(({ id }) => id !== WORDS.id) ||
    !["void", "int", "error"].includes(result.kind)
  ) {
    scope.error("invalid-declaration", name, {
      message: "`main` takes nothing or a `List<uint8*>`, and returns nothing or an integer",
      cause:
        parameters.length > 1 ? "reading `argv` needs pointer arithmetic, which is not supported" : undefined,
      hint: "for the arguments, write `pub fn main(args: List<uint8*>)` after `import std::interop{List};`",
    });
  }
  const args = parameters.map(() => enter(scope, words, WORDS, { subject: "the arguments" }));
  const call = callRoutine(scope, name, routine, args);
  if (result.kind !== "int") return [evaluate(call), { kind: "return", value: literal(0) }];
  return [{ kind: "return", value: castNumber(call, { ...INT32, bits: 8, isSigned: false }) }];
}

/** The words of the command line become the arguments, and the result is printed. */
function runEntry(scope: Scope, routine: Routine, words: Expression): Routine["body"] {
  const parameters = routine.parameters.map(({ name, type }) => ({ name, descriptor: descriptorOf(type) }));
  const fields = {
    name: literal(routine.name),
    parameters: json(parameters),
    result: json(descriptorOf(routine.type.result)),
  };
  const entry = object([...Object.entries(fields), ["run", exposed(scope, routine, routine.name)]], ANY);
  return [
    { kind: "return", value: support("start", [entry, words], { type: INT32, entry: "cyrus-foreign" }) },
  ];
}

/** Each function named `test_…` in a test file. */
export function checkTests(scope: Scope): Test[] {
  if (!TEST_FILE.test(scope.setting.namespace.unit.identity.path)) return [];
  return functionsOf(scope).flatMap((symbol) => {
    const { name } = symbol.declaration;
    if (!name.text.startsWith("test_")) return [];
    const routine = ownRoutine(scope, symbol);
    if (routine.type.parameters.length > 0 || routine.type.result.kind !== "void") {
      scope.error("invalid-declaration", name, {
        message: `the test ${quote(name.text)} must take nothing and return nothing`,
        hint: "fail it with `@assert`, or rename it if it is a helper",
      });
    }
    return { name: name.text, line: positionAt(scope.checker.reporter.source, name.start).line, routine };
  });
}
