// What `pkg run` and `pkg test` call.
import type { StartRequest } from "@pkg/compiler";
import { positionAt, quote } from "@pkg/diagnostics";
import { descriptorOf } from "../foreign/to-interface.ts";
import type { Expression, Routine, Test } from "../ir.ts";
import { ANY, collectionOf, TEXT } from "../types/model.ts";
import { json, literal, object, routineValue, support } from "./build.ts";
import { exposed, itemsOf, ownRoutine } from "./exports.ts";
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
  return entry === undefined ? startMain(scope, symbol) : startEntry(scope, ownRoutine(scope, symbol));
}

function startMain(scope: Scope, symbol: FunctionSymbol): Expression {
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
  return support("mainStarter", [routineValue(routine)], { type: ANY });
}

/** The words of the command line become the arguments, and the result is printed. */
function startEntry(scope: Scope, routine: Routine): Expression {
  const parameters = routine.parameters.map(({ name, type }) => ({ name, descriptor: descriptorOf(type) }));
  const fields = {
    name: literal(routine.name),
    parameters: json(parameters),
    result: json(descriptorOf(routine.type.result)),
  };
  const entry = object([...Object.entries(fields), ["run", exposed(scope, routine, routine.name)]], ANY);
  return support("entryStarter", [entry], { type: ANY, entry: "cyrus-foreign" });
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
