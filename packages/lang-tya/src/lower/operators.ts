import { js } from "@pkg/compiler";
import type * as ES from "estree";
import type { Binary, Expression, Name } from "../syntax/ast.ts";
import { type Emitter, NIL } from "./emitter.ts";
import { lowerExpression } from "./expressions.ts";
import { kindOf } from "./kinds.ts";

const ORDERINGS = ["<", ">", "<=", ">="];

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
  const { operator, operand, start, end } = unary;
  if (operator === "not") return js.unary("!", lowerCondition(operand, emitter));
  const left: Expression = { kind: "literal", value: operator === "~" ? -1 : 0, start, end };
  const text = operator === "~" ? "^" : "-";
  return lowerBinary(
    { kind: "binary", operator: { text, start, end }, left, right: operand, start, end },
    emitter,
  );
}

export function lowerBinary(binary: Binary, emitter: Emitter): ES.Expression {
  const { operator } = binary;
  const symbol = operator.text;
  if (symbol === "and" || symbol === "or") return lowerLogical(binary, emitter);
  const kinds = [kindOf(binary.left, emitter), kindOf(binary.right, emitter)];
  const [left, right] = [lowerExpression(binary.left, emitter), lowerExpression(binary.right, emitter)];
  if (symbol === "==" || symbol === "!=") {
    if (left === NIL || right === NIL) return js.binary(symbol, left, right);
    if (kinds.some(Boolean)) return js.binary(`${symbol}=`, left, right);
    const same = emitter.help(operator, "same", left, right);
    return symbol === "==" ? same : js.unary("!", same);
  }
  if (symbol === "+" && kinds.includes("string")) return emitter.help(operator, "addText", left, right);
  if (kinds.every((kind) => kind === "number")) return onNumbers(operator, left, right, emitter);
  // The test for numbers stands at the place of use, where V8 learns which way it goes.
  const steps: ES.Expression[] = [];
  const [a, b] = [keep(left, steps, emitter), keep(right, steps, emitter)];
  const tests = [a, b].filter((_, side) => kinds[side] !== "number").map(isNumber);
  const areNumbers = tests.reduce((first, second) => js.logical("&&", first, second));
  const result = js.conditional(
    areNumbers,
    onNumbers(operator, a, b, emitter),
    onOthers(operator, a, b, emitter),
  );
  return steps.length === 0 ? result : js.sequence([...steps, result]);
}

/** Gives an expression that can be read many times, after the steps that this adds. */
function keep(value: ES.Expression, steps: ES.Expression[], emitter: Emitter): ES.Expression {
  if (value.type === "Identifier" || value.type === "Literal") return value;
  const temporary = emitter.temporary();
  // Spread out, a long chain of operators does not nest.
  const parts = value.type === "SequenceExpression" ? value.expressions : [value];
  for (const step of parts.slice(0, -1)) steps.push(step);
  steps.push(js.assign(temporary, parts.at(-1) ?? value));
  return temporary;
}

function onNumbers(
  operator: Name,
  left: ES.Expression,
  right: ES.Expression,
  emitter: Emitter,
): ES.Expression {
  const helper = ON_INTEGERS[operator.text];
  if (helper) return emitter.help(operator, helper, left, right);
  return js.binary(operator.text as ES.BinaryOperator, left, right);
}

function onOthers(
  operator: Name,
  left: ES.Expression,
  right: ES.Expression,
  emitter: Emitter,
): ES.Expression {
  if (operator.text === "+") return emitter.help(operator, "add", left, right);
  if (!ORDERINGS.includes(operator.text)) {
    return emitter.help(operator, "calculate", left, js.literal(operator.text), right);
  }
  return onNumbers(operator, emitter.help(operator, "order", left, right), js.literal(0), emitter);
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
