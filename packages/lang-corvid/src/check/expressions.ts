import type { Expression } from "../ir.ts";
import type * as Ast from "../syntax/ast.ts";
import { BOOL, FLOAT, INT, STRING, type Type } from "../types/model.ts";
import type { Body } from "./body.ts";
import { constant, INVALID } from "./build.ts";
import { inferCall, inferHostCall } from "./calls.ts";
import { coerce } from "./coerce.ts";
import { inferList, inferMap } from "./collections.ts";
import { inferLambda, inferTry } from "./lambdas.ts";
import { inferMatch } from "./match.ts";
import { inferField, inferIndex } from "./members.ts";
import { inferName } from "./names.ts";
import { inferBinary, inferUnary } from "./operators.ts";
import { inferRecord } from "./records.ts";
import { inferPropagation } from "./results.ts";

const LITERAL_TYPES = { int: INT, float: FLOAT, string: STRING, bool: BOOL } as const;

/** Gives the expression as a value of the type, or reports why it is not one. */
export function check(body: Body, expression: Ast.Expression, type: Type): Expression {
  return coerce(body, infer(body, expression, type), type, expression);
}

/** The hint is what the value is wanted as. It shapes literals and lambdas, and is not enforced here. */
export function infer(body: Body, expression: Ast.Expression, hint?: Type): Expression {
  if (!body.descend(expression)) return INVALID;
  const value = inferByKind(body, expression, hint);
  body.depth--;
  return value;
}

export function inferLiteral({ kind, value }: Ast.Literal): Expression {
  return constant(value, LITERAL_TYPES[kind]);
}

function inferByKind(body: Body, expression: Ast.Expression, hint: Type | undefined): Expression {
  switch (expression.kind) {
    case "name":
      return inferName(body, expression, hint);
    case "binary":
      return inferBinary(body, expression, hint);
    case "call":
      return inferCall(body, expression, hint);
    case "field":
      return inferField(body, expression);
    case "index":
      return inferIndex(body, expression);
    case "unary":
      return inferUnary(body, expression);
    case "list":
      return inferList(body, expression, hint);
    case "map":
      return inferMap(body, expression, hint);
    case "record":
      return inferRecord(body, expression);
    case "host":
      return inferHostCall(body, expression);
    case "propagate":
      return inferPropagation(body, expression);
    case "lambda":
      return inferLambda(body, expression, { hint });
    case "match":
      return inferMatch(body, expression, hint);
    case "try":
      return inferTry(body, expression, hint);
    default:
      return inferLiteral(expression);
  }
}
