// An expression may need statements before it, as `?` and `match` do. They are added to `out`, and the
// operands to its left are saved first, so that everything still runs from left to right.

import { js } from "@pkg/compiler";
import type * as ES from "estree";
import type { Expression, ExpressionOf } from "../ir.ts";
import { trimmed } from "../trimmed.ts";
import { resolve, type Type } from "../types/model.ts";
import type { FunctionWriter } from "./function-writer.ts";
import { after, isSmall, lowerInteger, repeatable } from "./integers.ts";
import { lowerProcedure, lowerStatements } from "./statements.ts";

type Out = ES.Statement[];
type Pair = [ES.Expression, ES.Expression];

export function lowerExpression(writer: FunctionWriter, node: Expression, out: Out): ES.Expression {
  const { module } = writer;
  switch (node.kind) {
    case "constant":
      return node.value === undefined ? js.id("undefined") : js.literal(node.value);
    case "local":
      return writer.variable(node.local);
    case "function":
      return js.id(module.nameOf(node.definition));
    case "imported":
      return module.imported(node.from, node.name);
    case "host":
      return module.host();
    case "list":
      return js.array(lowerAll(writer, node.items, out));
    case "object":
      return lowerObject(writer, node, out);
    case "member":
      return js.member(lowerExpression(writer, node.target, out), node.name);
    case "element":
      return lowerElement(writer, node, out);
    case "call":
      return lowerCall(writer, node, out);
    case "runtime": {
      const call = module.call(node.name, lowerAll(writer, node.args, out), node.at);
      return node.waits ? module.locate(js.awaited(call), node.at) : call;
    }
    case "builtin":
      return lowerBuiltin(writer, node, out);
    case "operator":
      return js.binary(node.operator, ...(lowerAll(writer, [node.left, node.right], out) as Pair));
    case "integer":
      return lowerInteger(writer, node, lowerAll(writer, [node.left, node.right], out));
    case "equals":
      return lowerEquals(writer, node, out);
    case "logical":
      return lowerLogical(writer, node, out);
    case "unary":
      return js.unary(node.operator, lowerExpression(writer, node.operand, out));
    case "some":
    case "unwrap": {
      const [operand, type] = node.kind === "some" ? [node.value, node.value.type] : [node.option, node.type];
      const value = lowerExpression(writer, operand, out);
      return mayBeBoxed(type) ? module.call(node.kind, [value]) : value;
    }
    case "descriptor": {
      const { kind } = resolve(node.of);
      return node.isOptional && (kind === "variable" || kind === "dynamic")
        ? js.id("undefined")
        : module.descriptor(node.of);
    }
    case "lambda":
      return lowerLambda(writer, node);
    case "block":
      lowerStatements(writer, node.statements, out);
      return lowerExpression(writer, node.value, out);
  }
}

export function lowerAll(writer: FunctionWriter, nodes: readonly Expression[], out: Out): ES.Expression[] {
  const values: ES.Expression[] = [];
  let saved = 0;
  for (const node of nodes) {
    const mark = out.length;
    const value = lowerExpression(writer, node, out);
    if (out.length > mark) {
      const later = out.splice(mark);
      for (; saved < values.length; saved++) {
        if (!isSteady(nodes[saved])) values[saved] = save(writer, values[saved] as ES.Expression, out);
      }
      for (const statement of later) out.push(statement);
    }
    values.push(value);
  }
  return trimmed(values);
}

/** Whether it has the same value, and no effect, whenever it is evaluated. */
function isSteady(node: Expression | undefined): boolean {
  if (node?.kind === "local") return !node.local.isReassigned;
  return ["constant", "function", "imported", "host", "descriptor"].includes(node?.kind ?? "");
}

export function save(writer: FunctionWriter, value: ES.Expression, out: Out): ES.Identifier {
  const name = writer.fresh();
  out.push(js.declare("const", name, value));
  return js.id(name);
}

/** Whether `Some` of such a value could be taken for `None`. */
function mayBeBoxed(type: Type): boolean {
  return ["option", "unit", "dynamic", "union", "variable"].includes(resolve(type).kind);
}

function lowerObject(
  writer: FunctionWriter,
  { names, values, base }: ExpressionOf<"object">,
  out: Out,
): ES.Expression {
  const lowered = lowerAll(writer, base ? [base, ...values] : values, out);
  const offset = base ? 1 : 0;
  return js.object(
    lowered.map((value, index) =>
      index < offset ? js.spread(value) : js.property(names[index - offset] ?? "", value),
    ),
  );
}

