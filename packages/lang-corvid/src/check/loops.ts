import type { Step } from "../effects/behavior.ts";
import type { Expression, Statement } from "../ir.ts";
import type * as Ast from "../syntax/ast.ts";
import { BOOL, DYNAMIC, INT, isDynamic, listOf, STRING, type Type, UNKNOWN } from "../types/model.ts";
import { quoteType } from "../types/names.ts";
import type { Body } from "./body.ts";
import { runtime } from "./build.ts";
import { knownType } from "./coerce.ts";
import { check, infer } from "./expressions.ts";
import { checkBlock, type Flow } from "./statements.ts";

function rangeBounds(items: Expression): readonly [Expression, Expression] | undefined {
  const [from, to] = items.kind === "runtime" && items.name === "range" ? items.args : [];
  return from && to && [from, to];
}

/** How many items there are, where the source shows it. */
export function repetitionsOf(items: Expression): number | undefined {
  if (items.kind === "list") return items.items.length;
  const [from, to] = rangeBounds(items) ?? [];
  if (from?.kind !== "constant" || to?.kind !== "constant") return undefined;
  return Math.max(0, Number(to.value) - Number(from.value));
}

/** Checks what is repeated, and tells whether it has a `break`. */
function inLoop(
  body: Body,
  { at, times }: { at: Ast.Node; times: number | undefined },
  checkRepeated: () => void,
): boolean {
  const { frame } = body;
  const outer = frame.loop;
  const loop = { hasBreak: false };
  const steps: Step[] = [];
  // What a loop sets lasts for one round, so it is not the variable that an earlier branch has set.
  const siblings = frame.siblings.splice(0);
  frame.loop = loop;
  body.withSteps(steps, () => body.inBlock(checkRepeated));
  frame.loop = outer;
  frame.siblings.push(...siblings);
  if (steps.length > 0) body.steps.push({ kind: "repeat", steps, times, isLambda: false, at });
  return loop.hasBreak;
}

export function checkWhile(body: Body, node: Ast.StatementOf<"while">, out: Statement[]): Flow {
  const hasBreak = inLoop(body, { at: node, times: undefined }, () => {
    const statements: Statement[] = [];
    out.push({ kind: "while", at: node.start, test: check(body, node.test, BOOL), body: statements });
    checkBlock(body, node.body, { out: statements });
  });
  return node.test.kind === "bool" && node.test.value && !hasBreak ? "leaves" : "continues";
}

export function checkFor(body: Body, node: Ast.StatementOf<"for">, out: Statement[]): void {
  const items = infer(body, node.items);
  const { list, element } = asList(body, items, node.items);
  const bounds = rangeBounds(items);
  inLoop(body, { at: node, times: repetitionsOf(items) }, () => {
    const statements: Statement[] = [];
    const loop = { at: node.start, local: body.declare(node.name.text, element), body: statements };
    out.push(
      bounds
        ? { kind: "forRange", from: bounds[0], to: bounds[1], ...loop }
        : { kind: "forEach", list, ...loop },
    );
    checkBlock(body, node.body, { out: statements });
  });
}

function asList(body: Body, items: Expression, node: Ast.Node): { list: Expression; element: Type } {
  const type = knownType(body, items, node);
  const through = (helper: string, element: Type): { list: Expression; element: Type } => ({
    list: runtime(helper, [items], { type: listOf(element), at: node.start }),
    element,
  });
  if (type.kind === "list") return { list: items, element: type.element };
  if (type.kind === "bytes") return { list: items, element: INT };
  if (type.kind === "string") return through("characters", STRING);
  if (type.kind === "map") return through("mapKeys", type.key);
  if (type.kind === "dictionary") return through("dictionaryKeys", STRING);
  if (isDynamic(type) || (type.kind === "record" && type.isShape)) return through("itemsOf", DYNAMIC);
  const isWrapped = type.kind === "option" || type.kind === "result";
  if (type.kind !== "unknown") {
    body.reporter.error("type-mismatch", node, {
      message: `\`for\` goes over a list, a map or text, but this is ${quoteType(type)}`,
      hint: isWrapped ? "take the value out first, with `?` or `match`" : "to count, use `range(0, n)`",
    });
  }
  return { list: items, element: UNKNOWN };
}
