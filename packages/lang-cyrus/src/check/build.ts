// Short constructors for the checked tree.
import { wrap } from "@pkg/runtime/cyrus";
import type { Expression, Local, RawOperator, Routine, RuntimeEntry, Statement } from "../ir.ts";
import { ANY, BOOL, ERROR, type FunctionType, type NumberType, type Type, widthOf } from "../types/model.ts";

export const INVALID: Expression = { kind: "literal", value: undefined, type: ERROR, place: "mutable" };

export function literal(value: number | boolean | string | null | undefined, type: Type = ANY): Expression {
  return { kind: "literal", value, type };
}

export function integer(value: bigint | number, type: NumberType): Expression {
  return { kind: "literal", value: wrap(value, widthOf(type)), type };
}

export function constantOf(value: Expression): bigint | undefined {
  return value.kind === "literal" && value.type.kind === "int"
    ? BigInt(value.value as number | bigint)
    : undefined;
}

export function json(value: unknown): Expression {
  return { kind: "json", value, type: ANY };
}

export function retype(value: Expression, type: Type): Expression {
  return { ...value, type };
}

export function variable(local: Local): Expression {
  return { kind: "local", local, type: local.type, place: local.isMutable ? "mutable" : "readonly" };
}

export function member(owner: Expression, key: string | number | Expression, type: Type = ANY): Expression {
  return { kind: "member", owner, key: typeof key === "object" ? key : literal(key), type };
}

export function operator(symbol: RawOperator, left: Expression, right: Expression, type = BOOL): Expression {
  return { kind: "operator", operator: symbol, left, right, type };
}

export function not(operand: Expression): Expression {
  return { kind: "unary", operator: "!", operand, type: BOOL };
}

export function object(fields: readonly (readonly [string, Expression])[], type: Type): Expression {
  return { kind: "object", fields, type };
}

export function sequence(steps: readonly Expression[], last: Expression): Expression {
  return steps.length === 0 ? last : { kind: "sequence", steps: [...steps, last], type: last.type };
}

export function evaluate(value: Expression): Statement {
  return { kind: "evaluate", value };
}

interface SupportOptions {
  readonly type: Type;
  readonly at?: number;
  readonly entry?: RuntimeEntry;
}

/** A call of the run-time support. */
export function support(
  name: string,
  args: readonly Expression[],
  { type, at, entry = "cyrus" }: SupportOptions,
): Expression {
  return { kind: "call", callee: { kind: "support", entry, name, type: ANY }, args, type, at };
}

export function nonNull(value: Expression, at: number): Expression {
  return operator("??", value, support("nullPointer", [], { type: ANY, at }), value.type);
}

/** For a value that is needed twice: `first` works it out, and `again` gives it once more. */
export function remember(value: Expression): { first: Expression; again: Expression } {
  const { type } = value;
  const again: Expression = {
    kind: "local",
    local: { name: "held", type, isMutable: true, isTemporary: true },
    type,
  };
  return { first: { kind: "assign", target: again, value, type }, again };
}

export function newRoutine(name: string, type: FunctionType, external?: Expression): Routine {
  return {
    name,
    type,
    external,
    parameters: [],
    body: [],
    callees: new Set(),
    mentions: new Set(),
    effects: new Set(),
    waits: false,
  };
}

export function routineValue(routine: Routine): Expression {
  return { kind: "routine", routine, type: routine.type };
}
