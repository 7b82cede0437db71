import { plural, quote } from "@pkg/diagnostics";
import { checkSnakeCase, isPredicateName } from "../naming.ts";
import type { Entry, Expression, FunctionExpression, Name, Node } from "../syntax/ast.ts";
import { checkCall, checkSuperCall } from "./calls.ts";
import { checkMember } from "./members.ts";
import { type Meaning, type Routine, typeInfoOf } from "./model.ts";
import { resolveName } from "./names.ts";
import type { Scope } from "./scope.ts";
import { checkBlock } from "./statements.ts";

/** Gives what the expression stands for, if it is a name or a module's member. */
export function checkExpression(expression: Expression, scope: Scope): Meaning | undefined {
  const checkAll = (parts: readonly Expression[]): undefined => {
    for (const part of parts) checkExpression(part, scope);
  };
  switch (expression.kind) {
    case "literal":
    case "bytes":
      return undefined;
    case "name":
      return asValue(resolveName(expression, scope), expression, scope);
    case "member":
      return asValue(checkMember(expression, scope), expression, scope);
    case "self":
      return checkSelf(expression, scope);
    case "own-class":
      if (scope.place === undefined) misplaced(expression, "`Self` has a meaning only inside a class", scope);
      return undefined;
    case "template":
      return checkAll(expression.parts);
    case "array":
      return checkAll(expression.elements);
    case "dict":
      checkKeys(expression.entries, scope);
      return checkAll(expression.entries.map((entry) => entry.value));
    case "unary":
      return checkAll([expression.operand]);
    case "try":
      misplaced(expression, "`try` before a value stands only at the start of a line or after `=`", scope);
      return checkAll([expression.operand]);
    case "binary":
      return checkAll([expression.left, expression.right]);
    case "index":
      return checkAll([expression.target, expression.index]);
    case "function":
      return checkFunction(expression, scope);
    case "call":
      checkCall(expression, scope);
      return checkAll(expression.args);
    case "super":
      checkAll(expression.args);
      return checkSuperCall(expression, scope);
  }
}

export function misplaced(at: Node, message: string, { reporter }: Scope, hint?: string): void {
  reporter.error("misplaced-statement", at, { message, hint });
}

function asValue(meaning: Meaning | undefined, at: Node, scope: Scope): Meaning | undefined {
  const type = typeInfoOf(meaning);
  if (type?.kind === "interface") {
    scope.reporter.error("tya-class", at, {
      message: `${quote(type.name)} is an interface, which is not a value and makes no objects`,
      hint: "use a class that implements it",
    });
  }
  return meaning;
}

function checkSelf(at: Node, scope: Scope): undefined {
  const { place } = scope;
  if (place === undefined) misplaced(at, "`self` has a meaning only inside a method", scope);
  else if (place.member.isStatic)
    misplaced(at, "a static member has no `self`", scope, "write `Self` for the class");
  else place.firstUse ??= at;
}

export function checkKeys(entries: readonly Entry<unknown>[], { reporter }: Scope): void {
  const seen = new Set<string>();
  for (const { key, isQuoted } of entries) {
    if (!isQuoted) checkSnakeCase(key, { role: "a dictionary key", mayBePrivate: true }, reporter);
    if (seen.has(key.text)) {
      reporter.error("duplicate-name", key, { message: `the key ${quote(key.text)} stands twice` });
    }
    seen.add(key.text);
  }
}

/** Remembers a function whose name promises a boolean. */
export function notePredicate(name: Name, value: Expression | undefined, { findings }: Scope): void {
  if (value?.kind === "function" && isPredicateName(name.text)) findings.predicates.set(value, name.text);
}

export function checkFunction(expression: FunctionExpression, outer: Scope, cannotWait?: string): undefined {
  const routine: Routine = { waits: false, cannotWait };
  const scope = outer.child({ routine, inLoop: false });
  const { findings, reporter } = scope;
  findings.routines.set(expression, routine);
  const parameters = expression.parameters.map((name) => {
    checkSnakeCase(name, { role: "a parameter", mayBePrivate: true, mayBeConstant: true }, reporter);
    if (name.text !== "_" && scope.names.has(name.text)) {
      reporter.error("duplicate-name", name, {
        message: `there are two parameters named ${quote(name.text)}`,
      });
    }
    const variable = scope.declare(name.text, { isBound: true, mayBeHidden: name.text === "_" });
    variable.values.push(undefined);
    findings.meanings.set(name, variable);
    return { name, variable };
  });
  checkBlock(expression.body, scope);
  for (const { name, variable } of parameters) {
    if (variable.isUsed || name.text.startsWith("_")) continue;
    reporter.error("tya-unused", name, {
      message: `the argument ${quote(name.text)} is never used`,
      hint: `rename it to ${quote(`_${name.text}`)} if that is meant`,
    });
  }
}

export function checkArgumentCount(
  call: Node & { readonly args: readonly Expression[] },
  callee: { readonly name: string; readonly least: number; readonly most: number },
  { reporter }: Scope,
): void {
  const { name, least, most } = callee;
  const given = call.args.length;
  if (given >= least && given <= most) return;
  const bound = least === most ? "" : given < least ? "at least " : "at most ";
  const wanted = plural(given < least ? least : most, "argument");
  reporter.error("argument-count", call, {
    message: `${quote(name)} takes ${bound}${wanted}, but is given ${given}`,
  });
}
