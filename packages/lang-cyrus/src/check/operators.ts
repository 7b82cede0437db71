import { quote } from "@pkg/diagnostics";
import { INTEGER_OPERATIONS, integers, round } from "@pkg/runtime/cyrus";
import type { Expression } from "../ir.ts";
import type * as Ast from "../syntax/ast.ts";
import {
  BOOL,
  FLOAT64,
  hasError,
  holds,
  INT64,
  isAggregate,
  isNumber,
  isText,
  type NumberType,
  type Type,
  widthOf,
} from "../types/model.ts";
import { constantOf, INVALID, integer, literal, not, operator, support } from "./build.ts";
import { asNumber, castNumber } from "./casts.ts";
import { coerce, fits, formOf, widens } from "./convert.ts";
import { checkExpression } from "./expressions.ts";
import { checkInteger, takesTypeFromContext } from "./literals.ts";
import { checkAddress, dereference } from "./places.ts";
import type { Scope } from "./scope.ts";

type Operands = readonly [Expression, Expression];

const COMPARISONS: ReadonlySet<string> = new Set(["==", "!=", "<", "<=", ">", ">="]);
const FLOAT_OPERATIONS: Readonly<Record<string, (left: number, right: number) => number>> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => left / right,
  "%": (left, right) => left % right,
};

/** A bool, or a pointer that is true unless it is null. */
export function checkCondition(scope: Scope, node: Ast.Expression): Expression {
  return truthOf(scope, node, checkExpression(scope, node, BOOL));
}

function truthOf(scope: Scope, node: Ast.Node, value: Expression): Expression {
  const isPointer = value.type.kind === "pointer" || value.type.kind === "function";
  return isPointer ? operator("!==", value, literal(null)) : coerce(scope, node, value, BOOL);
}

export function checkUnary(
  scope: Scope,
  node: Ast.ExpressionOf<"unary">,
  expected: Type | undefined,
): Expression {
  const { operator: symbol, operand } = node;
  if (symbol === "&") return checkAddress(scope, operand);
  if (symbol === "*") return dereference(scope, node, checkExpression(scope, operand));
  if (symbol === "-" && operand.kind === "integer")
    return checkInteger(scope, { ...operand, value: -operand.value }, expected);
  const value = checkExpression(scope, operand, symbol === "!" ? undefined : expected);
  const { type } = value;
  if (symbol === "!")
    return type.kind === "int" ? operator("===", value, literal(0)) : not(truthOf(scope, node, value));
  if (type.kind === "int") {
    return arithmetic(scope, node, symbol === "-" ? "-" : "^", [
      integer(symbol === "-" ? 0 : -1, type),
      value,
    ]);
  }
  if (type.kind !== "float" || symbol === "~") return reportOperands(scope, node, symbol, [value]);
  return value.kind === "literal"
    ? literal(-Number(value.value), type)
    : { kind: "unary", operator: "-", operand: value, type };
}

/** What the other side of an operator should take its type from. A count of places has a type of its own. */
export function operandHint(symbol: Ast.BinaryOperator, type: Type | undefined): Type | undefined {
  return symbol === "<<" || symbol === ">>" ? undefined : type;
}

export function checkBinary(
  scope: Scope,
  node: Ast.ExpressionOf<"binary">,
  expected: Type | undefined,
): Expression {
  const symbol = node.operator;
  if (symbol === "&&" || symbol === "||") {
    return operator(symbol, checkCondition(scope, node.left), checkCondition(scope, node.right));
  }
  const hint = COMPARISONS.has(symbol) ? undefined : expected;
  let left: Expression;
  let right: Expression;
  if (takesTypeFromContext(node.left) && !takesTypeFromContext(node.right)) {
    right = checkExpression(scope, node.right, operandHint(symbol, hint));
    left = checkExpression(scope, node.left, operandHint(symbol, right.type) ?? hint);
  } else {
    left = checkExpression(scope, node.left, hint);
    right = checkExpression(scope, node.right, operandHint(symbol, left.type));
  }
  if (hasError(left.type) || hasError(right.type)) return INVALID;
  if (symbol === "??") {
    if (left.type.kind !== "pointer") return reportOperands(scope, node, symbol, [left, right]);
    return operator(symbol, left, coerce(scope, node.right, right, left.type), left.type);
  }
  if (!COMPARISONS.has(symbol))
    return arithmetic(scope, node, symbol as Ast.ArithmeticOperator, [left, right]);
  return compare(scope, node, symbol as Ast.ComparisonOperator, [left, right]);
}

function reportOperands(
  scope: Scope,
  node: Ast.Node,
  symbol: string,
  operands: readonly Expression[],
): Expression {
  if (operands.some(({ type }) => hasError(type))) return INVALID;
  return scope.error("type-mismatch", node, {
    message: `${quote(symbol)} does not take ${operands.map(({ type }) => quote(type.name)).join(" and ")}`,
    hint: operands.some(({ type }) => type.kind === "any")
      ? "give the value a type first, in a variable"
      : undefined,
  });
}

