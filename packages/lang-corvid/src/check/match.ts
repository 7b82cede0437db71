import { quote } from "@pkg/diagnostics";
import type { Arm, Expression, Statement } from "../ir.ts";
import type * as Ast from "../syntax/ast.ts";
import { BOOL, isDynamic, PRINTABLE, resolve, type Type, variable } from "../types/model.ts";
import type { Body } from "./body.ts";
import { Branches } from "./branches.ts";
import { block, hold, NOTHING, read, temporary } from "./build.ts";
import { coerce, unify } from "./coerce.ts";
import { commonType, hintFrom } from "./collections.ts";
import { type Cover, TOO_COMPLEX, uncovered } from "./coverage.ts";
import { checkDistinct } from "./declare-types.ts";
import { check, infer } from "./expressions.ts";
import { checkPattern, type Match, settleSubject } from "./patterns.ts";
import { inferSubject } from "./result-forms.ts";
import { checkBlock, type Destination, type Flow, type Tail } from "./statements.ts";

type MatchNode = Ast.ExpressionOf<"match">;

const GAPS_LISTED = 5;

/** A `match` as a statement. The last expression of each arm goes to the destination's tail, if it has one. */
export function checkMatch(body: Body, node: MatchNode, { out, tail }: Destination): Flow {
  const patterns = node.arms.map(({ pattern }) => pattern);
  const subject = hold(settleSubject(body, inferSubject(body, node), patterns, node.subject), out);
  const branches = new Branches(body);
  const { steps } = body;
  const covers: Cover[] = [];
  const arms: Arm[] = [];
  for (const arm of node.arms) {
    branches.add(() => {
      const match: Match = { tests: [], bindings: [] };
      const cover = checkPattern(body, arm.pattern, subject, match);
      if (arm.guard === undefined) covers.push(cover);
      const bindings = declareBindings(body, match);
      // A guard that fails has still run, so it counts on every path.
      const guard = body.withSteps(steps, () => arm.guard && check(body, arm.guard, BOOL));
      const statements: Statement[] = [];
      const flow = checkBlock(body, arm.body, { out: statements, tail });
      arms.push({ tests: match.tests, bindings, guard, body: statements });
      return flow === "continues" && tail?.fill ? tail.fill(arm.pattern, statements) : flow;
    });
  }
  checkCoverage(body, node, { covers, type: subject.type });
  out.push({ kind: "match", at: node.start, arms });
  return branches.finish();
}

function declareBindings(body: Body, { bindings }: Match): Statement[] {
  checkDistinct(body.scope, bindings, "name");
  return bindings.map(({ name, value }) => ({
    kind: "declare",
    at: name.start,
    local: body.declare(name.text, value.type),
    value,
  }));
}

function checkCoverage(
  { reporter }: Body,
  node: MatchNode,
  { covers, type }: { covers: Cover[]; type: Type },
): void {
  if (resolve(type).kind === "unknown") return;
  const gaps = uncovered(covers, type);
  if (gaps === TOO_COMPLEX) {
    const message = "this `match` has too many combinations to check";
    reporter.error("corvid-limit", node, { message, hint: "end it with a `_ -> …` arm, or split it" });
  } else if (gaps.length > 0) {
    const listed =
      gaps.slice(0, GAPS_LISTED).map(quote).join(", ") + (gaps.length > GAPS_LISTED ? " and more" : "");
    reporter.error("non-exhaustive-match", node, {
      message: `this \`match\` is not exhaustive: it misses ${gaps[0] === "_" ? "some values" : listed}`,
      cause:
        covers.length < node.arms.length
          ? "an arm with a guard does not count, since the guard can fail"
          : undefined,
      hint: gaps[0] === "_" ? "end it with a `_ -> …` arm" : "add the missing arms, or end it with `_ -> …`",
    });
  }
}

/** A `match` as a value: each arm stores into one temporary, once the type that they share is known. */
export function inferMatch(body: Body, node: MatchNode, hint: Type | undefined): Expression {
  const result = { ...temporary(variable()), isReassigned: true };
  const stores: { value: Expression; at: Ast.Node; out: Statement[] }[] = [];
  const tail: Tail = {
    isWanted: () => true,
    isOptional: false,
    deliver(expression, out) {
      stores.push({
        value: infer(body, expression, hint ?? hintFrom(stores[0]?.value)),
        at: expression,
        out,
      });
      return "leaves";
    },
    fill(at, out) {
      stores.push({ value: NOTHING, at, out });
      return "leaves";
    },
  };
  const statements: Statement[] = [{ kind: "declare", at: node.start, local: result, value: undefined }];
  body.inBlock(() => checkMatch(body, node, { out: statements, tail }));
  const wanted = hint && hint !== PRINTABLE ? resolve(hint) : undefined;
  const isWantedExactly =
    wanted &&
    (isDynamic(wanted) || ["float", "record", "option", "result"].includes(wanted.kind)) &&
    !body.frame.envelope;
  const type = isWantedExactly ? wanted : commonType(stores.map(({ value }) => value));
  unify(body, type, result.type, node);
  for (const { value, at, out } of stores)
    out.push({ kind: "assign", at: at.start, local: result, value: coerce(body, value, type, at) });
  return block(statements, read(result));
}

/** `Point { x, y } = point`. */
export function checkDestructuring(
  body: Body,
  node: Ast.StatementOf<"destructure">,
  out: Statement[],
): Match["bindings"] {
  const subject = hold(settleSubject(body, infer(body, node.value), [node.pattern], node.value), out);
  const match: Match = { tests: [], bindings: [] };
  checkPattern(body, node.pattern, subject, match);
  checkDistinct(body.scope, match.bindings, "name");
  if (match.tests.length > 0) {
    body.reporter.error("non-exhaustive-match", node.pattern, {
      message: "this pattern may not match",
      hint: "use `match`",
    });
  }
  return match.bindings;
}
