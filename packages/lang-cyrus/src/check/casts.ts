import { quote } from "@pkg/diagnostics";
import { round } from "@pkg/runtime/cyrus";
import type { Expression } from "../ir.ts";
import type * as Ast from "../syntax/ast.ts";
import {
  hasError,
  INT32,
  INT64,
  isNumber,
  type NominalType,
  type NumberType,
  type Type,
  widthOf,
} from "../types/model.ts";
import {
  constantOf,
  INVALID,
  integer,
  json,
  literal,
  member,
  object,
  operator,
  retype,
  support,
} from "./build.ts";
import { coerce, fits, widens } from "./convert.ts";
import { checkExpression } from "./expressions.ts";
import { resolveType } from "./resolve-type.ts";
import type { Scope } from "./scope.ts";
import { variantValue } from "./variants.ts";

export function checkCast(scope: Scope, node: Ast.ExpressionOf<"cast">): Expression {
  const to = resolveType(scope, node.type);
  const isNarrow = to.kind === "int" && to.bits < 64;
  const given = checkExpression(scope, node.value, isNarrow ? undefined : to);
  if (hasError(to) || hasError(given.type)) return INVALID;
  const at = scope.at(node);
  const value = isNumber(to) || to.kind === "bool" ? asNumber(scope, node, given) : given;
  const from = value.type;
  if (isNumber(from) && isNumber(to)) return castNumber(value, to, at);
  if (isNumber(from) && to.kind === "bool") return operator("!==", value, literal(0));
  const numbers = to.kind === "enum" && from.kind === "int" ? numbersOf(scope, node, to) : undefined;
  if (numbers)
    return object(
      [["tag", support("tagOf", [value, json(numbers), literal(to.name)], { type: to, at })]],
      to,
    );
  if (from.kind === "pointer" && to.kind === "pointer" && from.target.id === to.target.id)
    return retype(value, to);
  if (fits(scope, node, value, to)) return coerce(scope, node, value, to);
  if (from.kind === "pointer" || to.kind === "pointer") return scope.unsupported(node, "reinterpret");
  return scope.error("type-mismatch", node, {
    message: `cannot cast ${quote(from.name)} to ${quote(to.name)}`,
  });
}

/** A bool, or an enum without payloads, as its number. Any other value stays. */
export function asNumber(scope: Scope, node: Ast.Node, value: Expression): Expression {
  const { type } = value;
  if (type.kind === "bool") return { kind: "unary", operator: "+", operand: value, type: INT32 };
  const numbers = type.kind === "enum" && numbersOf(scope, node, type);
  if (!numbers) return value;
  const isSmall = Object.values(numbers).every(
    (number) => typeof number === "number" && (number | 0) === number,
  );
  return member(json(numbers), member(value, "tag"), isSmall ? INT32 : INT64);
}

/** A variant without a value is one more than the one before. */
function numbersOf(scope: Scope, node: Ast.Node, type: NominalType): Record<string, unknown> | undefined {
  const numbers: [string, unknown][] = [];
  let next = 0n;
  for (const variant of type.members().variants) {
    const value = variantValue(scope, node, variant);
    const isBool = value?.kind === "literal" && typeof value.value === "boolean";
    const number = isBool ? BigInt(value.value as boolean) : value ? constantOf(value) : next;
    if (number === undefined || variant.fields.length > 0) return undefined;
    numbers.push([variant.name, Number.isSafeInteger(Number(number)) ? Number(number) : number]);
    next = number + 1n;
  }
  return Object.fromEntries(numbers);
}

/** Wraps, truncates or rounds as the types need. */
export function castNumber(value: Expression, to: NumberType, at?: number): Expression {
  const from = value.type as NumberType & Type;
  const call = (name: string, size: number): Expression =>
    support(name, [value, literal(size)], { type: to, at });
  if (to.kind === "float") {
    if (value.kind === "literal") return literal(round(value.value as number | bigint, to.bits), to);
    const isExact = from.kind === "float" ? from.bits <= to.bits : from.bits <= 32 && to.bits === 64;
    return isExact ? { ...value, type: to, place: undefined } : call("round", to.bits);
  }
  if (from.kind === "float") return call("truncate", widthOf(to));
  const constant = constantOf(value);
  if (constant !== undefined) return integer(constant, to);
  return widens(from, to) ? { ...value, type: to, place: undefined } : call("wrap", widthOf(to));
}
