import { quote } from "@pkg/diagnostics";
import { BUILTINS } from "../library.ts";
import { checkSnakeCase, isConstantName } from "../naming.ts";
import type { Assignment, Expression, NameExpression, Pattern, Target } from "../syntax/ast.ts";
import { checkExpression, checkKeys, misplaced, notePredicate } from "./expressions.ts";
import { checkMemberAssignment } from "./members.ts";
import type { Variable } from "./model.ts";
import { isModule } from "./names.ts";
import type { Scope } from "./scope.ts";

/** The name and the value of `name = value`. */
export function simpleAssignment({ targets, values }: Assignment): [NameExpression, Expression] | undefined {
  const [[target], [value]] = [targets, values];
  const isSimple = targets.length === 1 && values.length === 1;
  return isSimple && target?.kind === "name" && value ? [target, value] : undefined;
}

/** Where `try value` may stand, since it can return from the function. */
export function checkWholeValue(value: Expression, scope: Scope): void {
  if (value.kind === "try" && !scope.inFunction) {
    misplaced(value, "`try` before a value returns the error, so it needs a function", scope);
  }
  checkExpression(value.kind === "try" ? value.operand : value, scope);
}

export function checkAssignment(assignment: Assignment, scope: Scope): void {
  const { targets, values } = assignment;
  for (const value of values) (values.length === 1 ? checkWholeValue : checkExpression)(value, scope);
  if (values.length > 1 && values.length !== targets.length) {
    scope.reporter.error("argument-count", assignment, {
      message: `${values.length} values are assigned to ${targets.length}`,
      hint: "give each value a name, or put the values in an array",
    });
  }
  const simple = simpleAssignment(assignment);
  if (simple) assign(...simple, scope);
  else for (const target of targets) checkTarget(target, scope);
}

function checkTarget(target: Target, scope: Scope): void {
  if (target.kind === "member") checkMemberAssignment(target, scope);
  else if (target.kind === "index") checkExpression(target, scope);
  else {
    walkPattern(target, scope, (leaf) => {
      if (leaf.kind === "name") assign(leaf, undefined, scope);
      else misplaced(leaf, "a value cannot be assigned to", scope, "compare it with `match`");
    });
  }
}

export function walkPattern(pattern: Pattern, scope: Scope, visit: (leaf: Pattern) => void): void {
  if (pattern.kind === "array-pattern") {
    for (const element of pattern.elements) walkPattern(element, scope, visit);
  } else if (pattern.kind === "dict-pattern") {
    checkKeys(pattern.entries, scope);
    for (const entry of pattern.entries) walkPattern(entry.value, scope, visit);
  } else visit(pattern);
}

function checkVariableName(name: NameExpression, isFunction: boolean, { reporter }: Scope): void {
  const role = isFunction ? "a function" : "a variable";
  checkSnakeCase(
    name,
    { role, mayBePrivate: true, mayBeConstant: true, mayBePredicate: isFunction },
    reporter,
  );
}

/** As in v0.58, the name of a built-in is free for any scope to use again. */
export function declareLocal(name: string, scope: Scope, mayBeHidden = false): Variable {
  return scope.declare(name, {
    isBound: false,
    mayBeHidden: mayBeHidden || name === "_" || BUILTINS.has(name),
  });
}

export function assign(name: NameExpression, value: Expression | undefined, scope: Scope): void {
  const variable = variableToAssign(name, scope);
  const isFunction = value?.kind === "function";
  if (variable.values.length === 0 || name.text.endsWith("?")) checkVariableName(name, isFunction, scope);
  else if (isConstantName(name.text) && !variable.isBound) {
    scope.reporter.error("tya-reassignment", name, {
      message: `${quote(name.text)} is a constant, and already has its value`,
      hint: `rename it to ${quote(name.text.toLowerCase())} to make it a variable`,
    });
  }
  notePredicate(name, value, scope);
  // A function's value was noted when its block began.
  if (!isFunction || !variable.values.includes(value)) variable.values.push(value);
  else checkVariableName(name, true, scope);
  scope.findings.meanings.set(name, variable);
}

function variableToAssign(name: NameExpression, scope: Scope): Variable {
  const found = scope.find(name.text);
  const shown = quote(name.text);
  if (found?.kind === "variable") {
    if (found.routine === scope.routine) return found;
    if (!found.mayBeHidden) {
      scope.reporter.error("tya-reassignment", name, {
        message: `${shown} belongs to an outer scope, so this function cannot assign to it`,
        hint: `choose another name, or keep the value in a dictionary: ${quote(`state["${name.text}"] = …`)}`,
      });
    }
  } else if (found && (!isModule(found) || !scope.inFunction)) {
    const message = `${shown} is already the name of ${isModule(found) ? "a module" : "a class"}`;
    scope.reporter.error("duplicate-name", name, { message, hint: "choose another name" });
  }
  return declareLocal(name.text, scope);
}

/** For the names of a loop, a `catch` and a `case`, which must not hide a variable. */
export function bind(name: NameExpression, scope: Scope): void {
  checkVariableName(name, false, scope);
  const found = scope.find(name.text);
  const shown = quote(name.text);
  if (name.text !== "_" && scope.names.has(name.text)) {
    scope.reporter.error("duplicate-name", name, { message: `${shown} is bound twice here` });
  } else if (found?.kind === "variable" && !found.mayBeHidden && !name.text.startsWith("_")) {
    const hint = "choose another name";
    scope.reporter.error("tya-shadowing", name, { message: `${shown} hides a variable of that name`, hint });
  }
  const variable = scope.declare(name.text, { isBound: true, mayBeHidden: name.text === "_" });
  variable.values.push(undefined);
  scope.findings.meanings.set(name, variable);
}
