import { js } from "@pkg/compiler";
import type * as ES from "estree";
import type { Arm, Branch, Expression, Procedure, Statement, StatementOf } from "../ir.ts";
import { trimmed } from "../trimmed.ts";
import { resolve } from "../types/model.ts";
import { asPosition, lowerAll, lowerExpression, save } from "./expressions.ts";
import type { FunctionWriter } from "./function-writer.ts";
import { lowerForEach, lowerForRange, lowerWhile } from "./loops.ts";

type Out = ES.Statement[];

export function lowerProcedure(
  writer: FunctionWriter,
  procedure: Procedure,
): { parameters: ES.Identifier[]; body: Out } {
  const parameters = procedure.parameters.map((local) => writer.variable(local));
  const body = writer.body((out) => lowerStatements(writer, procedure.body, out));
  const last = body.at(-1);
  if (last?.type === "ReturnStatement" && !last.argument) body.pop();
  return { parameters, body };
}

export function lowerBlock(writer: FunctionWriter, statements: readonly Statement[]): Out {
  const out: Out = [];
  lowerStatements(writer, statements, out);
  return trimmed(out);
}

export function lowerStatements(writer: FunctionWriter, statements: readonly Statement[], out: Out): void {
  for (const statement of statements) {
    const lowered = lowerStatement(writer, statement, out);
    if (lowered) out.push(writer.module.locate(lowered, statement.at));
  }
}

/** Gives the statement itself, and adds to `out` any that must come before it. */
function lowerStatement(writer: FunctionWriter, node: Statement, out: Out): ES.Statement | undefined {
  switch (node.kind) {
    case "evaluate":
      return discard(lowerExpression(writer, node.value, out));
    case "declare": {
      const { local } = node;
      const value = node.value && lowerExpression(writer, node.value, out);
      const name = writer.nameOf(local);
      if (local.isHoisted && value) return js.statement(js.assign(writer.hoist(name), value));
      return js.declare(local.isReassigned ? "let" : "const", name, value);
    }
    case "assign":
      return js.statement(js.assign(writer.variable(node.local), lowerExpression(writer, node.value, out)));
    case "setMember": {
      const [target, value] = lowerAll(writer, [node.target, node.value], out) as [
        ES.Expression,
        ES.Expression,
      ];
      return js.statement(js.assign(js.member(target, node.name), value));
    }
    case "setElement":
      return lowerSetElement(writer, node, out);
    case "return":
      return lowerReturn(writer, node.value, out);
    case "if":
      return lowerIf(writer, node.branches, node.otherwise, out);
    case "match":
      return lowerMatch(writer, node.arms);
    case "while":
      return lowerWhile(writer, node);
    case "forEach":
      return lowerForEach(writer, node, out);
    case "forRange":
      return lowerForRange(writer, node, out);
    case "break":
      return js.breaks();
    case "continue":
      return js.continues();
  }
}

function discard(value: ES.Expression): ES.Statement | undefined {
  if (value.type === "MemberExpression" && !value.computed) return discard(value.object as ES.Expression);
  if (value.type === "Identifier" || value.type === "Literal") return undefined;
  return js.statement(value.type === "UnaryExpression" && value.operator === "void" ? value.argument : value);
}

function lowerReturn(writer: FunctionWriter, node: Expression, out: Out): ES.Statement {
  const value = lowerExpression(writer, node, out);
  if (resolve(node.type).kind !== "unit") return js.returns(value);
  // A JavaScript function that is declared to give nothing may still give something.
  const effect = discard(value);
  if (effect) out.push(effect);
  return js.returns();
}

function lowerSetElement(writer: FunctionWriter, node: StatementOf<"setElement">, out: Out): ES.Statement {
  // The value is worked out before the bounds are checked, since working it out may shorten the list.
  const operands = lowerAll(writer, [node.list, node.index, node.value], out);
  const [list, index, value] = operands.map((operand) =>
    operand.type === "Identifier" || operand.type === "Literal" ? operand : save(writer, operand, out),
  ) as [ES.Expression, ES.Expression, ES.Expression];
  const isOutside = js.logical(
    "||",
    js.binary("<", index, js.literal(0)),
    js.binary(">=", index, js.member(list, "length")),
  );
  out.push(js.ifElse(isOutside, [js.statement(writer.module.call("outOfRange", [list, index], node.at))]));
  return js.statement(js.assign(js.index(list, asPosition(writer, node.index, index)), value));
}

function lowerIf(
  writer: FunctionWriter,
  branches: readonly Branch[],
  otherwise: readonly Statement[],
  out: Out,
): ES.Statement | undefined {
  const lowered = branches.map((branch, index) => {
    const before = index === 0 ? out : [];
    return {
      before,
      test: lowerExpression(writer, branch.test, before),
      body: lowerBlock(writer, branch.body),
    };
  });
  let rest = lowerBlock(writer, otherwise);
  for (const { before, test, body } of lowered.reverse())
    rest = [...(before === out ? [] : before), js.ifElse(test, body, rest)];
  return rest[0];
}

/** The arms follow one another in a labelled block, so that no number of them nests. */
function lowerMatch(writer: FunctionWriter, arms: readonly Arm[]): ES.Statement {
  const label = writer.fresh();
  const out: Out = [];
  let isLabelUsed = false;
  for (const arm of arms) {
    // The checker has proved that a value which reaches the last arm matches it.
    const isLast = arm === arms.at(-1) && arm.guard === undefined;
    const tests = isLast ? [] : lowerAll(writer, arm.tests, out);
    const entered = lowerBlock(writer, arm.bindings);
    const guard = arm.guard && lowerExpression(writer, arm.guard, entered);
    const body = lowerBlock(writer, arm.body);
    if (!isLast && !/^(Return|Break|Continue)Statement$/.test(body.at(-1)?.type ?? "")) {
      body.push(js.breaks(label));
      isLabelUsed = true;
    }
    const statements = guard ? [...entered, js.ifElse(guard, body)] : [...entered, ...body];
    out.push(tests.length === 0 ? js.block(statements) : js.ifElse(allOf(tests), statements));
  }
  return isLabelUsed ? js.labeled(label, js.block(out)) : js.block(out);
}

/** Joined as a balanced tree, since a pattern may have more parts than a chain could nest. */
function allOf(tests: readonly ES.Expression[]): ES.Expression {
  const half = Math.ceil(tests.length / 2);
  return tests.length === 1
    ? (tests[0] as ES.Expression)
    : js.logical("&&", allOf(tests.slice(0, half)), allOf(tests.slice(half)));
}
