import { foreignSpelling, snakeCase } from "@pkg/compiler";
import { quote } from "@pkg/diagnostics";
import { foreignValue } from "../foreign/calls.ts";
import { foreignMember } from "../foreign/members.ts";
import type { Expression } from "../ir.ts";
import type * as Ast from "../syntax/ast.ts";
import {
  ANY,
  type Field,
  hasError,
  INT64,
  isNominal,
  isText,
  type NominalType,
  partOf,
  type Type,
  UINT8,
} from "../types/model.ts";
import { constantOf, INVALID, literal, member, remember, support } from "./build.ts";
import { namedMethod } from "./calls.ts";
import { coerce, enter, leave } from "./convert.ts";
import { checkExpression } from "./expressions.ts";
import { methodOf } from "./interfaces.ts";
import { dereference } from "./places.ts";
import type { Scope } from "./scope.ts";
import { checkValue, resolveOperand, typeOfOperand } from "./values.ts";
import { checkVariant } from "./variants.ts";

export function checkMember(
  scope: Scope,
  node: Ast.ExpressionOf<"member">,
  expected: Type | undefined,
): Expression {
  const operand = resolveOperand(scope, node.target);
  const named = typeOfOperand(operand);
  if (named === undefined)
    return fieldOf(scope, ownerOf(scope, node, checkValue(scope, node.target, operand)), node.name);
  const method = (named.kind === "struct" || named.kind === "enum") && methodOf(named, node.name.text);
  if (method) return checkValue(scope, node, namedMethod(scope, node, named, method));
  return named.kind === "enum"
    ? checkVariant(scope, node, named, { name: node.name, expected })
    : reportNoMember(scope, node.name, named);
}

/** What a dot or an arrow reaches into. Either follows a pointer. */
export function ownerOf(scope: Scope, node: Ast.ExpressionOf<"member">, target: Expression): Expression {
  if (target.type.kind === "pointer") return dereference(scope, node.name, target);
  if (!node.isArrow || hasError(target.type)) return target;
  return scope.error("type-mismatch", node.name, {
    message: `\`->\` needs a pointer, but this is ${quote(target.type.name)}`,
    hint: `write \`.${node.name.text}\``,
  });
}

export function isInside(scope: Scope, type: NominalType): boolean {
  return type.origin === scope.setting.self?.origin;
}

/** The field of a foreign type may be spelled in snake_case. */
export function findField(
  scope: Scope,
  type: NominalType,
  fields: readonly Field[],
  name: Ast.Name,
): Field | undefined {
  const exact = fields.find((field) => field.name === name.text);
  if (exact || !type.foreign) return exact;
  const spelling = foreignSpelling(
    name,
    fields.map((field) => field.name),
    scope,
  );
  return fields.find((field) => field.name === spelling);
}

export function fieldOf(scope: Scope, owner: Expression, name: Ast.Name): Expression {
  const { type, place } = owner;
  const at = scope.at(name);
  if (type.kind === "any") {
    const value = support("getMember", [owner, literal(name.text)], { type, at, entry: "cyrus-foreign" });
    return enter(scope, value, ANY, { subject: quote(name.text), at });
  }
  if (type.kind === "object") {
    const item = foreignMember(scope, owner, type, name);
    return item ? foreignValue(scope, name, item) : INVALID;
  }
  const part = type.kind === "tuple" ? type.parts[Number(name.text)] : undefined;
  if (part) return { ...member(owner, Number(name.text), part), place };
  const field = type.kind === "struct" && findField(scope, type, type.members().fields, name);
  if (!field) return reportNoMember(scope, name, type);
  if (!field.isPublic && !isInside(scope, type)) {
    scope.error("private-member", name, {
      message: `the field ${quote(name.text)} of ${quote(type.name)} is private`,
      hint: "mark it `pub`, or reach it through a method",
    });
  }
  return { ...member(owner, field.key, field.type), place };
}

export function reportNoMember(
  scope: Scope,
  name: Ast.Name,
  type: Type,
  others: readonly string[] = [],
): Expression {
  if (hasError(type) || scope.checker.reporter.isFull) return INVALID;
  const names = [...others];
  if (isNominal(type)) {
    const { fields, variants } = type.members();
    for (const each of [...fields, ...variants]) names.push(type.foreign ? snakeCase(each.name) : each.name);
    for (const method of type.origin?.declaration.methods ?? []) names.push(method.name.text);
  }
  const isMisused = names.includes(name.text);
  return scope.error("unknown-member", name, {
    message: isMisused
      ? `${quote(name.text)} of ${quote(type.name)} cannot be used like this`
      : `${quote(type.name)} has no ${quote(name.text)}`,
    hint: isMisused
      ? "a field is read from a value, a method is called, and a variant follows its type"
      : scope.suggest(name.text, names),
  });
}

export function checkIndex(scope: Scope, node: Ast.ExpressionOf<"index">): Expression {
  const given = checkExpression(scope, node.target);
  const key = checkExpression(scope, node.index);
  const at = scope.at(node.index);
  const { type } = given;
  if (hasError(type) || hasError(key.type)) return INVALID;
  if (type.kind === "any") {
    const crossing = { subject: "this item", at };
    const item = support("getItem", [given, leave(scope, key, crossing)], {
      type,
      at,
      entry: "cyrus-foreign",
    });
    return enter(scope, item, ANY, crossing);
  }
  const index = key.type.kind === "int" ? key : coerce(scope, node.index, key, INT64);
  const within = (length: Expression): Expression => support("within", [index, length], { type: INT64, at });
  if (type.kind === "pointer") {
    if (!isText(type)) return scope.unsupported(node, "arithmetic");
    return {
      kind: "byte",
      text: given,
      index,
      type: UINT8,
      at,
      place: type.isReadonly ? "readonly" : "mutable",
    };
  }
  if (type.kind === "list") {
    const { first, again } = remember(given);
    return { ...member(first, within(member(again, "length")), partOf(type)), place: "mutable" };
  }
  if (type.kind !== "array") {
    const hint = { tuple: "write the place after a dot, as in `.0`", map: "use its `get` and `set`" }[
      type.kind as string
    ];
    return scope.error("type-mismatch", node, { message: `${quote(type.name)} cannot be indexed`, hint });
  }
  const constant = constantOf(index);
  if (constant !== undefined && (constant < 0n || constant >= type.length)) {
    return scope.error("index-out-of-range", node.index, {
      message: `${quote(type.name)} has no index ${constant}`,
    });
  }
  return {
    ...member(given, constant === undefined ? within(literal(type.length)) : index, type.element),
    place: given.place,
  };
}
