// How a function gives its result: `return`, a trailing expression, `?`, or running off the end.

import { quote } from "@pkg/diagnostics";
import type { Expression, Statement } from "../ir.ts";
import type * as Ast from "../syntax/ast.ts";
import { wouldFit } from "../types/fit.ts";
import {
  DYNAMIC,
  optionOf,
  resolve,
  resultOf,
  STRING,
  type Type,
  type TypeOf,
  UNIT,
  variable,
} from "../types/model.ts";
import { quoteType } from "../types/names.ts";
import type { Body } from "./body.ts";
import {
  block,
  constant,
  descriptor,
  evaluate,
  hold,
  INVALID,
  member,
  NOTHING,
  not,
  outcome,
  runtime,
  test,
  when,
} from "./build.ts";
import { coerce, hasMessage, knownType, unify } from "./coerce.ts";
import { infer } from "./expressions.ts";
import { checkMatch } from "./match.ts";
import { inferOutcome } from "./result-forms.ts";
import { checkBlock, type Tail } from "./statements.ts";

function returnValue(body: Body, value: Expression, at: Ast.Node): Statement {
  body.steps.push({ kind: "return" });
  return { kind: "return", at: at.start, value: asResult(body, value, at) };
}

function asResult(body: Body, value: Expression, at: Ast.Node): Expression {
  const { result, envelope } = body.frame;
  const given = resolve(value.type);
  const wanted = resolve(result);
  if (given.kind === "result" && wanted.kind === "result" && standsForText(given.error, wanted.error)) {
    const withText = runtime("withMessage", [value], { type: resultOf(given.value, STRING), at: at.start });
    return coerce(body, withText, wanted, at);
  }
  if (envelope === undefined || given.kind === envelope) return coerce(body, value, result, at);
  if (wanted.kind === "result") return outcome("value", coerce(body, value, wanted.value, at), wanted);
  if (wanted.kind !== "option") return coerce(body, value, result, at);
  return { kind: "some", type: wanted, at: at.start, value: coerce(body, value, wanted.value, at) };
}

/** A foreign error is handed back as its message by a function whose error is text. */
function standsForText(error: Type, wanted: Type): boolean {
  return resolve(wanted) === STRING && hasMessage(resolve(error));
}

/** Has the last expression of a block returned. With `isImplicit`, a function of no result just evaluates it. */
export function returnTail(body: Body, isImplicit: boolean): Tail {
  const { frame } = body;
  return {
    isWanted: () => !isImplicit || resolve(frame.result).kind !== "unit",
    isOptional: isImplicit && frame.isInferred,
    deliver(expression, out) {
      const hint = resolve(frame.result).kind === "variable" ? frame.hint : frame.result;
      const value = infer(body, expression, hint);
      const isDropped =
        isImplicit &&
        !frame.isInferred &&
        resolve(value.type).kind === "unit" &&
        wouldFit(UNIT, frame.result) === "no";
      out.push(isDropped ? evaluate(value) : returnValue(body, value, expression));
      return isDropped ? "continues" : "leaves";
    },
  };
}

export function checkReturn(body: Body, node: Ast.StatementOf<"return">, out: Statement[]): void {
  if (node.value === undefined) {
    out.push(returnValue(body, NOTHING, node));
  } else if (node.value.kind !== "match") {
    returnTail(body, false).deliver(node.value, out);
  } else if (checkMatch(body, node.value, { out, tail: returnTail(body, false) }) === "continues") {
    out.push(returnValue(body, NOTHING, node.value));
  }
}

/** The statements of a function or a lambda. `name` is where a missing result is reported. */
export function checkFunctionBlock(
  body: Body,
  statements: Ast.Block,
  { out, name }: { out: Statement[]; name: Ast.Node },
): void {
  const { frame, reporter } = body;
  if (checkBlock(body, statements, { out, tail: returnTail(body, true) }) === "leaves") return;
  const result = resolve(frame.result);
  const needed =
    frame.envelope && (result.kind === "result" || result.kind === "option") ? result.value : result;
  if (wouldFit(UNIT, needed) !== "no") {
    out.push(returnValue(body, NOTHING, name));
    return;
  }
  const isEmptyOk = result.kind === "result" && resolve(result.value).kind === "unit";
  reporter.error("missing-return", name, {
    message: `${frame.kind === "function" ? quote(body.owner.name) : "this lambda"} can end without giving ${quoteType(result)}`,
    hint: isEmptyOk
      ? "end it with `return Ok(Nothing)`"
      : "end every path with a `return`, or with an expression",
  });
}

