// The conversions that need no `@cast`.
import { quote } from "@pkg/diagnostics";
import { round } from "@pkg/runtime/cyrus";
import { isRecast } from "../foreign/recast.ts";
import type { Expression } from "../ir.ts";
import type * as Ast from "../syntax/ast.ts";
import {
  ANY,
  type Field,
  hasError,
  holds,
  isAggregate,
  isNumber,
  isText,
  type NominalType,
  type NumberType,
  type PointerType,
  partOf,
  payloadOf,
  type Type,
  withoutDigests,
} from "../types/model.ts";
import { constantOf, INVALID, integer, literal, member, object, operator, retype, support } from "./build.ts";
import { asNumber } from "./casts.ts";
import { checkExpression } from "./expressions.ts";
import { addressOf } from "./places.ts";
import type { Scope } from "./scope.ts";

const SIGNIFICANT_BITS: Readonly<Record<number, number>> = { 16: 11, 32: 24, 64: 53 };

export function formOf(scope: Scope, type: Type, keys?: readonly string[]): Expression {
  return { kind: "form", index: scope.checker.forms.indexOf(type, keys), type: ANY };
}

/** The value, or a copy of it where it is a stored struct, array or tuple. */
export function owned(scope: Scope, value: Expression): Expression {
  const { type } = value;
  if (!value.place || !isAggregate(type)) return value;
  const parts = type.kind === "struct" ? type.members().fields.map((field) => field.type) : [];
  const inner = type.kind === "array" ? [type.element] : type.kind === "tuple" ? type.parts : parts;
  if (inner.some(isAggregate)) return support("copy", [value, formOf(scope, type)], { type });
  return { kind: "shallow-copy", value, type };
}

export function zeroOf(scope: Scope, type: Type): Expression {
  if (isNumber(type)) return literal(0, type);
  if (type.kind === "bool") return literal(false, type);
  return type.kind === "pointer" ? literal(null, type) : support("zero", [formOf(scope, type)], { type });
}

interface Crossing {
  /** Names the value in an error. */
  readonly subject: string;
  readonly at?: number;
}

/** A JavaScript value as a Cyrus one, checked. */
export function enter(scope: Scope, value: Expression, type: Type, { subject, at }: Crossing): Expression {
  return support("enter", [value, formOf(scope, type), literal(subject)], {
    type,
    at,
    entry: "cyrus-foreign",
  });
}

export function leave(scope: Scope, value: Expression, { subject, at }: Crossing): Expression {
  const { type } = value;
  if (isNumber(type) || ["bool", "any", "object", "null"].includes(type.kind)) return retype(value, ANY);
  return support("leave", [value, formOf(scope, type), literal(subject)], {
    type: ANY,
    at,
    entry: "cyrus-foreign",
  });
}

/** Checks an expression where a value of this type is stored or passed. */
export function checkAs(scope: Scope, node: Ast.Expression, type: Type): Expression {
  return coerce(scope, node, checkExpression(scope, node, type), type);
}

export function coerce(scope: Scope, node: Ast.Node, value: Expression, type: Type): Expression {
  if (hasError(value.type) || hasError(type)) return INVALID;
  const converted = convert(scope, node, value, type);
  if (converted) return converted;
  const from = value.type;
  if (
    from.kind === "pointer" &&
    type.kind === "pointer" &&
    [from, type].some(({ target }) => target.kind === "void")
  ) {
    return scope.unsupported(node, "reinterpret");
  }
  const constant = constantOf(value);
  const isTooLarge = constant !== undefined && type.kind === "int";
  return scope.error("type-mismatch", node, {
    message: isTooLarge
      ? `${constant} does not fit in ${quote(type.name)}`
      : `expected ${quote(type.name)}, but this is ${quote(from.name)}`,
    cause: from.name === type.name ? namesakes(from, type) : undefined,
    hint: hintFor(from, type),
  });
}

function namesakes(found: Type, wanted: Type): string {
  return `two types have that name: ${quote(withoutDigests(wanted.id))} is not ${quote(withoutDigests(found.id))}`;
}

function hintFor(from: Type, to: Type): string | undefined {
  if (isNumber(from) && isNumber(to)) return `convert it with \`@cast(${to.id}, …)\`, which may lose digits`;
  if (to.kind === "interface") return "write `dynamic` before it";
  if (to.kind === "pointer" && to.target.id === from.id) return "take its address with `&`";
  if (to.kind === "bool" && isNumber(from)) return "compare it, as in `!= 0`";
  return from.kind === "pointer" && from.target.id === to.id ? "read what it points to with `*`" : undefined;
}

