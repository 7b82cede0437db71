import { quote } from "@pkg/diagnostics";
import type { Expression } from "../ir.ts";
import type * as Ast from "../syntax/ast.ts";
import { wouldFit } from "../types/fit.ts";
import {
  BOOL,
  FLOAT,
  INT,
  isDynamic,
  isNumeric,
  NUMBER,
  resolve,
  STRING,
  type Type,
} from "../types/model.ts";
import { quoteType } from "../types/names.ts";
import type { Body } from "./body.ts";
import { constant, INVALID, not, runtime, test } from "./build.ts";
import { adviceFor, coerce, knownType, toFloat, unify } from "./coerce.ts";
import { check, infer } from "./expressions.ts";

/** An operation whose operands have been inferred. */
export interface Operation<Operator = Ast.ArithmeticOperator | Ast.ComparisonOperator> {
  readonly operator: Operator;
  readonly left: Expression;
  readonly right: Expression;
  readonly node: { readonly left: Ast.Node; readonly right: Ast.Node; readonly at: number };
}

export function inferUnary(body: Body, node: Ast.ExpressionOf<"unary">): Expression {
  const { operator, start: at } = node;
  if (operator === "not") return not(check(body, node.operand, BOOL));
  const inferred = infer(body, node.operand);
  const known = knownType(body, inferred, node.operand);
  const type = isDynamic(known) ? NUMBER : known;
  const operand = coerce(body, inferred, type, node.operand);
  if (!isNumeric(type)) {
    if (type.kind !== "unknown")
      body.reporter.error("type-mismatch", node, {
        message: `${quote(operator)} needs a number, but this is ${quoteType(type)}`,
      });
    return INVALID;
  }
  if (operator === "+") return operand;
  if (type.kind === "int")
    return { kind: "integer", type, at, operator: "-", left: constant(0, INT), right: operand };
  return { kind: "unary", type, at, operator: "-", operand };
}

export function inferBinary(
  body: Body,
  node: Ast.ExpressionOf<"binary">,
  hint: Type | undefined,
): Expression {
  const { operator, at } = node;
  if (operator === "and" || operator === "or") {
    const left = check(body, node.left, BOOL);
    return {
      kind: "logical",
      type: BOOL,
      at,
      operator: operator === "and" ? "&&" : "||",
      left,
      right: check(body, node.right, BOOL),
    };
  }
  const left = infer(
    body,
    node.left,
    operator === "+" && hint && resolve(hint).kind === "list" ? hint : undefined,
  );
  return operate(body, { operator, left, right: infer(body, node.right, operandHint(left)), node });
}

export function operandHint(left: Expression): Type | undefined {
  const type = resolve(left.type);
  return isNumeric(type) || isDynamic(type) ? undefined : type;
}

export function operate(body: Body, operation: Operation): Expression {
  const { operator } = operation;
  if (operator === "==" || operator === "!=") return equality(body, operation);
  const settled = settleOperands(body, operation);
  const { left, right, node } = settled;
  const leftType = resolve(left.type);
  const rightType = resolve(right.type);
  const { at } = node;
  const areNumbers = isNumeric(leftType) && isNumeric(rightType);
  const areStrings = leftType.kind === "string" && rightType.kind === "string";
  if (operator === "<" || operator === "<=" || operator === ">" || operator === ">=") {
    if (areNumbers) return test(operator, left, right);
    if (areStrings)
      return test(operator, runtime("compareText", [left, right], { type: INT, at }), constant(0, INT));
    return reportOperands(body, settled);
  }
  if (areNumbers) return arithmetic({ operator, left, right, node });
  if (operator === "+" && areStrings) return { kind: "operator", type: STRING, at, operator, left, right };
  if (operator === "+" && leftType.kind === "list" && rightType.kind === "list") {
    const args = [left, coerce(body, right, leftType, node.right)];
    return { kind: "builtin", type: leftType, at, implementation: { method: "concat" }, args };
  }
  return reportOperands(body, settled);
}

