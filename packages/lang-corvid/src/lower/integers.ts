// Checked Int arithmetic. In hot code the common case is written out in place: V8 then sees each site's own
// types, where one shared helper would be slowed by the largest values that any caller has given it.
import { js } from "@pkg/compiler";
import type * as ES from "estree";
import type { Expression, ExpressionOf } from "../ir.ts";
import type { FunctionWriter } from "./function-writer.ts";

const HELPERS = { "+": "add", "-": "subtract", "*": "multiply", "/": "divide", "%": "remainder" } as const;
const SAFE = Number.MAX_SAFE_INTEGER;

function smallConstant(expression: Expression): number | undefined {
  return expression.kind === "constant" && typeof expression.value === "number"
    ? expression.value
    : undefined;
}

/** Whether the Int is certain to be a JavaScript number. */
export function isSmall(writer: FunctionWriter, expression: Expression): boolean {
  if (expression.kind === "local") return writer.smallIntegers.has(expression.local);
  if (expression.kind === "builtin") return expression.implementation.property !== undefined;
  if (expression.kind === "integer") return expression.operator === "%" && isSmall(writer, expression.right);
  return smallConstant(expression) !== undefined;
}

/** Makes operands safe to repeat. Those that are not already are assigned to temporaries, among `setup`. */
export function repeatable(
  writer: FunctionWriter,
  operand: ES.Expression,
  setup: ES.Expression[],
): ES.Expression {
  if (operand.type === "Identifier" || operand.type === "Literal") return operand;
  const temporary = writer.hoist(writer.fresh());
  setup.push(js.assign(temporary, operand));
  return temporary;
}

export function after(setup: ES.Expression[], value: ES.Expression): ES.Expression {
  return setup.length === 0 ? value : js.sequence([...setup, value]);
}

export function lowerInteger(
  writer: FunctionWriter,
  node: ExpressionOf<"integer">,
  operands: ES.Expression[],
): ES.Expression {
  const { operator, at } = node;
  if (!writer.isHot) return writer.module.call(HELPERS[operator], operands, at);
  const setup: ES.Expression[] = [];
  const [left, right] = operands.map((operand) => repeatable(writer, operand, setup)) as [
    ES.Expression,
    ES.Expression,
  ];
  const tests: ES.Expression[] = [];
  if (!isSmall(writer, node.left)) tests.push(isNumber(left));
  if (!isSmall(writer, node.right)) tests.push(isNumber(right));
  let quick: ES.Expression = js.binary(operator, left, right);
  const constant = smallConstant(node.right);
  if (operator === "/" || operator === "%") {
    // Signs are left to the helper, since floating point could give -0.
    tests.push(js.binary(">=", left, js.literal(0)));
    if (constant === undefined || constant <= 0) tests.push(js.binary(">", right, js.literal(0)));
    if (operator === "/") quick = js.call(js.member(js.id("Math"), "floor"), [quick]);
  } else {
    const result = writer.hoist("$0");
    const isNegativeZeroPossible = operator === "*" && !(constant !== undefined && constant > 0);
    const computed = js.assign(result, isNegativeZeroPossible ? js.binary("+", quick, js.literal(0)) : quick);
    // Moving by a constant can only pass the limit in that direction.
    const direction =
      constant === undefined || operator === "*" ? 0 : Math.sign(constant) * (operator === "+" ? 1 : -1);
    if (direction >= 0) tests.push(js.binary("<=", computed, js.literal(SAFE)));
    if (direction <= 0) tests.push(js.binary(">=", direction === 0 ? result : computed, js.literal(-SAFE)));
    quick = result;
  }
  const isQuick = tests.reduce((all, test) => js.logical("&&", all, test));
  return after(
    setup,
    js.conditional(isQuick, quick, writer.module.call(HELPERS[operator], [left, right], at)),
  );
}

function isNumber(operand: ES.Expression): ES.Expression {
  return js.binary("===", js.unary("typeof", operand), js.literal("number"));
}
