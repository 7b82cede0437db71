import { js } from "@pkg/compiler";
import type * as ES from "estree";
import type { Binary, Expression } from "../syntax/ast.ts";
import { type Emitter, NIL } from "./emitter.ts";
import { lowerExpression } from "./expressions.ts";
import { kindOf } from "./kinds.ts";

const ORDERINGS: Readonly<Record<string, string>> = {
  "<": "less",
  ">": "greater",
  "<=": "atMost",
  ">=": "atLeast",
};

const ON_INTEGERS: Readonly<Record<string, string>> = {
  "%": "remainder",
  "&": "bitAnd",
  "|": "bitOr",
  "^": "bitXor",
  "<<": "shiftLeft",
  ">>": "shiftRight",
};

function isNumber(value: ES.Expression): ES.Expression {
  return js.binary("===", js.unary("typeof", value), js.literal("number"));
}

function lowerNumber(expression: Expression, emitter: Emitter): ES.Expression {
  const value = lowerExpression(expression, emitter);
  if (kindOf(expression, emitter) === "number") return value;
  const converted = emitter.help(expression, "number", value);
  return value.type === "Identifier" ? js.conditional(isNumber(value), value, converted) : converted;
}

/** As a JavaScript boolean: only nil and false are false. */
export function lowerCondition(expression: Expression, emitter: Emitter): ES.Expression {
  if (expression.kind === "binary" && ["and", "or"].includes(expression.operator.text)) {
    const [left, right] = [
      lowerCondition(expression.left, emitter),
      lowerCondition(expression.right, emitter),
    ];
    return js.logical(expression.operator.text === "and" ? "&&" : "||", left, right);
  }
  const value = lowerExpression(expression, emitter);
  return kindOf(expression, emitter) === "boolean" ? value : emitter.help(expression, "truthy", value);
}

export function lowerUnary(unary: Expression & { kind: "unary" }, emitter: Emitter): ES.Expression {
  const { operator, operand } = unary;
  if (operator === "not") return js.unary("!", lowerCondition(operand, emitter));
  const value = lowerNumber(operand, emitter);
  return operator === "~" ? emitter.help(unary, "bitNot", value) : js.binary("-", js.literal(0), value);
}

export function lowerBinary(binary: Binary, emitter: Emitter): ES.Expression {
  const { operator } = binary;
  const symbol = operator.text;
  if (symbol === "and" || symbol === "or") return lowerLogical(binary, emitter);
  const operands = [binary.left, binary.right];
  const kinds = operands.map((operand) => kindOf(operand, emitter));
  const isEquality = symbol === "==" || symbol === "!=";
  const takesText = symbol === "+" || symbol in ORDERINGS;
  if (!isEquality && (!takesText || (kinds.includes("number") && !kinds.includes("string")))) {
    const [left, right] = [lowerNumber(binary.left, emitter), lowerNumber(binary.right, emitter)];
    const helper = ON_INTEGERS[symbol];
    return helper ? emitter.help(operator, helper, left, right) : js.binary(symbol as "+", left, right);
  }
  const [left, right] = [lowerExpression(binary.left, emitter), lowerExpression(binary.right, emitter)];
  if (!isEquality) {
    return emitter.help(
      operator,
      ORDERINGS[symbol] ?? (kinds.includes("string") ? "addText" : "add"),
      left,
      right,
    );
  }
  if (left === NIL || right === NIL) return js.binary(symbol, left, right);
  if (kinds.some(Boolean)) return js.binary(`${symbol}=`, left, right);
  const same = emitter.help(operator, "same", left, right);
  return symbol === "==" ? same : js.unary("!", same);
}

/** Gives the operand that decided. */
function lowerLogical(binary: Binary, emitter: Emitter): ES.Expression {
  const [left, right] = [lowerExpression(binary.left, emitter), lowerExpression(binary.right, emitter)];
  const isAnd = binary.operator.text === "and";
  if (kindOf(binary.left, emitter) === "boolean") return js.logical(isAnd ? "&&" : "||", left, right);
  if (isAnd) return js.logical("&&", emitter.help(binary, "truthy", left), right);
  return emitter.once(left, (first, again) =>
    js.conditional(emitter.help(binary, "truthy", first), again, right),
  );
}
