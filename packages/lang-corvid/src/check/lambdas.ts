import type { Step } from "../effects/behavior.ts";
import type { Expression, Statement } from "../ir.ts";
import type * as Ast from "../syntax/ast.ts";
import {
  DYNAMIC,
  type FunctionType,
  isDynamic,
  resolve,
  type Type,
  UNKNOWN,
  variable,
} from "../types/model.ts";
import { quoteType } from "../types/names.ts";
import { undecided } from "../types/waiting.ts";
import type { Body, Frame } from "./body.ts";
import { constant, INVALID, object, retyped } from "./build.ts";
import { awaitRuntime } from "./calls.ts";
import { alternativesOf } from "./coerce.ts";
import { checkDistinct } from "./declare-types.ts";
import { resolveType } from "./resolve-type.ts";
import { checkFunctionBlock, returnTail } from "./results.ts";
import { argumentType } from "./signatures.ts";

/** Says that a lambda is called at once and not kept, and how often if that is known. */
export interface Calling {
  readonly times: number | undefined;
}

export function inferLambda(
  body: Body,
  node: Ast.ExpressionOf<"lambda">,
  { hint, calling }: { hint: Type | undefined; calling?: Calling },
): Expression {
  if (!body.descend(node)) return INVALID;
  checkDistinct(body.scope, node.parameters, "parameter");
  const alternatives = hint ? alternativesOf(hint) : [];
  const functions = alternatives.filter((type) => type.kind === "function");
  const expected =
    functions.find(({ parameters }) => parameters.length >= node.parameters.length) ?? functions[0];
  const loose = alternatives.find(({ kind }) => kind === "dynamic" || kind === "unknown");
  const parameters = node.parameters.map(({ name, type }, index) => ({
    name: name.text,
    type: type
      ? resolveType(body.scope, type)
      : ((expected ? (argumentType(expected, index) ?? UNKNOWN) : loose) ?? variable()),
  }));
  const wanted = expected?.result ?? loose;
  const isInferred =
    wanted === undefined ||
    isOpen(resolve(wanted)) ||
    (expected?.foreignEffects !== undefined && resolve(wanted).kind === "unit");
  const type: FunctionType = {
    kind: "function",
    parameters,
    result: isInferred ? variable() : wanted,
    waiting: undecided(),
  };
  const lambda = enclose(body, type, { kind: "lambda", node, calling, isInferred, hint: wanted }, (out) => {
    checkFunctionBlock(body, node.body, { out, name: { start: node.start, end: node.start + "fn".length } });
  });
  body.depth--;
  return lambda;
}

function isOpen(type: Type): boolean {
  return isDynamic(type) || type.kind === "variable" || type.kind === "unknown";
}

interface Enclosure extends Pick<Frame, "kind" | "isInferred" | "hint"> {
  readonly node: Ast.Node;
  readonly calling: Calling | undefined;
}

/** Checks code as a function of its own. Its effects count where it is written. */
function enclose(
  body: Body,
  type: FunctionType,
  enclosure: Enclosure,
  checkCode: (out: Statement[]) => void,
): Expression {
  const { kind, node, calling, isInferred, hint } = enclosure;
  const { result, waiting } = type;
  const firstApproval = calling ? body.frame.firstApproval : body.approvals.length;
  const steps: Step[] = [];
  body.steps.push({ kind: "repeat", steps, times: calling?.times, isLambda: true, at: node });
  return body.inFrame({ kind, waiting, result, isInferred, hint, firstApproval }, ({ captures }) => {
    const parameters = type.parameters.map((parameter) => body.declare(parameter.name, parameter.type));
    const statements: Statement[] = [];
    body.withSteps(steps, () => checkCode(statements));
    return { kind: "lambda", type, at: node.start, parameters, body: statements, waiting, captures };
  });
}

export function inferTry(body: Body, node: Ast.ExpressionOf<"try">, hint: Type | undefined): Expression {
  const { policy, fallback } = node;
  const result = variable();
  const thunk = (code: Ast.Expression, times: number): Expression => {
    const type: FunctionType = { kind: "function", parameters: [], result, waiting: undecided() };
    return enclose(body, type, { kind: "try", node, calling: { times }, isInferred: false, hint }, (out) => {
      returnTail(body, false).deliver(code, out);
    });
  };
  const thunks = [thunk(node.body, policy.attempts), ...(fallback ? [thunk(fallback, 1)] : [])];
  const type = resolve(result);
  const envelope = type.kind === "result" || type.kind === "option" ? type.kind : undefined;
  if (!envelope && !fallback && policy.timeout === undefined && !isOpen(type)) {
    body.reporter.error("type-mismatch", node.body, {
      message: `\`try … retry\` needs a Result or an Option, but this is ${quoteType(type)}`,
      hint: "add `else VALUE` for when every attempt fails",
    });
  }
  const settings = Object.entries({ ...policy, envelope }).map(
    ([name, value]) => [name, constant(value, DYNAMIC)] as const,
  );
  return retyped(
    awaitRuntime(body, "attempt", [object(Object.fromEntries(settings)), ...thunks], node.start),
    result,
  );
}
