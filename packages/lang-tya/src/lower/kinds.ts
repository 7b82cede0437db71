// What an expression is sure to give, so that its checks can be left out.
import type { Checked, Variable } from "../check/model.ts";
import type { Expression } from "../syntax/ast.ts";

export type Kind = "number" | "string" | "boolean" | undefined;

interface Knowledge {
  readonly checked: Checked;
  readonly numeric: ReadonlySet<Variable>;
}

const COMPARISON = /^([=!]=|[<>]=?)$/;
const MAX_ROUNDS = 20;

const BUILTIN_KINDS: Readonly<Record<string, Kind>> = {
  len: "number",
  ord: "number",

  toFloat: "number",
  toText: "string",
  has: "boolean",
  contains: "boolean",
  startsWith: "boolean",
  endsWith: "boolean",
  equal: "boolean",
};

export function kindOf(expression: Expression, known: Knowledge): Kind {
  switch (expression.kind) {
    case "literal":
      // A larger one may equal a `bigint`.
      if (typeof expression.value === "number" && expression.value > Number.MAX_SAFE_INTEGER)
        return undefined;
      return expression.value === null ? undefined : (typeof expression.value as Kind);
    case "template":
      return "string";
    case "unary":
      if (expression.operator === "not") return "boolean";
      return kindOf(expression.operand, known) === "number" ? "number" : undefined;
    case "name":
      return known.numeric.has(known.checked.meanings.get(expression) as Variable) ? "number" : undefined;
    case "call": {
      const callee = known.checked.meanings.get(expression.callee);
      return callee?.kind === "builtin" ? BUILTIN_KINDS[callee.member] : undefined;
    }
    case "binary": {
      const operator = expression.operator.text;
      if (COMPARISON.test(operator)) return "boolean";
      const [left, right] = [kindOf(expression.left, known), kindOf(expression.right, known)];
      if (operator === "and" || operator === "or") return left === right ? left : undefined;
      // Text is added only to text, so either side tells the result.
      if (operator === "+" && (left === "string" || right === "string")) return "string";
      return left === "number" && right === "number" ? "number" : undefined;
    }
    default:
      return undefined;
  }
}

/** Supposes that every variable holds a number, and drops those that are assigned anything else. */
export function numericVariables(checked: Checked): Set<Variable> {
  const numeric = new Set(checked.variables);
  const isNumber = (value: Expression | undefined): boolean =>
    value !== undefined && kindOf(value, { checked, numeric }) === "number";
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const before = numeric.size;
    for (const variable of numeric) if (!variable.values.every(isNumber)) numeric.delete(variable);
    if (numeric.size === before) return numeric;
  }
  return new Set();
}
