// A foreign function that throws may have a sibling that gives a Result. Which is called depends on the use.
import type { Expression } from "../ir.ts";
import type * as Ast from "../syntax/ast.ts";
import { resolve, type Type } from "../types/model.ts";
import type { Body } from "./body.ts";
import { infer } from "./expressions.ts";

/** Not `map`, which a list has too. */
const RESULT_METHODS: ReadonlySet<string> = new Set(["is_err", "is_ok", "map_err", "ok", "unwrap_or"]);

/** Infers an expression that is about to be taken apart as a Result. */
export function inferOutcome(body: Body, node: Ast.Expression): Expression {
  if (node.kind === "call") body.outcomes.add(node);
  return infer(body, node);
}

export function inferReceiver(body: Body, { target, name }: Ast.ExpressionOf<"field">): Expression {
  return RESULT_METHODS.has(name.text) ? inferOutcome(body, target) : infer(body, target);
}

export function inferSubject(body: Body, { subject, arms }: Ast.ExpressionOf<"match">): Expression {
  const isOutcome = arms.some(
    ({ pattern }) => pattern.kind === "variant" && ["Ok", "Err"].includes(pattern.path.name.text),
  );
  return isOutcome ? inferOutcome(body, subject) : infer(body, subject);
}

/** Where the error is wanted as text, the function is given that type to produce. */
export function wantsResult(body: Body, node: Ast.Expression, hint: Type | undefined): boolean {
  const wanted = hint && resolve(hint);
  return body.outcomes.has(node) || (wanted?.kind === "result" && resolve(wanted.error).kind !== "string");
}
