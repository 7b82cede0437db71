import { Failure } from "../failure.ts";
import { narrow } from "../int.ts";
import { inward } from "./crossing.ts";
import { here, peek } from "./machine.ts";
import {
  type Closure,
  call,
  describe,
  is,
  isPrimitive,
  lambda,
  list,
  type Site,
  strict,
  type Term,
  type Value,
} from "./values.ts";

type Numeric = number | bigint;

interface Arithmetic extends Closure {
  compute(left: number, right: number): number;
}

function numeric(value: Value, symbol: string): Numeric {
  if (typeof value === "number" || typeof value === "bigint") return value;
  throw new Failure("value-mismatch", `\`${symbol}\` needs numbers, but was given ${describe(value)}`);
}

function isWhole(value: Numeric): boolean {
  return typeof value === "bigint" || Number.isSafeInteger(value);
}

/** An integer beyond 2^53 from another language keeps its digits wherever `exactly` has an answer. */
function arithmetic(
  symbol: string,
  compute: Arithmetic["compute"],
  exactly: (left: bigint, right: bigint) => bigint | undefined,
): Arithmetic {
  const closure = strict(2, ([first, second]) => {
    const [left, right] = [numeric(first, symbol), numeric(second, symbol)];
    if (typeof left === "number" && typeof right === "number") return compute(left, right);
    const exact = isWhole(left) && isWhole(right) ? exactly(BigInt(left), BigInt(right)) : undefined;
    return exact === undefined ? compute(Number(left), Number(right)) : narrow(exact);
  });
  return { ...closure, compute };
}

const sum = arithmetic(
  "+",
  (a, b) => a + b,
  (a, b) => a + b,
);

function add(args: Term[]): Term {
  const [left, right] = args;
  const joinsText = typeof left === "string" || typeof right === "string";
  return joinsText && isPrimitive(left) && isPrimitive(right) ? `${left}${right}` : sum.code(args);
}

function isTrue(value: Term): boolean {
  if (isPrimitive(value)) return Boolean(value);
  throw new Failure("value-mismatch", `expected true or false, found ${describe(value as Value)}`, {
    hint: is(value, "effect") ? "get the result of an effect with `builtIn.js.bind`" : undefined,
  });
}

/** Appending to a list for the first time shares its items, so building one takes linear time. */
function append([target, item]: Term[]): Term {
  if (is(target, "list")) {
    const items = target.items.length === target.length ? target.items : target.items.slice(0, target.length);
    items.push(item);
    return list(items);
  }
  if (is(target, "foreign") && Array.isArray(target.object)) {
    return list([...Array.from(target.object, (each) => inward(each)), item]);
  }
  throw new Failure("value-mismatch", `\`:\` needs an array, but was given ${describe(target as Value)}`);
}

export const operators = {
  apply: lambda(2, ([callee, argument]) => call(here(), callee, [argument])),
  pipe: lambda(2, ([argument, callee]) => call(here(), callee, [argument])),
  compose: lambda(3, ([outer, inner, input]) => call(here(), outer, [call(here(), inner, [input])])),
  andThen: lambda(3, ([inner, outer, input]) => call(here(), outer, [call(here(), inner, [input])])),
  append: lambda(2, append, "first"),
  pair: lambda(2, ([first, second]) => list([first, second])),
  and: lambda(2, ([left, right]) => (isTrue(left) ? right : left), "first"),
  or: lambda(2, ([left, right]) => (isTrue(left) ? left : right), "first"),
  if: lambda(3, ([condition, then, otherwise]) => (isTrue(condition) ? then : otherwise), "first"),
  add: { ...sum, code: add },
  sub: arithmetic(
    "-",
    (a, b) => a - b,
    (a, b) => a - b,
  ),
  mul: arithmetic(
    "*",
    (a, b) => a * b,
    (a, b) => a * b,
  ),
  div: arithmetic(
    "/",
    (a, b) => a / b,
    (a, b) => (b !== 0n && a % b === 0n ? a / b : undefined),
  ),
  mod: arithmetic(
    "%",
    (a, b) => a % b,
    (a, b) => (b === 0n ? undefined : a % b),
  ),
} satisfies Record<string, Closure | Arithmetic>;

export type OperatorName = keyof typeof operators;

/** Arithmetic on numbers that are already known cannot fail, and doing it at once keeps a counter small. */
export function calculate(site: Site, operator: Arithmetic, operands: Term[]): Term {
  const left = peek(operands[0]);
  const right = peek(operands[1]);
  const areKnown = typeof left === "number" && typeof right === "number";
  return areKnown ? operator.compute(left, right) : call(site, operator, operands);
}
