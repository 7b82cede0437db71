import { MAX_ARGUMENTS } from "@pkg/compiler";
import type { OperatorName } from "@pkg/runtime/rim";
import { type Binding, PURE, type Term } from "../ir.ts";
import type { Expression, OperatorUse } from "../syntax/ast.ts";
import { type Context, reference } from "./context.ts";
import { checkLayers } from "./items.ts";
import { findValue } from "./paths.ts";
import { Definitions, Scope } from "./scope.ts";

type Of<Kind> = Expression & { readonly kind: Kind };

export function checkExpression(expression: Expression, scope: Scope, context: Context): Term {
  switch (expression.kind) {
    case "literal":
      return { kind: "literal", value: expression.value, reach: PURE };
    case "path":
      return reference(findValue(expression.path, scope, context).binding);
    case "call": {
      const callee = checkExpression(expression.callee, scope, context);
      const args = expression.args.map((argument) => checkExpression(argument, scope, context));
      return context.call(callee, args, expression);
    }
    case "lambda":
      return checkLambda(expression, scope, context);
    case "if":
      return checkIf(expression, scope, context);
    case "let":
      return checkExpression(expression.body, checkLayers(expression.layers, scope, context).scope, context);
    case "operators":
      return checkOperators(expression, scope, context);
  }
}

function operator(name: OperatorName): Term {
  return { kind: "operator", name, reach: PURE };
}

function parameter(name: string): Binding {
  return { name, term: undefined, reach: PURE };
}

function checkLambda(lambda: Of<"lambda">, scope: Scope, context: Context): Term {
  const excess = lambda.parameters[MAX_ARGUMENTS];
  if (excess) {
    const message = `a function has more than ${MAX_ARGUMENTS} parameters`;
    context.error("rim-limit", excess, { message, hint: "gather them in a `pro`" });
  }
  const own = new Definitions();
  const parameters = lambda.parameters.map(({ text }) => parameter(text));
  for (const binding of parameters) own.values.set(binding.name, { binding });
  const outer = context.bindings;
  const bindings: Binding[] = [];
  context.bindings = bindings;
  const body = checkExpression(lambda.body, new Scope(own, scope), context);
  context.bindings = outer;
  return { kind: "lambda", parameters, bindings, body, reach: body.reach };
}

function checkIf({ branches, otherwise }: Of<"if">, scope: Scope, context: Context): Term {
  const checked = branches.map(({ condition, result }) => ({
    at: condition,
    parts: [checkExpression(condition, scope, context), checkExpression(result, scope, context)],
  }));
  return checked.reduceRight(
    (rest, { at, parts }) => context.call(operator("if"), [...parts, rest], at),
    checkExpression(otherwise, scope, context),
  );
}

/** Applies precedence with two stacks, so that a chain may be of any length. */
function checkOperators({ operands, operators }: Of<"operators">, scope: Scope, context: Context): Term {
  const terms = operands.map((operand) => operand && checkExpression(operand, scope, context));
  const values = [terms[0]];
  const waiting: OperatorUse[] = [];
  const reduceDownTo = (level: number): void => {
    for (let use = waiting.at(-1); use && use.operator.level >= level; use = waiting.at(-1)) {
      waiting.pop();
      const [left, right] = values.splice(-2);
      values.push(applyOperator(use, { left, right }, context));
    }
  };
  for (const [index, use] of operators.entries()) {
    reduceDownTo(use.operator.level + (use.operator.groupsRight ? 1 : 0));
    waiting.push(use);
    values.push(terms[index + 1]);
  }
  reduceDownTo(0);
  return values[0] as Term;
}

function applyOperator(
  use: OperatorUse,
  { left, right }: { left?: Term; right?: Term },
  context: Context,
): Term {
  const { name } = use.operator;
  if (left && right) {
    if (name === "apply") return context.call(left, [right], use);
    return name === "pipe"
      ? context.call(right, [left], use)
      : context.call(operator(name), [left, right], use);
  }
  if (right === undefined) return left ? context.call(operator(name), [left], use) : operator(name);
  // Named outside the function, so that it is worked out once however often that is called.
  const operand = reference(context.bind("operand", right, use));
  const input = parameter("x");
  const body = context.call(operator(name), [reference(input), operand], use);
  return { kind: "lambda", parameters: [input], bindings: [], body, reach: body.reach };
}
