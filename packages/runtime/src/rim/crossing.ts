// Values between Rim and JavaScript, by the table in docs/rim.md.
import { callMember, callValue, getMember } from "../dynamic.ts";
import { narrow } from "../int.ts";
import { checkedArguments, type TypedFunction } from "../typed-call.ts";
import { type Fields, foldName, some } from "../values.ts";
import { isEffect, Performance } from "./effects.ts";
import { force, forceHead, here } from "./machine.ts";
import {
  after,
  call,
  type ForeignCall,
  is,
  isFunction,
  isPrimitive,
  type Site,
  strict,
  type Term,
  type Thunk,
  type Value,
  type Variant,
} from "./values.ts";
import { atOnce, awaited, isPromise, patiently } from "./waiting.ts";

type Callable = (...args: unknown[]) => unknown;

interface Target {
  readonly callee: unknown;
  readonly name: string;
  readonly type: TypedFunction | undefined;
  readonly fewest: number;
  readonly most: number;
}

/** The functions and effects that have left Rim, so that one which comes back is itself again. */
const departed = new WeakMap<object, Value>();

/** `name` is what errors call a function, and `type` what its arguments are checked against. */
export function inward(value: unknown, name = "the function", type?: TypedFunction): Term {
  if (typeof value === "function") {
    return departed.get(value) ?? withArguments({ callee: value, name, type, ...arityOf(type) }, [], here());
  }
  if (isPromise(value)) {
    const term = Promise.resolve(value).then((settled) => inward(settled, name, type));
    return awaited(term, name, here());
  }
  return typeof value === "bigint" ? narrow(value) : box(value);
}

function box(value: unknown): Value {
  const isReference = value === Object(value) || typeof value === "symbol";
  return isReference ? { kind: "foreign", object: value as object } : (value as Value);
}

/** Takes the value of a term that `outward` gave. */
export function unbox(value: Value): unknown {
  return is(value, "foreign") ? value.object : value;
}

function arityOf(type: TypedFunction | undefined): Pick<Target, "fewest" | "most"> {
  if (type === undefined) return { fewest: 0, most: Number.POSITIVE_INFINITY };
  const lists = type.signatures.map(({ parameters }) => parameters.filter((each) => !each.isDescriptor));
  return {
    fewest: Math.min(...lists.map((list) => list.filter(({ optional, rest }) => !optional && !rest).length)),
    most: Math.max(...lists.map((list) => (list.at(-1)?.rest ? Number.POSITIVE_INFINITY : list.length))),
  };
}

function withArguments(target: Target, args: Term[], site: Site | undefined): ForeignCall {
  const isComplete = args.length >= target.fewest;
  const hasRoom = args.length < target.most;
  const act = (): Thunk => {
    const crossed = args.map((argument, index) => outward(argument, awaitsCallback(target, index)));
    return after(site, crossed, (values) => invoke(target, values.map(unbox)));
  };
  return {
    kind: "call",
    extend: hasRoom ? (argument, at) => withArguments(target, [...args, argument], at) : undefined,
    act: isComplete ? act : undefined,
    result: isComplete && (args.length > 0 || !hasRoom) ? act() : undefined,
    original: args.length === 0 && target.type === undefined ? target.callee : undefined,
  };
}

function awaitsCallback({ type }: Target, index: number): boolean {
  return type?.signatures.every(({ parameters }) => parameters[index]?.gives?.async) ?? false;
}

function invoke({ callee, name, type }: Target, given: unknown[]): Term {
  const args = type ? checkedArguments(given, type) : given;
  const result = type?.constructs
    ? Reflect.construct(callee as Callable, args)
    : callValue(callee, name, ...args);
  if (type?.returns === undefined) return inward(result, name);
  const returned = { ...type, name: `${name}(…)`, signatures: [type.returns], returns: undefined };
  return inward(result, returned.name, returned);
}