export function inferPropagation(body: Body, node: Ast.ExpressionOf<"propagate">): Expression {
  const inferred = inferOutcome(body, node.operand);
  const known = knownType(body, inferred, node.operand);
  const type = known.kind === "dynamic" ? resultOf(DYNAMIC, DYNAMIC) : known;
  const mark = { start: node.end - 1, end: node.end };
  if (type.kind !== "result" && type.kind !== "option") {
    const message = `\`?\` needs a Result or an Option, but this is ${quoteType(type)}`;
    if (type.kind !== "unknown")
      body.reporter.error("type-mismatch", mark, { message, hint: "remove the `?`" });
    return type.kind === "unknown" ? INVALID : inferred;
  }
  const statements: Statement[] = [];
  const operand = hold(coerce(body, inferred, type, node.operand), statements);
  const hasFailed =
    type.kind === "result"
      ? not(member(operand, "ok", DYNAMIC))
      : test("==", operand, constant(null, DYNAMIC));
  statements.push(when(hasFailed, [leaveWith(body, { operand, type, mark })]));
  const { value } = type;
  return block(
    statements,
    type.kind === "result"
      ? member(operand, "value", value)
      : { kind: "unwrap", type: value, at: mark.start, option: operand },
  );
}

interface Propagation {
  readonly operand: Expression;
  readonly type: TypeOf<"result" | "option">;
  readonly mark: Ast.Node;
}

function leaveWith(body: Body, { operand, type, mark }: Propagation): Statement {
  const { frame, reporter } = body;
  const at = mark.start;
  if (frame.kind === "function" && body.owner.role === "test") {
    return evaluate(runtime("failPropagation", [operand, descriptor(type)], { type: UNIT, at }));
  }
  if (frame.kind === "try") {
    reporter.error("misplaced-statement", mark, {
      message: "`?` cannot leave a `try`",
      hint: "write `(try …)?`",
    });
    return evaluate(INVALID);
  }
  if (resolve(frame.result).kind === "variable") {
    // The error of `main` is only printed, so as text it lets `main` mix the errors of several libraries.
    const isPrinted = frame.kind === "function" && body.owner.name === "main" && type.kind === "result";
    const error = isPrinted && standsForText(type.error, STRING) ? STRING : variable();
    unify(
      body,
      type.kind === "result" ? resultOf(variable(), error) : optionOf(variable()),
      frame.result,
      mark,
    );
    if (frame.isInferred) frame.envelope = type.kind;
  }
  const result = resolve(frame.result);
  if (result.kind === "option" && type.kind === "option")
    return { kind: "return", at, value: coerce(body, constant(null, optionOf(result.value)), result, mark) };
  if (result.kind === "result" && type.kind === "result") {
    const original = member(operand, "error", type.error);
    const error = convertError(body, original, result.error, mark);
    return { kind: "return", at, value: error === original ? operand : outcome("error", error, result) };
  }
  const conversion = type.kind === "option" ? "`.ok_or(error)?`" : "`.ok()?`";
  if (result.kind !== "unknown") {
    reporter.error("type-mismatch", mark, {
      message: `\`?\` hands back ${type.kind === "option" ? "`None`" : "an `Err`"}, but this function gives ${quoteType(result)}`,
      hint:
        result.kind === "result" || result.kind === "option"
          ? `write ${conversion}`
          : `make it give ${type.kind === "option" ? "an Option" : "a Result"}, or use \`match\``,
    });
  }
  return evaluate(INVALID);
}

function convertError(body: Body, error: Expression, wanted: Type, mark: Ast.Node): Expression {
  if (wouldFit(error.type, wanted) !== "no") return coerce(body, error, wanted, mark);
  const type = resolve(error.type);
  if (standsForText(type, wanted)) return member(error, "message", STRING);
  if (body.frame.isInferred && body.frame.envelope) {
    body.reporter.error("type-mismatch", mark, {
      message: `this error is ${quoteType(type)}, but an earlier \`?\` hands back ${quoteType(wanted)}`,
      hint: "declare the result, such as `-> Result<Nothing, String>`, or convert the error with `.map_err(…)`",
    });
  } else {
    const message = `this error is ${quoteType(type)}, but the function's error is ${quoteType(wanted)}`;
    body.reporter.error("type-mismatch", mark, {
      message,
      hint: "convert it first, with `.map_err(fn (error) -> …)`",
    });
  }
  return INVALID;
}
