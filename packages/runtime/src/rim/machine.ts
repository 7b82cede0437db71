// Evaluation by need. What waits for a result is kept on a stack of our own, so JavaScript's never grows.
// A thunk is only ever rewritten to an equal one, so an evaluation that throws can be taken up again.
import { Failure } from "../failure.ts";
import { placeError } from "./places.ts";
import {
  type Closure,
  call,
  describe,
  is,
  lambda,
  type Site,
  type Term,
  type Thunk,
  type Value,
} from "./values.ts";

/** Keeps a recursion without end within Node's default heap. */
const MAX_WAITING = 2_000_000;
const PLACES_SHOWN = 8;

const FORWARD = lambda(1, ([term]) => term);

let stepsLeft = Number.POSITIVE_INFINITY;
let currentSite: Site | undefined;

/** The place of the call whose code is running. */
export function here(): Site | undefined {
  return currentSite;
}

/** Gives up on `evaluation` after that many steps. */
export function withinSteps<T>(steps: number, evaluation: () => T): T {
  const outer = stepsLeft;
  stepsLeft = steps;
  try {
    return evaluation();
  } finally {
    stepsLeft = outer;
  }
}

/** The value, if that takes no evaluation; otherwise the thunk to evaluate next. */
export function peek(term: Term): Term {
  let current = term;
  for (;;) {
    if (typeof current !== "object" || current === null) return current;
    if (current.kind === "thunk" && current.args === undefined) current = current.callee;
    else if (current.kind === "call" && current.result) current = current.result;
    else return current;
  }
}

export function force(term: Term): Value {
  for (let current = peek(term); ; current = peek(current)) {
    if (!is(current, "thunk")) return current;
    evaluate(current);
  }
}

/** As `force`, but a call into another language is not made, since it may be meant as an effect. */
export function forceHead(term: Term): Value {
  if (!is(term, "thunk")) return term;
  evaluate(term);
  return term.callee as Value;
}

function evaluate(root: Thunk): void {
  const stack = [root];
  try {
    for (let top = stack.at(-1); top !== undefined; top = stack.at(-1)) {
      if (top.args === undefined) {
        stack.pop();
        continue;
      }
      const needed = step(top, top.args);
      if (needed !== undefined && stack.push(needed) > MAX_WAITING) throw tooDeep();
      if (--stepsLeft < 0) throw new Failure("evaluation-limit", "it takes too long to work out");
    }
  } catch (error) {
    const sites = stack.slice(-PLACES_SHOWN).map(({ site }) => site);
    throw placeError(error, sites);
  }
}

function tooDeep(): Failure {
  return new Failure("evaluation-limit", `more than ${MAX_WAITING} calls are waiting for each other`, {
    hint: "look for a recursion that never ends, or an endless value that is printed or handed on whole",
  });
}

/** Takes a thunk one step further, or gives another that must be evaluated first. */
function step(thunk: Thunk, args: Term[]): Thunk | undefined {
  let { callee } = thunk;
  if (is(callee, "thunk")) {
    if (callee.args !== undefined) return callee;
    callee = callee.callee;
  }
  if (is(callee, "function")) return enter(thunk, callee, args);
  if (is(callee, "call") && callee.extend) {
    const extended = callee.extend(args[0], thunk.site);
    rewrite(thunk, extended, args.length > 1 ? args.slice(1) : undefined);
  } else if (is(callee, "call")) {
    thunk.callee = callee.result;
  } else {
    throw new Failure("value-mismatch", `${describe(callee as Value)} is not a function`, {
      hint: "look for an argument too many, or a missing operator or parenthesis",
    });
  }
  return undefined;
}

function enter(thunk: Thunk, callee: Closure, args: Term[]): Thunk | undefined {
  const { arity, needs, code, held } = callee;
  if (held.length > 0) {
    rewrite(thunk, { ...callee, held: [] }, [...held, ...args]);
  } else if (args.length < arity) {
    rewrite(thunk, { ...callee, held: args }, undefined);
  } else if (args.length > arity) {
    rewrite(thunk, call(thunk.site, callee, args.slice(0, arity)), args.slice(arity));
  } else {
    const needed = needs === "none" ? undefined : firstUnevaluated(thunk, callee, args);
    if (needed !== undefined) return needed;
    currentSite = thunk.site;
    become(thunk, code(args));
  }
  return undefined;
}

function firstUnevaluated(thunk: Thunk, { arity, needs }: Closure, args: Term[]): Thunk | undefined {
  const end = needs === "first" ? 1 : arity;
  for (let index = needs === "last" ? arity - 1 : thunk.ready; index < end; index++) {
    const argument = peek(args[index]);
    args[index] = argument;
    thunk.ready = index;
    if (is(argument, "thunk")) return argument;
  }
  return undefined;
}

/** A call in tail position takes the place of its caller, so that a loop needs no room. */
function become(thunk: Thunk, result: Term): void {
  if (!is(result, "thunk")) {
    rewrite(thunk, result, undefined);
    return;
  }
  rewrite(thunk, result.callee, result.args);
  if (result.args === undefined) return;
  thunk.site = result.site ?? thunk.site;
  rewrite(result, FORWARD, [thunk]);
}

function rewrite(thunk: Thunk, callee: Term, args: Term[] | undefined): void {
  thunk.callee = callee;
  thunk.args = args;
  thunk.ready = 0;
}
