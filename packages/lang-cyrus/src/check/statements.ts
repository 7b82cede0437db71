import { quote } from "@pkg/diagnostics";
import type { Expression, Statement } from "../ir.ts";
import { MAX_DEFERRED_COPIES, MAX_DEFERS } from "../limits.ts";
import type * as Ast from "../syntax/ast.ts";
import { ERROR, hasError, partOf, type Type, tupleOf, VOID } from "../types/model.ts";
import { evaluate, INVALID, member, variable } from "./build.ts";
import { checkAs, coerce, owned, zeroOf } from "./convert.ts";
import { checkExpression } from "./expressions.ts";
import { checkDynamicUse } from "./interfaces.ts";
import { checkOwned } from "./literals.ts";
import { checkCondition } from "./operators.ts";
import { resolveType } from "./resolve-type.ts";
import type { Scope } from "./scope.ts";
import { checkGuard, checkSwitch } from "./switch.ts";

export function checkStatements(scope: Scope, nodes: readonly Ast.Statement[]): Statement[] {
  return nodes.flatMap((node) => checkStatement(scope, node));
}

export function checkBlock(scope: Scope, block: Ast.Block | undefined): Statement[] {
  return checkStatements(scope.block(), block?.statements ?? []);
}

function checkStatement(scope: Scope, node: Ast.Statement): Statement | Statement[] {
  switch (node.kind) {
    case "block":
      return { kind: "block", body: checkBlock(scope, node) };
    case "declare":
      return checkDeclaration(scope, node);
    case "expression":
      return evaluate(checkExpression(scope, node.value));
    case "return":
      countExit(scope, node);
      return checkReturn(scope, node);
    case "break":
    case "continue":
      countExit(scope, node);
      if (!scope.setting.isInLoop)
        scope.error("misplaced-statement", node, { message: `${quote(node.kind)} is outside a loop` });
      return { kind: node.kind };
    case "defer":
      return checkDefer(scope, node);
    case "if": {
      const arms = node.arms.map(({ test, body }) => ({
        test: checkCondition(scope, test),
        body: checkBlock(scope, body),
      }));
      return { kind: "if", arms, otherwise: checkBlock(scope, node.otherwise) };
    }
    case "loop":
      return checkLoop(scope.block(), node);
    case "switch":
      return checkSwitch(scope, node);
    case "guard":
      return checkGuard(scope, node);
  }
}

function checkDefer(scope: Scope, node: Ast.StatementOf<"defer">): Statement {
  const { routine, isDeferred } = scope.setting;
  const { count, length } = scope.checker.defers.get(routine) ?? { count: 0, length: 0 };
  scope.checker.defers.set(routine, { count: count + 1, length: length + node.end - node.start });
  if (count >= MAX_DEFERS) scope.refuse(node, `this function has more than ${MAX_DEFERS} \`defer\`s`);
  if (isDeferred) scope.error("misplaced-statement", node, { message: "a `defer` cannot hold another" });
  return { kind: "defer", body: checkBlock(scope.block({ isDeferred: true, isInLoop: false }), node.body) };
}

function countExit(scope: Scope, node: Ast.Node): void {
  const { checker } = scope;
  checker.deferredCopies += checker.defers.get(scope.setting.routine)?.length ?? 0;
  if (checker.deferredCopies <= MAX_DEFERRED_COPIES) return;
  scope.refuse(
    node,
    `the \`defer\`s, written out at each exit, come to over ${MAX_DEFERRED_COPIES} characters`,
  );
}

function checkLoop(scope: Scope, node: Ast.StatementOf<"loop">): Statement {
  const first = checkStatements(scope, node.first ? [node.first] : []);
  const isEndless = node.test?.kind === "bool" && node.test.value;
  const test = node.test && !isEndless ? checkCondition(scope, node.test) : undefined;
  const step = node.step && checkExpression(scope, node.step);
  const loop: Statement = {
    kind: "loop",
    test,
    step,
    body: checkBlock(scope.block({ isInLoop: true }), node.body),
  };
  return first.length === 0 ? loop : { kind: "block", body: [...first, loop] };
}

function checkReturn(scope: Scope, node: Ast.StatementOf<"return">): Statement {
  const result = scope.setting.routine?.type.result ?? VOID;
  if (scope.setting.isDeferred)
    scope.error("misplaced-statement", node, { message: "a `defer` cannot return" });
  if (node.value) return { kind: "return", value: checkAs(scope, node.value, result) };
  if (result.kind !== "void" && !hasError(result)) {
    scope.error("type-mismatch", node, {
      message: `this function returns ${quote(result.name)}, so \`return\` needs a value`,
    });
  }
  return { kind: "return" };
}

function checkDeclaration(scope: Scope, { binding, value: node }: Ast.StatementOf<"declare">): Statement[] {
  const type = binding.type && resolveType(scope, binding.type);
  if (type) checkDynamicUse(scope, binding, type);
  let value = INVALID;
  if (node) value = type ? checkAs(scope, node, type) : checkOwned(scope, node, hintOf(scope, binding));
  else if (type && binding.kind === "name") value = zeroOf(scope, type);
  else {
    const message =
      binding.kind === "name"
        ? `${quote(binding.name.text)} needs a type or a value`
        : "this needs a tuple to take apart";
    scope.error("type-not-inferred", binding, { message });
  }
  return bind(scope, binding, { ...value, type: type ?? value.type });
}

/** The type of a tuple whose parts each have theirs written. */
function hintOf(scope: Scope, binding: Ast.Binding): Type | undefined {
  if (binding.type) return resolveType(scope, binding.type);
  const parts = binding.kind === "tuple" ? binding.parts.map((part) => hintOf(scope, part)) : [undefined];
  return parts.every((part) => part !== undefined) ? tupleOf(parts) : undefined;
}

/** Declares the names of a pattern. */
export function bind(scope: Scope, binding: Ast.Binding, given: Expression): Statement[] {
  const type = binding.type ? resolveType(scope, binding.type) : given.type;
  const value = binding.type ? coerce(scope, binding, given, type) : owned(scope, given);
  if (binding.kind === "name")
    return [{ kind: "declare", local: scope.declare(binding.name, type, binding.isMutable), value }];
  const isMatch = type.kind === "tuple" && type.parts.length === binding.parts.length;
  if (!isMatch && !hasError(type)) {
    scope.error("type-mismatch", binding, {
      message: `expected a tuple of ${binding.parts.length}, but this is ${quote(type.name)}`,
    });
  }
  const local = { name: "tuple", type, isMutable: false };
  const parts = binding.parts.flatMap((part, index) =>
    bind(scope, part, member(variable(local), index, isMatch ? partOf(type, index) : ERROR)),
  );
  return [{ kind: "declare", local, value }, ...parts];
}