function lowerElement(writer: FunctionWriter, node: ExpressionOf<"element">, out: Out): ES.Expression {
  const operands = lowerAll(writer, [node.list, node.index], out);
  if (!writer.isHot) return writer.module.call("at", operands, node.at);
  const setup: ES.Expression[] = [];
  const [list, index] = operands.map((operand) => repeatable(writer, operand, setup)) as Pair;
  return after(
    setup,
    js.logical(
      "??",
      js.index(list, asPosition(writer, node.index, index)),
      writer.module.call("at", [list, index], node.at),
    ),
  );
}

/** An untyped caller can pass text for an Int, and must not get at a list's `constructor` by that. */
export function asPosition(writer: FunctionWriter, node: Expression, index: ES.Expression): ES.Expression {
  const isSure = node.kind === "constant" || (node.kind === "local" && writer.smallIntegers.has(node.local));
  return isSure ? index : js.call(js.id("Number"), [index]);
}

function lowerCall(
  writer: FunctionWriter,
  { callee, args, waiting, isNew, at }: ExpressionOf<"call">,
  out: Out,
): ES.Expression {
  // A method is called on its object, so it is the object that may have to be saved, not the function.
  const operands = lowerAll(writer, [callee.kind === "member" ? callee.target : callee, ...args], out);
  const head = operands[0] as ES.Expression;
  const values = operands.slice(1);
  const target = callee.kind === "member" ? js.member(head, callee.name) : head;
  if (target.type === "MemberExpression") writer.module.locate(target.property, at);
  const call = writer.module.locate(isNew ? js.construct(target, values) : js.call(target, values), at);
  return waiting.waits ? writer.module.locate(js.awaited(call), at) : call;
}

/** A stack frame in a method call points at the method's name. */
function memberAt(writer: FunctionWriter, target: ES.Expression, name: string, at: number): ES.Expression {
  const access = js.member(target, name);
  writer.module.locate(access.property, at);
  return access;
}

function lowerBuiltin(writer: FunctionWriter, node: ExpressionOf<"builtin">, out: Out): ES.Expression {
  const { module } = writer;
  const { runtime = "", method, property, global } = node.implementation;
  const args = lowerAll(writer, node.args, out);
  const receiver = args[0] as ES.Expression;
  if (node.callback?.waits)
    return module.locate(js.awaited(module.call(`${runtime}Async`, args, node.at)), node.at);
  if (property) return js.member(receiver, property);
  if (global === "Number" && isSmall(writer, node.args[0] as Expression)) return receiver;
  if (global) return js.call(js.id(global), args);
  if (method === undefined) return module.call(runtime, args, node.at);
  const call = js.call(memberAt(writer, receiver, method, node.at), args.slice(1));
  return node.type.kind === "unit" ? js.unary("void", call) : call;
}

function lowerEquals(
  writer: FunctionWriter,
  { left, right, isNegated }: ExpressionOf<"equals">,
  out: Out,
): ES.Expression {
  const operands = lowerAll(writer, [left, right], out) as Pair;
  const kinds = [resolve(left.type).kind, resolve(right.type).kind];
  const isNone = (node: Expression): boolean => node.kind === "constant" && node.value === null;
  const areNumbers = kinds.every((kind) => kind === "int" || kind === "float" || kind === "number");
  // The loose operator compares a number with a bigint by value, and takes `undefined` for `null`.
  if (areNumbers || isNone(left) || isNone(right)) return js.binary(isNegated ? "!=" : "==", ...operands);
  if (kinds.some((kind) => kind === "string" || kind === "bool"))
    return js.binary(isNegated ? "!==" : "===", ...operands);
  const equals = writer.module.call("equals", operands);
  return isNegated ? js.unary("!", equals) : equals;
}

function lowerLogical(writer: FunctionWriter, node: ExpressionOf<"logical">, out: Out): ES.Expression {
  const left = lowerExpression(writer, node.left, out);
  const before: Out = [];
  const right = lowerExpression(writer, node.right, before);
  if (before.length === 0) return js.logical(node.operator, left, right);
  const result = js.id(writer.fresh());
  before.push(js.statement(js.assign(result, right)));
  out.push(
    js.declare("let", result.name, left),
    js.ifElse(node.operator === "&&" ? result : js.unary("!", result), before),
  );
  return result;
}

function lowerLambda(writer: FunctionWriter, node: ExpressionOf<"lambda">): ES.Expression {
  const { parameters, body } = lowerProcedure(writer, node);
  const [only] = body;
  const result = body.length === 1 && only?.type === "ReturnStatement" ? only.argument : undefined;
  const lambda = js.arrow(parameters, result ?? body, { async: node.waiting.waits });
  // A lambda keeps the values that its variables had when it was made.
  const changing = [...node.captures].filter((local) => local.isReassigned || local.isHoisted);
  const names = changing.map((local) => writer.variable(local));
  return names.length === 0 ? lambda : js.call(js.arrow(names, lambda), names);
}
