// Stored data: taking its address, following a pointer to it, and assigning to it.
import { quote } from "@pkg/diagnostics";
import type { Expression } from "../ir.ts";
import type * as Ast from "../syntax/ast.ts";
import { ANY, hasError, isAggregate, isText, pointerTo, TEXT } from "../types/model.ts";
import { INVALID, literal, member, nonNull, object, remember, sequence, support } from "./build.ts";
import { checkAs, coerce, formOf } from "./convert.ts";
import { checkExpression } from "./expressions.ts";
import { arithmetic, operandHint } from "./operators.ts";
import type { Scope } from "./scope.ts";

/** A value that is not stored gets a place of its own. */
export function addressOf(value: Expression): Expression {
  // A constant pointer may be changed through its address, as in Cyrus's own compiler.
  const type = pointerTo(value.type, value.place === "readonly" && value.type.kind !== "pointer");
  const cell = (owner: Expression, key: Expression): Expression =>
    object(
      [
        ["owner", owner],
        ["key", key],
      ],
      type,
    );
  if (isAggregate(value.type)) return { ...value, type, place: undefined };
  if (value.kind === "byte") return support("byteCell", [value.text, value.index], { type, at: value.at });
  if (value.kind === "member" && value.place) return cell(value.owner, value.key);
  if (value.kind !== "local" || !value.place)
    return cell({ kind: "array", items: [value], type: ANY }, literal(0));
  value.local.isBoxed = true;
  return cell({ kind: "box", of: value.local, type: ANY }, literal(0));
}

export function checkAddress(scope: Scope, node: Ast.Expression): Expression {
  const value = checkExpression(scope, node);
  if (hasError(value.type)) return INVALID;
  if (value.place || isAggregate(value.type)) return addressOf(value);
  return scope.error("type-mismatch", node, {
    message: "this value has no address",
    hint: "put it in a variable first",
  });
}

export function dereference(scope: Scope, node: Ast.Node, pointer: Expression): Expression {
  const { type } = pointer;
  if (hasError(type)) return INVALID;
  if (type.kind !== "pointer")
    return scope.error("type-mismatch", node, { message: `${quote(type.name)} is not a pointer` });
  if (type.target.kind === "void") return scope.unsupported(node, "reinterpret");
  const at = scope.at(node);
  const stored = { type: type.target, place: type.isReadonly ? "readonly" : "mutable" } as const;
  if (isText(type)) return { kind: "byte", text: pointer, index: literal(0), at, ...stored };
  if (isAggregate(type.target)) return { ...nonNull(pointer, at), ...stored };
  const { first, again } = remember(nonNull(pointer, at));
  return { ...member(member(first, "owner"), member(again, "key")), ...stored };
}

export function checkAssignment(scope: Scope, node: Ast.ExpressionOf<"assign">): Expression {
  const target = checkExpression(scope, node.target);
  const { type } = target;
  if (target.place !== "mutable" && !hasError(type)) reportImmutable(scope, node.target, target);
  if (node.operator === undefined) return store(scope, node, target, checkAs(scope, node.value, type));
  const { steps, place } = pin(target);
  const before = node.isPostfix ? remember(place) : undefined;
  const right = checkExpression(scope, node.value, operandHint(node.operator, type));
  const result = arithmetic(scope, node, node.operator, [before?.first ?? place, right]);
  const stored = store(scope, node, place, coerce(scope, node.value, result, type));
  return before ? sequence([...steps, stored], before.again) : sequence(steps, stored);
}

function store(scope: Scope, node: Ast.Node, target: Expression, value: Expression): Expression {
  const { type } = target;
  const at = scope.at(node);
  if (isAggregate(type)) {
    return { ...support("overwrite", [target, value, formOf(scope, type)], { type, at }), place: "readonly" };
  }
  if (target.kind !== "byte") return { kind: "assign", target, value, type };
  return support("setByte", [support("byteCell", [target.text, target.index], { type: TEXT, at }), value], {
    type,
    at,
  });
}

/** Works out once whatever leads to a place that is both read and written. */
function pin(target: Expression): { steps: Expression[]; place: Expression } {
  const steps: Expression[] = [];
  const once = (part: Expression): Expression => {
    if (part.kind === "literal" || part.kind === "local" || part.kind === "box") return part;
    const { first, again } = remember(part);
    steps.push(first);
    return again;
  };
  if (target.kind === "member")
    return { steps, place: { ...target, owner: once(target.owner), key: once(target.key) } };
  if (target.kind === "byte")
    return { steps, place: { ...target, text: once(target.text), index: once(target.index) } };
  return { steps, place: target };
}

function reportImmutable(scope: Scope, node: Ast.Expression, target: Expression): void {
  const name = node.kind === "path" ? quote(node.names.map(({ text }) => text).join("::")) : "this";
  scope.error("immutable", node, {
    message: `cannot assign to ${name}, which is ${target.place ? "constant" : "not a variable"}`,
    hint:
      target.place &&
      (node.kind === "path"
        ? "declare it with `var`"
        : "reach it through a `var`, or a pointer without `const`"),
  });
}
