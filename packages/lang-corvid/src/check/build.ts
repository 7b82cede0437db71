// Short constructors for the checker's output.
import type { BinaryOperator } from "estree";
import type { Constant, Expression, Local, Statement } from "../ir.ts";
import { BOOL, DYNAMIC, listOf, STRING, type Type, UNIT, UNKNOWN } from "../types/model.ts";

/** The type of an expression, and the offset that a failure in it is reported at. */
export interface Typed {
  readonly type: Type;
  readonly at: number;
}

const NOWHERE = -1;

export function constant(value: Constant, type: Type): Expression {
  return { kind: "constant", type, at: NOWHERE, value };
}

export const NOTHING = constant(undefined, UNIT);

/** Stands for an expression that had an error. */
export const INVALID = constant(undefined, UNKNOWN);

export function text(value: string): Expression {
  return constant(value, STRING);
}

export function temporary(type: Type): Local {
  return { name: "", type, level: 0, isReassigned: false, isHoisted: false };
}

export function read(local: Local): Expression {
  return { kind: "local", type: local.type, at: NOWHERE, local };
}

/** Evaluates the value once, among `out`, and gives an expression that can be repeated. */
export function hold(value: Expression, out: Statement[]): Expression {
  if (value.kind === "constant" || (value.kind === "local" && value.local.name === "")) return value;
  const local = temporary(value.type);
  out.push({ kind: "declare", at: value.at, local, value });
  return read(local);
}

export function member(target: Expression, name: string, type: Type): Expression {
  return { kind: "member", type, at: target.at, target, name };
}

export function list(items: readonly Expression[], type = listOf(DYNAMIC)): Expression {
  return { kind: "list", type, at: NOWHERE, items };
}

export function object(fields: Readonly<Record<string, Expression>>, type = DYNAMIC): Expression {
  return { kind: "object", type, at: NOWHERE, names: Object.keys(fields), values: Object.values(fields) };
}

export function outcome(side: "value" | "error", value: Expression, type: Type): Expression {
  return object({ ok: constant(side === "value", BOOL), [side]: value }, type);
}

export function runtime(name: string, args: readonly Expression[], { type, at }: Typed): Expression {
  return { kind: "runtime", type, at, name, args, waits: false };
}

export function test(operator: BinaryOperator, left: Expression, right: Expression): Expression {
  return { kind: "operator", type: BOOL, at: left.at, operator, left, right };
}

export function not(operand: Expression): Expression {
  return { kind: "unary", type: BOOL, at: operand.at, operator: "!", operand };
}

export function descriptor(of: Type, isOptional = false): Expression {
  return { kind: "descriptor", type: DYNAMIC, at: NOWHERE, of, isOptional };
}

export function evaluate(value: Expression): Statement {
  return { kind: "evaluate", at: value.at, value };
}

export function when(condition: Expression, body: readonly Statement[]): Statement {
  return { kind: "if", at: condition.at, branches: [{ test: condition, body }], otherwise: [] };
}

export function block(statements: readonly Statement[], value: Expression): Expression {
  return statements.length === 0
    ? value
    : { kind: "block", type: value.type, at: value.at, statements, value };
}

/** The same value, seen as another type. */
export function retyped(value: Expression, type: Type): Expression {
  return value.type === type ? value : { ...value, type };
}