export function fits(scope: Scope, node: Ast.Node, value: Expression, type: Type): boolean {
  return hasError(value.type) || convert(scope, node, value, type) !== undefined;
}

function convert(scope: Scope, node: Ast.Node, value: Expression, to: Type): Expression | undefined {
  const from = value.type;
  const crossing = { subject: "this value", at: scope.at(node) };
  if (from.id === to.id || sameShape(from, to)) return retype(owned(scope, value), to);
  if (from.kind === "void") return undefined;
  if (to.kind === "any") return leave(scope, value, crossing);
  if (from.kind === "any") return enter(scope, value, to, crossing);
  if (isNumber(from) && isNumber(to)) {
    const isChecked = from.isLoose || (to.isLoose && from.kind === "int");
    return convertNumber(value, from, to) ?? (isChecked ? enter(scope, value, to, crossing) : undefined);
  }
  if (from.kind === "bool" && to.kind === "int" && to.bits === 8)
    return retype(asNumber(scope, node, value), to);
  if (from.kind === "int" && from.bits === 8 && to.kind === "bool") return operator("!==", value, literal(0));
  if (from.kind === "null" && (to.kind === "pointer" || to.kind === "function")) return retype(value, to);
  if (to.kind === "pointer") return convertToPointer(value, to);
  if (to.kind === "list" && from.kind === "array" && from.element.id === partOf(to).id)
    return retype(owned(scope, value), to);
  if (isRecast(from, to)) return enter(scope, leave(scope, value, crossing), to, crossing);
  return to.kind === "enum" && to.outside ? wrapInOption(scope, node, value, to) : undefined;
}

/** Where another language takes an option, the value alone will do, and so will `null`. */
function wrapInOption(
  scope: Scope,
  node: Ast.Node,
  value: Expression,
  to: NominalType,
): Expression | undefined {
  if (value.type.kind === "null") return object([["tag", literal("None")]], to);
  const payload = convert(scope, node, value, payloadOf(to, "Some"));
  return (
    payload &&
    object(
      [
        ["tag", literal("Some")],
        ["value", payload],
      ],
      to,
    )
  );
}

function convertNumber(value: Expression, from: NumberType, to: NumberType): Expression | undefined {
  const constant = constantOf(value);
  if (to.kind === "int") {
    if (constant !== undefined && holds(to, constant)) return integer(constant, to);
    return from.kind === "int" && widens(from, to) ? retype(value, to) : undefined;
  }
  const rounded = value.kind === "literal" ? round(value.value as number | bigint, to.bits) : undefined;
  const isExact = constant === undefined || (Number.isFinite(rounded) && BigInt(rounded ?? 0) === constant);
  if (rounded !== undefined && isExact) return literal(rounded, to);
  const room = from.kind === "int" ? (SIGNIFICANT_BITS[to.bits] ?? 0) : to.bits;
  return from.bits <= room ? retype(value, to) : undefined;
}

export function widens(from: NumberType, to: NumberType): boolean {
  return from.isSigned === to.isSigned ? from.bits <= to.bits : to.isSigned && from.bits < to.bits;
}

function convertToPointer(value: Expression, to: PointerType): Expression | undefined {
  const from = value.type;
  if (from.kind === "array" && from.element.id === to.target.id && from.length > 0) {
    return retype(addressOf({ ...member(value, 0, from.element), place: "mutable" }), to);
  }
  if (from.kind !== "pointer") return undefined;
  if (isViewOf(from.target, to.target))
    return from.isReadonly && !to.isReadonly ? undefined : retype(value, to);
  const isBuffer = from.target.kind === "array" && from.target.element.id === "uint8" && isText(to);
  return isBuffer ? support("firstByte", [value], { type: to }) : undefined;
}

/** The same type, or a pointer that differs only by adding `const`. */
function isViewOf(from: Type, to: Type): boolean {
  if (from.id === to.id) return true;
  if (from.kind !== "pointer" || to.kind !== "pointer") return false;
  return (to.isReadonly || !from.isReadonly) && isViewOf(from.target, to.target);
}

/** An unnamed struct or enum stands for any other with the same members. */
function sameShape(from: Type, to: Type): boolean {
  if ((from.kind !== "struct" && from.kind !== "enum") || to.kind !== from.kind) return false;
  if (!from.isUnnamed && !to.isUnnamed) return false;
  const list = (fields: readonly Field[]): string[] => fields.map(({ key, type }) => `${key}:${type.id}`);
  const shape = (type: NominalType): string => {
    const { fields, variants } = type.members();
    return [...list(fields), ...variants.map((variant) => `${variant.name}(${list(variant.fields)})`)]
      .sort()
      .join();
  };
  return shape(from) === shape(to);
}