function isOpen(type: Type): boolean {
  return isDynamic(type) || type.kind === "variable";
}

/** An operand that is dynamic or undecided takes the type of the other. */
function settleOperands(body: Body, operation: Operation): Operation {
  const { operator, left, right, node } = operation;
  const leftType = resolve(left.type);
  const rightType = resolve(right.type);
  if (!isOpen(leftType) && !isOpen(rightType)) return operation;
  const settle = (value: Expression, other: Type, at: Ast.Node): Expression => {
    if (!isOpen(resolve(value.type))) return value;
    // Beside an Int, a dynamic value may still have a fraction.
    const type = isDynamic(resolve(value.type)) && other.kind === "int" ? NUMBER : other;
    return { ...coerce(body, value, type, at), type };
  };
  if (!isOpen(leftType) || !isOpen(rightType)) {
    return {
      operator,
      left: settle(left, rightType, node.left),
      right: settle(right, leftType, node.right),
      node,
    };
  }
  const areDynamic =
    isDynamic(knownType(body, left, node.left)) && isDynamic(knownType(body, right, node.right));
  if (!areDynamic || operator === "+") return operation;
  return { operator, left: settle(left, NUMBER, node.left), right: settle(right, NUMBER, node.right), node };
}

function arithmetic({ operator, left, right, node: { at } }: Operation<Ast.ArithmeticOperator>): Expression {
  const leftKind = resolve(left.type).kind;
  const rightKind = resolve(right.type).kind;
  if (leftKind === "int" && rightKind === "int")
    return { kind: "integer", type: INT, at, operator, left, right };
  if (leftKind === "float" || rightKind === "float") {
    return { kind: "operator", type: FLOAT, at, operator, left: toFloat(left), right: toFloat(right) };
  }
  const exact = (value: Expression): Expression =>
    value.kind === "constant" && typeof value.value === "number"
      ? value
      : runtime("exactNumber", [value], { type: NUMBER, at });
  return { kind: "operator", type: NUMBER, at, operator, left: exact(left), right: exact(right) };
}

function equality(body: Body, operation: Operation): Expression {
  const { operator, node } = operation;
  let { left, right } = operation;
  const leftType = resolve(left.type);
  const rightType = resolve(right.type);
  const isComparableAsIs =
    (isNumeric(leftType) && isNumeric(rightType)) || isDynamic(leftType) || isDynamic(rightType);
  if (leftType !== rightType && !isComparableAsIs) {
    // Both sides are brought to one representation, Corvid's own where they differ.
    const isLeftForeign = leftType.kind === "dictionary" || (leftType.kind === "record" && leftType.isShape);
    const fitsLeft = wouldFit(rightType, leftType);
    const fitsRight = wouldFit(leftType, rightType);
    if (fitsLeft === "no" && fitsRight === "no") return reportOperands(body, operation);
    if (fitsLeft === "same" && !isLeftForeign) unify(body, rightType, leftType, node.right);
    else if (fitsRight !== "no") left = coerce(body, left, rightType, node.left);
    else right = coerce(body, right, leftType, node.right);
  }
  return { kind: "equals", type: BOOL, at: node.at, left, right, isNegated: operator === "!=" };
}

function reportOperands({ reporter }: Body, { operator, left, right, node }: Operation): Expression {
  const leftType = resolve(left.type);
  const rightType = resolve(right.type);
  if (leftType.kind === "unknown" || rightType.kind === "unknown") return INVALID;
  const isDynamicHint = isDynamic(leftType)
    ? "give one side a type first, as in `total: Int = …`"
    : undefined;
  const [odd, usual] = leftType.kind === "string" ? [rightType, leftType] : [leftType, rightType];
  reporter.error(
    "type-mismatch",
    { start: node.left.start, end: node.right.end },
    {
      message: `${quote(operator)} does not apply to ${quoteType(leftType)} and ${quoteType(rightType)}`,
      hint: isDynamicHint ?? adviceFor(odd, usual) ?? adviceFor(usual, odd),
    },
  );
  return INVALID;
}
