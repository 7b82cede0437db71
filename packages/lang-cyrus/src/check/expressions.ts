import type { Expression } from "../ir.ts";
import type * as Ast from "../syntax/ast.ts";
import { BOOL, ERROR, NULL, TEXT, type Type } from "../types/model.ts";
import { INVALID, literal } from "./build.ts";
import { checkBuiltin } from "./builtins.ts";
import { checkCall } from "./calls.ts";
import { checkCast } from "./casts.ts";
import { zeroOf } from "./convert.ts";
import { checkLambda } from "./functions.ts";
import { checkDynamic } from "./interfaces.ts";
import { beneathOption, checkArray, checkBytes, checkFloat, checkInteger, checkTuple } from "./literals.ts";
import { checkIndex, checkMember } from "./members.ts";
import { checkBinary, checkUnary } from "./operators.ts";
import { checkAssignment } from "./places.ts";
import { withinLength } from "./resolve-type.ts";
import type { Scope } from "./scope.ts";
import { checkStruct } from "./structs.ts";
import { checkValue, resolveOperand } from "./values.ts";
import { checkShortVariant } from "./variants.ts";

/** `expected` guides literals and inference. The result may still have another type. */
export function checkExpression(scope: Scope, node: Ast.Expression, expected?: Type): Expression {
  const value = scope.deeper(node, () => checkByKind(scope, node, expected)) ?? INVALID;
  return withinLength(scope, node, value.type) === ERROR ? INVALID : value;
}

function checkByKind(scope: Scope, node: Ast.Expression, expected: Type | undefined): Expression {
  switch (node.kind) {
    case "integer":
      return checkInteger(scope, node, beneathOption(expected));
    case "float":
      return checkFloat(scope, node, expected);
    case "bool":
      return literal(node.value, BOOL);
    case "string":
      return { kind: "text", bytes: node.bytes, type: TEXT };
    case "bytes":
      return checkBytes(node.bytes);
    case "null":
      return literal(null, expected?.kind === "pointer" ? expected : NULL);
    case "undefined":
      if (expected) return zeroOf(scope, expected);
      return scope.error("type-not-inferred", node, {
        message: "`undefined` has no type",
        hint: "write the type",
      });
    case "path":
      return checkValue(scope, node, resolveOperand(scope, node));
    case "variant":
      return checkShortVariant(scope, node, { name: node.name, expected });
    case "tuple":
      return checkTuple(scope, node, expected);
    case "array":
      return checkArray(scope, node, beneathOption(expected));
    case "struct":
      return checkStruct(scope, node, expected);
    case "lambda":
      return checkLambda(scope, node);
    case "unary":
      return checkUnary(scope, node, expected);
    case "dynamic":
      return checkDynamic(scope, node, expected);
    case "binary":
      return checkBinary(scope, node, expected);
    case "assign":
      return checkAssignment(scope, node);
    case "member":
      return checkMember(scope, node, expected);
    case "index":
      return checkIndex(scope, node);
    case "call":
      return checkCall(scope, node, expected);
    case "cast":
      return checkCast(scope, node);
    case "builtin":
      return checkBuiltin(scope, node);
  }
}