/** A field of a product or of an object, in any spelling. A method stays bound to its object. */
export function memberOf(owner: Value, name: string): { readonly term: Term } | undefined {
  if (is(owner, "product")) {
    const exact = owner.fields.indexOf(name);
    const index = exact >= 0 ? exact : owner.fields.findIndex((each) => foldName(each) === foldName(name));
    return index < 0 ? undefined : { term: owner.values[index] };
  }
  if (is(owner, "list")) return name === "length" ? { term: owner.length } : undefined;
  const object = is(owner, "foreign") ? owner.object : is(owner, "call") ? owner.original : owner;
  if (object == null || (object === owner && !isPrimitive(owner))) return undefined;
  const member = boundMember(object, name);
  if (member === undefined && !(name in Object(object))) return undefined;
  // These lead to `Function`, and so to effects that no import shows.
  if (/^_*(constructor|proto)_*$/i.test(name) && !Object.hasOwn(Object(object), name)) return undefined;
  return { term: inward(member, name) };
}

export function boundMember(owner: unknown, name: string): unknown {
  const member = getMember(owner, name);
  const isMethod = typeof member === "function" && !(owner instanceof Map && owner.has(name));
  if (!isMethod || departed.has(member)) return member;
  return new Proxy(member, { apply: (_method, _receiver, args) => callMember(owner, name, ...args) });
}

const CROSS = strict(1, ([value]) => cross(value, false));
const CROSS_TO_WAITING_CALLER = strict(1, ([value]) => cross(value, true));

/** A term that evaluates to the JavaScript value, for `unbox`. Being a term, it may be of any depth. */
export function outward(term: Term, callerWaits = false): Term {
  return isPrimitive(term) ? term : call(undefined, callerWaits ? CROSS_TO_WAITING_CALLER : CROSS, [term]);
}

function cross(value: Value, callerWaits: boolean): Term {
  if (isPrimitive(value)) return value;
  switch (value.kind) {
    case "foreign":
      return value;
    case "list":
      return assemble(value.items.slice(0, value.length), (items) => items);
    case "product":
      return assemble(value.values, (items) => fieldsOf(value.fields, items));
    case "variant":
      return crossVariant(value);
    default: {
      if (value.kind === "call" && value.original) return box(value.original);
      const crossed = toFunction(value, callerWaits);
      departed.set(crossed, value);
      return box(crossed);
    }
  }
}

function assemble(parts: readonly Term[], build: (parts: unknown[]) => unknown): Term {
  const crossed = parts.map((part) => outward(part));
  return after(undefined, crossed, (values) => box(build(values.map(unbox))));
}

function fieldsOf(names: readonly string[], values: unknown[]): Fields {
  return Object.fromEntries(names.map((name, index) => [name, values[index]]));
}

function crossVariant({ form, tag, payload }: Variant): Term {
  if (form === "enum") return box({ tag });
  if (form === "option" && (tag === "none" || tag === "nothing")) return null;
  return assemble([payload], ([value]) => {
    if (form === "option") return some(value);
    if (form === "sum") return { tag, value };
    return tag === "ok" ? { ok: true, value } : { ok: false, error: value };
  });
}

/** A JavaScript function that takes the arguments together, and performs the effect that they lead to. */
export function toFunction(term: Term, callerWaits: boolean): Callable {
  return (...args) => {
    const attempt = invocation(term, args);
    return callerWaits ? patiently(attempt) : atOnce(attempt);
  };
}

/** Gives an attempt, which can be repeated after a pause. Arguments that nothing takes are dropped. */
function invocation(term: Term, args: readonly unknown[]): () => unknown {
  const remaining = args.map((argument) => inward(argument));
  let current = term;
  let performance: Performance | undefined;
  let result: Term;
  return () => {
    while (performance === undefined && result === undefined) {
      const value = forceHead(current);
      if (isFunction(value) && remaining.length > 0) {
        const isOpenEnded = is(value, "call") && value.original !== undefined;
        current = call(undefined, value, remaining.splice(0, isOpenEnded ? remaining.length : 1));
      } else if (isEffect(value)) {
        performance = new Performance(value, inward);
      } else if (isFunction(value) && current === term) {
        // Rim has no function without a parameter, so one that is called with nothing is given `undefined`.
        current = call(undefined, value, [undefined]);
      } else {
        result = call(undefined, CROSS, [value]);
      }
    }
    if (performance) result ??= call(undefined, CROSS, [performance.finish()]);
    return unbox(force(result));
  };
}
