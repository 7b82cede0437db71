import { quote } from "@pkg/diagnostics";
import { round } from "@pkg/runtime/cyrus";
import type { Expression } from "../ir.ts";
import type * as Ast from "../syntax/ast.ts";
import {
  arrayOf,
  FLOAT64,
  hasError,
  holds,
  INT32,
  INT64,
  INT128,
  isNumber,
  type NumberType,
  PRIMITIVES,
  partOf,
  payloadOf,
  type Type,
  tupleOf,
  UINT8,
  UINT64,
  UINT128,
} from "../types/model.ts";
import { INVALID, integer, literal } from "./build.ts";
import { checkAs, coerce, owned, zeroOf } from "./convert.ts";
import { checkExpression } from "./expressions.ts";
import { resolveType } from "./resolve-type.ts";
import type { Scope } from "./scope.ts";

const DEFAULT_INTEGERS = [INT32, INT64, UINT64, INT128, UINT128];

/** Such an expression is checked after its neighbours, whose type it then takes. */
export function takesTypeFromContext(node: Ast.Expression): boolean {
  let first = node;
  for (; first.kind === "binary"; first = first.left) if (!takesTypeFromContext(first.right)) return false;
  switch (first.kind) {
    case "integer":
    case "float":
      return first.suffix === "";
    case "unary":
      return (first.operator === "-" || first.operator === "~") && takesTypeFromContext(first.operand);
    case "call":
      return first.callee.kind === "variant";
    default:
      return first.kind === "variant" || first.kind === "null" || first.kind === "dynamic";
  }
}

/** Where another language takes an option, a literal is of the option's value. */
export function beneathOption(expected: Type | undefined): Type | undefined {
  return expected?.kind === "enum" && expected.outside ? payloadOf(expected, "Some") : expected;
}

export function checkInteger(
  scope: Scope,
  node: Ast.ExpressionOf<"integer">,
  expected: Type | undefined,
): Expression {
  const { value, suffix, isBits } = node;
  const written = PRIMITIVES.get(suffix.toLowerCase());
  const wanted = written ?? expected;
  // A pattern of bits, such as 0xFF, may fill a signed type.
  const isHeld = (type: NumberType): boolean =>
    holds(type, value) || (isBits && holds({ ...type, isSigned: false }, value));
  if (wanted?.kind === "int" && isHeld(wanted)) return integer(value, wanted);
  const type = written ? undefined : DEFAULT_INTEGERS.find((each) => holds(each, value));
  if (type) return integer(value, type);
  return scope.error("type-mismatch", node, {
    message: `this number does not fit in ${written ? quote(suffix) : "128 bits"}`,
  });
}

export function checkFloat(
  scope: Scope,
  node: Ast.ExpressionOf<"float">,
  expected: Type | undefined,
): Expression {
  if (node.suffix === "float128") return scope.unsupported(node, "float128");
  const wanted = PRIMITIVES.get(node.suffix) ?? expected;
  const type = wanted?.kind === "float" ? wanted : FLOAT64;
  return literal(round(node.value, type.bits), type);
}

/** `b"abc"`: an array of its bytes. */
export function checkBytes(bytes: string): Expression {
  const items = Array.from(bytes, (byte) => literal(byte.charCodeAt(0), UINT8));
  return { kind: "array", items, type: arrayOf(UINT8, items.length) };
}

/** A value that is stored, with the type that it has by itself. */
export function checkOwned(scope: Scope, node: Ast.Expression, hint?: Type): Expression {
  const value = checkExpression(scope, node, hint);
  const { kind } = value.type;
  if (kind === "void") return scope.error("type-mismatch", node, { message: "this gives no value" });
  if (kind !== "null") return owned(scope, value);
  return scope.error("type-not-inferred", node, {
    message: "`null` alone has no type",
    hint: "write the pointer's type",
  });
}

export function checkTuple(
  scope: Scope,
  node: Ast.ExpressionOf<"tuple">,
  expected: Type | undefined,
): Expression {
  const wanted =
    expected?.kind === "tuple" && expected.parts.length === node.items.length ? expected : undefined;
  const items = node.items.map((item, index) =>
    wanted ? checkAs(scope, item, partOf(wanted, index)) : checkOwned(scope, item),
  );
  return { kind: "array", items, type: wanted ?? tupleOf(items.map(({ type }) => type)) };
}

export function checkArray(
  scope: Scope,
  node: Ast.ExpressionOf<"array">,
  expected: Type | undefined,
): Expression {
  const wanted = node.type ? resolveType(scope, node.type) : expected;
  const count = node.items.length;
  if (wanted && hasError(wanted)) return INVALID;
  if (wanted?.kind === "array" && count === 0) return zeroOf(scope, wanted);
  if (wanted?.kind === "array" && count !== wanted.length) {
    const message = `${quote(wanted.name)} holds ${wanted.length} values, but this has ${count}`;
    return scope.error("type-mismatch", node, { message });
  }
  if (wanted?.kind === "array" || wanted?.kind === "list") {
    const element = wanted.kind === "array" ? wanted.element : partOf(wanted);
    return { kind: "array", items: node.items.map((item) => checkAs(scope, item, element)), type: wanted };
  }
  const [head, ...tail] = node.items;
  if (head === undefined) {
    return scope.error("type-not-inferred", node, {
      message: "an empty array has no type",
      hint: "write its type",
    });
  }
  const first = checkOwned(scope, head, wanted?.kind === "pointer" ? wanted.target : undefined);
  const values = [first, ...tail.map((item) => checkExpression(scope, item, first.type))];
  const widest = values.find(({ type }) => isNumber(first.type) && type.kind === "float") ?? first;
  const items = values.map((value, index) => coerce(scope, node.items[index] ?? node, value, widest.type));
  return { kind: "array", items, type: arrayOf(widest.type, count) };
}
