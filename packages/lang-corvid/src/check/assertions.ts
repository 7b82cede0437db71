import { quote } from "@pkg/diagnostics";
import type { Expression, Statement } from "../ir.ts";
import type * as Ast from "../syntax/ast.ts";
import { BOOL, FLOAT, UNIT } from "../types/model.ts";
import type { Body } from "./body.ts";
import { constant, descriptor, evaluate, hold, list, not, runtime, text, when } from "./build.ts";
import { check, infer } from "./expressions.ts";
import type { ModuleScope } from "./module-scope.ts";
import { operandHint, operate } from "./operators.ts";
import type { Callable } from "./symbols.ts";

const COMPARISONS: readonly string[] = ["==", "!=", "<", "<=", ">", ">="];

function isComparison(operator: string): operator is Ast.ComparisonOperator {
  return COMPARISONS.includes(operator);
}

export function checkAssertion(body: Body, node: Ast.StatementOf<"assert">, out: Statement[]): void {
  const { claim, start: at } = node;
  const wording = text(
    body.reporter.source.text
      .slice(at + "assert".length, node.end)
      .trim()
      .replace(/\s*[\r\n]\s*/g, " "),
  );
  const fail = (helper: string, ...details: Expression[]): Statement[] => [
    evaluate(runtime(helper, [wording, ...details], { type: UNIT, at })),
  ];
  const compare = (
    operator: Ast.ComparisonOperator,
    left: Expression,
    right: Expression,
    places: Ast.ExpressionOf<"binary"> | undefined,
  ): void => {
    const holds = operate(body, { operator, left, right, node: places ?? { left: node, right: node, at } });
    const sides = [left, right].map((side) => list([side, descriptor(side.type)]));
    out.push(when(not(holds), fail("failComparison", ...sides)));
  };
  if (claim.kind !== "value" && !["test", "mock", "fixture"].includes(body.owner.role ?? "")) {
    body.reporter.error("misplaced-statement", node, {
      message: `${quote(`assert ${claim.kind}`)} can only be used in a test`,
    });
  }
  if (claim.kind === "cost") {
    compare(
      claim.operator,
      runtime("costSoFar", [], { type: FLOAT, at }),
      constant(claim.amount, FLOAT),
      undefined,
    );
  } else if (claim.kind === "value" && claim.value.kind === "binary" && isComparison(claim.value.operator)) {
    const left = hold(infer(body, claim.value.left), out);
    const right = hold(infer(body, claim.value.right, operandHint(left)), out);
    compare(claim.value.operator, left, right, claim.value);
  } else out.push(when(not(conditionOf(body, claim, at)), fail("failAssertion")));
}

function conditionOf(body: Body, claim: Exclude<Ast.Claim, { kind: "cost" }>, at: number): Expression {
  if (claim.kind === "value") return check(body, claim.value, BOOL);
  if (claim.kind === "approved") {
    const label = body.scope.lookUp(claim.label)?.approval?.approval ?? claim.label.name.text;
    return runtime("wasApproved", [text(label)], { type: BOOL, at });
  }
  const paths = claim.before ? [claim.first, claim.before] : [claim.first];
  const origins = paths.map((path) => text(toolNamed(body.scope, path)?.origin ?? ""));
  return runtime("wasCalled", origins, { type: BOOL, at });
}

/** The tool or prompt that a mock replaces, or that a test asks about. If it is neither, that is reported. */
export function toolNamed(scope: ModuleScope, path: Ast.QualifiedName): Callable | undefined {
  const meanings = scope.lookUp(path);
  const value = meanings?.value;
  if (meanings === undefined || (value?.kind === "callable" && value.origin !== undefined))
    return value as Callable | undefined;
  const name = quote(scope.reporter.excerpt(path));
  if (value) {
    const hint = "a test can replace and watch only tools and prompts; put the call in a tool";
    scope.reporter.error("invalid-declaration", path, { message: `${name} is not a tool or a prompt`, hint });
  } else
    scope.reporter.error("unknown-name", path, {
      message: `unknown name ${name}`,
      hint: scope.suggest(path.name.text, "value", []),
    });
  return undefined;
}