/** A value from a dynamic language takes the type of what it meets, if that loses nothing. */
function typed(scope: Scope, node: Ast.Node, [left, right]: Operands): Operands {
  const adapt = (value: Expression, { type }: Expression): Expression => {
    if (value.type.kind !== "any" || type.kind === "any" || type.kind === "null") return value;
    return coerce(
      scope,
      node,
      value,
      isNumber(type) ? { ...(type.kind === "int" ? INT64 : FLOAT64), isLoose: true } : type,
    );
  };
  return [adapt(left, right), adapt(right, left)];
}

function commonType([left, right]: Operands): NumberType | undefined {
  const [first, second] = [left.type, right.type];
  if (!isNumber(first) || !isNumber(second)) return undefined;
  if (first.kind !== second.kind) return first.kind === "float" ? first : second;
  if (widens(second, first)) return first;
  if (widens(first, second)) return second;
  // As in C, the unsigned type wins, but a constant that fits the other type gives way.
  const [signed, unsigned] = first.isSigned ? [first, second] : [second, first];
  const constant = constantOf(first.isSigned ? right : left);
  return constant !== undefined && unsigned.bits === signed.bits && holds(signed, constant)
    ? signed
    : unsigned;
}

export function arithmetic(
  scope: Scope,
  node: Ast.Node,
  symbol: Ast.ArithmeticOperator,
  given: Operands,
): Expression {
  const operands = typed(scope, node, given);
  if ((symbol === "+" || symbol === "-") && operands.some(({ type }) => type.kind === "pointer")) {
    return scope.unsupported(node, "arithmetic");
  }
  const common = commonType(operands);
  const floatOperation = FLOAT_OPERATIONS[symbol];
  if (common === undefined || (common.kind === "float" && !floatOperation))
    return reportOperands(scope, node, symbol, operands);
  const isShift = symbol === "<<" || symbol === ">>";
  const type = isShift ? (operands[0].type as NumberType) : common;
  const left = castNumber(operands[0], type);
  const right = isShift ? operands[1] : castNumber(operands[1], type);
  const count = constantOf(right);
  if (count === 0n && (symbol === "/" || symbol === "%")) {
    return scope.error("division-by-zero", node, { message: "an integer is divided by zero" });
  }
  if (left.kind !== "literal" || right.kind !== "literal" || (isShift && (count ?? 0n) < 0n)) {
    return { kind: "arithmetic", operator: symbol, left, right, type, at: scope.at(node) };
  }
  const [first, second] = [left.value as number, right.value as number];
  if (type.kind === "float" && floatOperation)
    return literal(round(floatOperation(first, second), type.bits), type);
  return integer(integers[INTEGER_OPERATIONS[symbol]](first, second, widthOf(type)), type);
}

export function compare(
  scope: Scope,
  node: Ast.Node,
  symbol: Ast.ComparisonOperator,
  given: Operands,
): Expression {
  let operands = typed(scope, node, given);
  if (operands.some(({ type }) => hasError(type))) return INVALID;
  if (operands.some(({ type }) => type.kind === "int")) {
    operands = [asNumber(scope, node, operands[0]), asNumber(scope, node, operands[1])];
  }
  const [left, right] = operands;
  const isEquality = symbol === "==" || symbol === "!=";
  const common = commonType(operands);
  if (common) {
    // Integers of any two types compare by their values.
    const side = (value: Expression): Expression =>
      common.kind === "float" ? castNumber(value, common) : value;
    return operator(isEquality ? `${symbol}=` : symbol, side(left), side(right));
  }
  if (!isEquality) {
    const arePointers = left.type.kind === "pointer" && right.type.kind === "pointer";
    return arePointers
      ? scope.unsupported(node, "arithmetic")
      : reportOperands(scope, node, symbol, operands);
  }
  const type = [left.type, right.type].find((each) =>
    operands.every((value) => fits(scope, node, value, each)),
  );
  if (type === undefined || type.kind === "void") return reportOperands(scope, node, symbol, operands);
  if (left.type.kind === "null" || right.type.kind === "null") {
    if (type.kind !== "enum") return operator(symbol, left, right);
  }
  const same = equality(scope, node, type, [
    coerce(scope, node, left, type),
    coerce(scope, node, right, type),
  ]);
  return symbol === "==" ? same : not(same);
}

function equality(scope: Scope, node: Ast.Node, type: Type, [left, right]: Operands): Expression {
  const options = { type: BOOL, at: scope.at(node) };
  if (isText(type)) return support("sameText", [left, right], options);
  if (type.kind === "pointer" && !isAggregate(type.target))
    return support("samePlace", [left, right], options);
  if (type.kind === "enum" || isAggregate(type))
    return support("equal", [left, right, formOf(scope, type)], options);
  return operator("===", left, right);
}
