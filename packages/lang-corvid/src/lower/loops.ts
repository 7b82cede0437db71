import { js } from "@pkg/compiler";
import type * as ES from "estree";
import type { StatementOf } from "../ir.ts";
import { lowerAll, lowerExpression, save } from "./expressions.ts";
import type { FunctionWriter } from "./function-writer.ts";
import { lowerBlock } from "./statements.ts";

/** No program lives to count from here to 2^53. */
const FAR_FROM_LIMIT = 2 ** 50;

function hot<T>(writer: FunctionWriter, lower: () => T): T {
  const wasHot = writer.isHot;
  writer.isHot = true;
  const result = lower();
  writer.isHot = wasHot;
  return result;
}

function increment(argument: ES.Identifier): ES.Expression {
  return { type: "UpdateExpression", operator: "++", prefix: false, argument };
}

export function lowerWhile(writer: FunctionWriter, node: StatementOf<"while">): ES.Statement {
  return hot(writer, () => {
    const before: ES.Statement[] = [];
    const test = lowerExpression(writer, node.test, before);
    const body = lowerBlock(writer, node.body);
    if (before.length === 0) return js.whileLoop(test, body);
    return js.whileLoop(js.literal(true), [
      ...before,
      js.ifElse(js.unary("!", test), [js.breaks()]),
      ...body,
    ]);
  });
}

/** Items that are appended during the loop are not visited. */
export function lowerForEach(
  writer: FunctionWriter,
  node: StatementOf<"forEach">,
  out: ES.Statement[],
): ES.Statement {
  const list = save(writer, lowerExpression(writer, node.list, out), out);
  const count = save(writer, js.member(list, "length"), out);
  const index = js.id(writer.fresh());
  const test = js.logical(
    "&&",
    js.binary("<", index, count),
    js.binary("<", index, js.member(list, "length")),
  );
  const item = js.declare(
    node.local.isReassigned ? "let" : "const",
    writer.nameOf(node.local),
    js.index(list, index),
  );
  const body = hot(writer, () => lowerBlock(writer, node.body));
  return js.forLoop({ init: js.declare("let", index.name, js.literal(0)), test, update: increment(index) }, [
    item,
    ...body,
  ]);
}

export function lowerForRange(
  writer: FunctionWriter,
  node: StatementOf<"forRange">,
  out: ES.Statement[],
): ES.Statement {
  const { local, from } = node;
  const bounds = lowerAll(writer, [from, node.to], out);
  const [start, end] = bounds.map((bound) =>
    bound.type === "Literal" ? bound : save(writer, bound, out),
  ) as [ES.Expression, ES.Expression];
  const counter = js.id(local.isReassigned ? writer.fresh() : writer.nameOf(local));
  const isSmall = from.kind === "constant" && Math.abs(Number(from.value)) < FAR_FROM_LIMIT;
  if (isSmall && !local.isReassigned) writer.smallIntegers.add(local);
  const update = isSmall
    ? increment(counter)
    : js.assign(counter, writer.module.call("successor", [counter]));
  const copy = local.isReassigned ? [js.declare("let", writer.nameOf(local), counter)] : [];
  const body = hot(writer, () => lowerBlock(writer, node.body));
  return js.forLoop(
    { init: js.declare("let", counter.name, start), test: js.binary("<", counter, end), update },
    [...copy, ...body],
  );
}
