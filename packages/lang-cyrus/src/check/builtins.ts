import path from "node:path";
import { positionAt, quote } from "@pkg/diagnostics";
import type { Expression } from "../ir.ts";
import type * as Ast from "../syntax/ast.ts";
import { toBytes } from "../syntax/literals.ts";
import { INT32, TEXT, VOID } from "../types/model.ts";
import { integer, literal, operator, support } from "./build.ts";
import { abandonCall } from "./calls.ts";
import { checkAs } from "./convert.ts";
import { checkCondition } from "./operators.ts";
import type { Scope } from "./scope.ts";

const PANICS: ReadonlyMap<string, string> = new Map([
  ["panic", "the program panicked"],
  ["todo", "this code is still to be written"],
  ["unimplemented", "this code is not implemented"],
  ["unreachable", "code that should be unreachable was reached"],
]);

const FACTS = ["line", "column", "file_name", "module_name", "func_name", "method_name"];
const NO_NAME = "<undefined>";

export function checkBuiltin(scope: Scope, node: Ast.ExpressionOf<"builtin">): Expression {
  const { name, args } = node;
  const heading = PANICS.get(name.text);
  const [first, second] = args;
  const fail = (text: string, message: Ast.Expression | undefined): Expression => {
    const detail = message ? checkAs(scope, message, TEXT) : literal(null);
    return support("panic", [literal(text), detail], { type: VOID, at: scope.at(node) });
  };
  if (heading !== undefined && args.length <= 1)
    return { ...fail(heading, first), neverReturns: true } as Expression;
  if (name.text === "assert" && first && args.length <= 2) {
    return operator("||", checkCondition(scope, first), fail("assertion failed", second), VOID);
  }
  if (FACTS.includes(name.text) && args.length === 0) return sourceFact(scope, name);
  const known = [...PANICS.keys(), ...FACTS, "assert", "cast"];
  if (known.includes(name.text)) {
    scope.error("argument-count", node, {
      message: `\`@${name.text}\` is given the wrong number of arguments`,
    });
  } else {
    const message = `there is no builtin ${quote(`@${name.text}`)} that gives a value`;
    scope.error("unknown-name", name, { message, hint: scope.suggest(name.text, known) });
  }
  return abandonCall(scope, node);
}

function sourceFact(scope: Scope, name: Ast.Name): Expression {
  const { namespace, functionName, methodName } = scope.setting;
  if (name.text === "line" || name.text === "column") {
    return integer(positionAt(scope.checker.reporter.source, name.start)[name.text], INT32);
  }
  const file = namespace.unit.identity.path;
  const texts = {
    file_name: file,
    module_name: path.posix.parse(file).name,
    func_name: functionName,
    method_name: methodName,
  };
  return { kind: "text", bytes: toBytes(texts[name.text as keyof typeof texts] ?? NO_NAME), type: TEXT };
}
