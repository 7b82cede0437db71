import { quote } from "@pkg/diagnostics";
import type { Branch, Statement } from "../ir.ts";
import type * as Ast from "../syntax/ast.ts";
import { BOOL, resolve, UNIT } from "../types/model.ts";
import { grantApproval } from "./approvals.ts";
import { checkAssertion } from "./assertions.ts";
import { bindValue, checkAssignment, checkBinding } from "./assignments.ts";
import type { Body } from "./body.ts";
import { Branches } from "./branches.ts";
import { evaluate, runtime, text } from "./build.ts";
import { check, infer } from "./expressions.ts";
import { checkFor, checkWhile } from "./loops.ts";
import { checkDestructuring, checkMatch } from "./match.ts";
import { checkReturn } from "./results.ts";

/** Whether control can go on to whatever follows. */
export type Flow = "continues" | "leaves";

/** What becomes of the last expression of a block: the function's result, or the value of a `match`. */
export interface Tail {
  isWanted(): boolean;
  /** Nothing says that a value is needed, so branches that only make calls do not give one. */
  readonly isOptional: boolean;
  deliver(expression: Ast.Expression, out: Statement[]): Flow;
  /** Called for an arm that ends without an expression. */
  fill?(at: Ast.Node, out: Statement[]): Flow;
}

export interface Destination {
  readonly out: Statement[];
  readonly tail?: Tail | undefined;
}

/** Checks the statements in the current scope; the caller opens one if the block has its own. */
export function checkBlock(body: Body, statements: Ast.Block, { out, tail }: Destination): Flow {
  const [first] = statements;
  if (first === undefined) return "continues";
  if (!body.descend(first)) return "leaves";
  const last = statements.at(-1);
  let flow: Flow = "continues";
  for (const statement of statements) {
    const ownTail =
      statement === last && flow === "continues" && tail && givesValue(body, statement, tail)
        ? tail
        : undefined;
    if (checkStatement(body, statement, out, ownTail) === "leaves") flow = "leaves";
  }
  body.depth--;
  return flow;
}

function givesValue(body: Body, statement: Ast.Statement, tail: Tail): boolean {
  if (!tail.isWanted()) return false;
  if (statement.kind === "if" && statement.otherwise.length === 0) return false;
  const isUndecided =
    tail.isOptional && (resolve(body.frame.result).kind === "variable" || body.frame.envelope !== undefined);
  if (statement.kind === "if") return !isUndecided || everyEndGives(statement);
  return statement.kind === "expression" && (!isUndecided || everyEndGives(statement));
}

/** Whether each path through a statement ends in an expression or a `return`. */
function everyEndGives(statement: Ast.Statement | undefined): boolean {
  if (statement?.kind === "if") {
    return [...statement.branches.map((branch) => branch.body), statement.otherwise].every((block) =>
      everyEndGives(block.at(-1)),
    );
  }
  if (statement?.kind !== "expression") return statement?.kind === "return";
  const { expression } = statement;
  return expression.kind !== "match" || expression.arms.every((arm) => everyEndGives(arm.body.at(-1)));
}

function checkStatement(
  body: Body,
  statement: Ast.Statement,
  out: Statement[],
  tail: Tail | undefined,
): Flow {
  switch (statement.kind) {
    case "expression":
      return checkExpressionStatement(body, statement.expression, { out, tail });
    case "return":
      if (body.frame.kind === "try")
        body.reporter.error("misplaced-statement", statement, { message: "`return` cannot leave a `try`" });
      checkReturn(body, statement, out);
      return "leaves";
    case "if":
      return checkIf(body, statement, { out, tail });
    case "while":
      return checkWhile(body, statement, out);
    case "break":
    case "continue":
      return checkJump(body, statement, out);
    case "bind":
      checkBinding(body, statement, out);
      break;
    case "assign":
      checkAssignment(body, statement, out);
      break;
    case "destructure":
      for (const { name, value } of checkDestructuring(body, statement, out))
        out.push(bindValue(body, name, { value, at: name }));
      break;
    case "for":
      checkFor(body, statement, out);
      break;
    case "approve":
      checkApproval(body, statement, out);
      break;
    case "assert":
      checkAssertion(body, statement, out);
      break;
  }
  return "continues";
}

function checkExpressionStatement(body: Body, expression: Ast.Expression, { out, tail }: Destination): Flow {
  if (expression.kind === "match") return checkMatch(body, expression, { out, tail });
  if (tail) return tail.deliver(expression, out);
  const value = infer(body, expression);
  const type = resolve(value.type);
  // A function that gives whatever is expected of it is told that nothing is.
  if (value.kind === "call" && type.kind === "variable" && type.isForeign) type.bound = UNIT;
  out.push(evaluate(value));
  return "continues";
}

function checkIf(body: Body, node: Ast.StatementOf<"if">, { out, tail }: Destination): Flow {
  const alternatives = new Branches(body);
  const { depth } = body;
  const checkAlternative = (block: Ast.Block): Statement[] => {
    const statements: Statement[] = [];
    alternatives.add(() => {
      const flow = checkBlock(body, block, { out: statements, tail });
      return flow === "continues" && tail?.fill ? tail.fill(node, statements) : flow;
    });
    return statements;
  };
  const branches: Branch[] = [];
  for (const branch of node.branches) {
    // JavaScript has only `else if`, so each `elif` nests one deeper there.
    if (!body.descend(branch.test)) break;
    branches.push({ test: check(body, branch.test, BOOL), body: checkAlternative(branch.body) });
  }
  out.push({ kind: "if", at: node.start, branches, otherwise: checkAlternative(node.otherwise) });
  body.depth = depth;
  return alternatives.finish();
}

function checkJump(body: Body, node: Ast.StatementOf<"break" | "continue">, out: Statement[]): Flow {
  const { loop } = body.frame;
  if (loop === undefined)
    body.reporter.error("misplaced-statement", node, { message: `${quote(node.kind)} is outside any loop` });
  else if (node.kind === "break") loop.hasBreak = true;
  out.push({ kind: node.kind, at: node.start });
  return "leaves";
}

function checkApproval(body: Body, node: Ast.StatementOf<"approve">, out: Statement[]): void {
  for (const arg of node.args) out.push(evaluate(infer(body, arg)));
  const { label } = grantApproval(body, node.label, node.args.length);
  if (body.scope.context.testing)
    out.push(evaluate(runtime("noteApproval", [text(label)], { type: UNIT, at: node.start })));
}
