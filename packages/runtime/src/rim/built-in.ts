import { inspect } from "node:util";
import { getItem } from "../dynamic.ts";
import { Failure } from "../failure.ts";
import { inward, memberOf, outward, unbox } from "./crossing.ts";
import { action, Performance } from "./effects.ts";
import { here } from "./machine.ts";
import { operators } from "./operators.ts";
import {
  type Closure,
  call,
  describe,
  is,
  isPrimitive,
  lambda,
  strict,
  type Term,
  type Value,
} from "./values.ts";
import { patiently } from "./waiting.ts";

/** As `console.log` shows a value, but whole, and with no stack or `n` suffix. */
export function shown(value: unknown): string {
  if (typeof value === "string" || typeof value === "bigint" || value instanceof Error) return String(value);
  return inspect(value, { depth: null, maxArrayLength: null, maxStringLength: null });
}

function effect(arity: number, code: (inputs: Value[]) => Term): Closure {
  return lambda(arity, (inputs) => action(inputs, code));
}

function writer(write: (text: string) => void): Closure {
  return lambda(1, ([term]) => action([outward(term)], ([value]) => void write(shown(unbox(value)))));
}

function timer(start: (callback: () => void, delay: number) => unknown): Closure {
  return lambda(2, ([delay, body]) =>
    action([delay], ([milliseconds]) => {
      if (typeof milliseconds !== "number") {
        throw new Failure("value-mismatch", `a delay is a number, but this is ${describe(milliseconds)}`);
      }
      return Number(start(() => performAlone(body), milliseconds));
    }),
  );
}

/** Nothing waits for a timer's effect, so what it throws ends the program. */
function performAlone(body: Term): void {
  const performance = new Performance(body, inward);
  patiently(() => performance.finish()).catch((error: unknown) =>
    queueMicrotask(() => {
      throw error;
    }),
  );
}

function raise([value]: Value[]): never {
  if (is(value, "foreign") && value.object instanceof Error) throw value.object;
  const failure = new Failure("uncaught-throw", isPrimitive(value) ? String(value) : describe(value), {
    hint: "handle it with `builtIn.js.catch`",
  });
  throw Object.defineProperty(failure, "$thrown", { value });
}

function sequencer(step: "bind" | "catch"): Closure {
  return lambda(2, ([first, next]) => ({ kind: "effect", step, first, next, site: here() }));
}

function areEqual([left, right]: Value[]): boolean {
  // biome-ignore lint/suspicious/noDoubleEquals: Rim has JavaScript's loose equality of primitives.
  return isPrimitive(left) && isPrimitive(right) ? left == right : unbox(left) === unbox(right);
}

function isGreater([left, right]: Value[]): boolean {
  for (const value of [left, right]) {
    if (value != null && isPrimitive(value)) continue;
    throw new Failure("value-mismatch", `\`gt\` compares numbers or text, but was given ${describe(value)}`);
  }
  return (left as number) > (right as number);
}

function typeOf([value]: Value[]): string {
  if (isPrimitive(value) || value.kind === "foreign") return typeof unbox(value);
  return ["function", "effect", "call"].includes(value.kind) ? "function" : "object";
}

function read([key, owner]: Value[]): Term {
  if (owner == null || !isPrimitive(key)) {
    throw new Failure("value-mismatch", `cannot read ${describe(key)} of ${describe(owner)}`);
  }
  if (typeof key === "string") return memberOf(owner, key)?.term;
  if (is(owner, "list")) return Number(key) < owner.length ? owner.items[Number(key)] : undefined;
  if (is(owner, "product")) return owner.values[Number(key)];
  return inward(getItem(unbox(owner), key));
}

const identity = lambda(1, ([term]) => term);
const clearTimer = effect(1, ([id]) => void clearTimeout(unbox(id) as number));
const constant = (value: Value): Term => action([], () => value);

/** By their paths under `builtIn`. */
export const builtIn = {
  "number.add": operators.add,
  "number.sub": operators.sub,
  "number.mul": operators.mul,
  "number.div": operators.div,
  "number.mod": operators.mod,
  "number.eq": strict(2, areEqual),
  "number.gt": strict(2, isGreater),
  "bool.true": true,
  "bool.false": false,
  "bool.and": operators.and,
  "bool.or": operators.or,
  "bool.match": lambda(3, ([no, yes, condition]) => call(here(), operators.if, [condition, yes, no])),
  "array.pair": operators.pair,
  "array.push": lambda(2, ([item, target]) => call(here(), operators.append, [target, item])),
  "js.bind": sequencer("bind"),
  "js.catch": sequencer("catch"),
  "js.throw": effect(1, raise),
  "js.console.log": writer((text) => console.log(text)),
  "js.console.warn": writer((text) => console.warn(text)),
  "js.console.error": writer((text) => console.error(text)),
  "js.timeout.set": timer((callback, delay) => setTimeout(callback, delay)),
  "js.timeout.clear": clearTimer,
  "js.interval.set": timer((callback, delay) => setInterval(callback, delay)),
  "js.interval.clear": clearTimer,
  "js.node.fromSuper": identity,
  "js.browser.fromSuper": identity,
  "js.browser.alert": writer((text) => (Reflect.get(globalThis, "alert") ?? console.log)(text)),
  "js.value.undefined": constant(undefined),
  "js.value.null": constant(null),
  "js.value.nan": constant(Number.NaN),
  "js.value.string": effect(1, ([value]) => value),
  "js.value.typeof": effect(1, typeOf),
  "js.value.eq": effect(2, areEqual),
  "js.value.field": effect(2, read),
  "js.value.index": effect(2, read),
} satisfies Record<string, Term>;

export type BuiltInPath = keyof typeof builtIn;
