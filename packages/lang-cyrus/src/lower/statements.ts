import { js } from "@pkg/compiler";
import type * as ES from "estree";
import { completes } from "../check/flow.ts";
import type { Statement } from "../ir.ts";
import { lowerExpression } from "./expressions.ts";
import type { Writer } from "./writer.ts";

/** Past this many arms, `else if` would nest too deep for the printer. */
const LONGEST_CHAIN = 16;

/** A deferred block is written out at each exit, so that a panic runs none, as in native code. */
interface Deferred {
  readonly bodies: readonly (readonly Statement[])[];
  /** How many of them were there when the innermost loop began. */
  readonly outsideLoop: number;
}

export const NOTHING_DEFERRED: Deferred = { bodies: [], outsideLoop: 0 };

export function lowerBlock(
  writer: Writer,
  statements: readonly Statement[],
  outer: Deferred,
): ES.Statement[] {
  const lowered: ES.Statement[] = [];
  let deferred = outer;
  for (const statement of statements) {
    if (statement.kind === "defer") deferred = { ...deferred, bodies: [...deferred.bodies, statement.body] };
    else for (const each of lowerStatement(writer, statement, deferred)) lowered.push(each);
  }
  const isDue = deferred !== outer && completes(statements);
  return isDue ? [...lowered, ...runDeferred(writer, deferred, outer.bodies.length)] : lowered;
}

function runDeferred(writer: Writer, { bodies }: Deferred, from: number): ES.Statement[] {
  return bodies
    .slice(from)
    .reverse()
    .map((body) => js.block(lowerBlock(writer, body, NOTHING_DEFERRED)));
}

function lowerStatement(writer: Writer, statement: Statement, deferred: Deferred): ES.Statement[] {
  switch (statement.kind) {
    case "declare": {
      const value = lowerExpression(writer, statement.value);
      return [
        js.declare(
          "let",
          writer.nameOf(statement.local),
          statement.local.isBoxed ? js.array([value]) : value,
        ),
      ];
    }
    case "evaluate":
      return [js.statement(discarded(lowerExpression(writer, statement.value)))];
    case "return": {
      const value = statement.value && lowerExpression(writer, statement.value);
      const cleanup = runDeferred(writer, deferred, 0);
      if (value === undefined || cleanup.length === 0) return [...cleanup, js.returns(value)];
      const name = writer.claim("result");
      return [js.declare("const", name, value), ...cleanup, js.returns(js.id(name))];
    }
    case "break":
    case "continue":
      return [
        ...runDeferred(writer, deferred, deferred.outsideLoop),
        statement.kind === "break" ? js.breaks() : js.continues(),
      ];
    case "block":
    case "defer":
      return [js.block(lowerBlock(writer, statement.body, deferred))];
    case "if":
      return lowerIf(writer, statement, deferred);
    case "loop": {
      const test = statement.test && lowerExpression(writer, statement.test);
      const update = statement.step && lowerExpression(writer, statement.step);
      const body = lowerBlock(writer, statement.body, { ...deferred, outsideLoop: deferred.bodies.length });
      return [js.forLoop({ init: null, test, update }, body)];
    }
  }
}

/** A statement must not begin with an object's brace. */
function discarded(value: ES.Expression): ES.Expression {
  let first: ES.Node = value;
  while ("left" in first || "object" in first || "callee" in first) {
    first = "left" in first ? first.left : "object" in first ? first.object : first.callee;
  }
  return first.type === "ObjectExpression" ? js.unary("void", value) : value;
}

function lowerIf(writer: Writer, statement: Statement & { kind: "if" }, deferred: Deferred): ES.Statement[] {
  const arms = statement.arms.map(({ test, body }) => ({
    test: lowerExpression(writer, test),
    body: lowerBlock(writer, body, deferred),
  }));
  const otherwise = lowerBlock(writer, statement.otherwise, deferred);
  if (arms.length <= LONGEST_CHAIN)
    return arms.reduceRight((rest, { test, body }) => [js.ifElse(test, body, rest)], otherwise);
  const label = writer.claim("branches");
  const tests = arms.map(({ test, body }) => js.ifElse(test, [...body, js.breaks(label)]));
  return [js.labeled(label, js.block([...tests, ...otherwise]))];
}
