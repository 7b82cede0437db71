// What Rim computes with. Packages that were built by different releases hand these to each other, so they
// are plain objects that are told apart by `kind`, and a change to one needs a new version of `native`.

export type Primitive = number | bigint | string | boolean | null | undefined;

/** Evaluated, though its parts may not be. */
export type Value = Primitive | Closure | List | Product | Variant | Effect | Foreign | ForeignCall;

export type Term = Value | Thunk;

/** Calls `action` from a place in the source, so that a stack trace taken there leads to it. */
export type Site = (action: () => void) => void;

/** A call that is made when its result is needed, and then remembered. */
export interface Thunk {
  readonly kind: "thunk";
  /** Once `args` is gone, the result. */
  callee: Term;
  args: Term[] | undefined;
  site: Site | undefined;
  /** How many of the arguments need no further look before the call. */
  ready: number;
}

/** Which arguments are evaluated before the code runs. */
export type Needs = "none" | "first" | "last" | "all";

export interface Closure {
  readonly kind: "function";
  readonly arity: number;
  readonly needs: Needs;
  code(args: Term[]): Term;
  /** The arguments that it has been given so far. */
  readonly held: readonly Term[];
}

/** The first `length` of `items`, which a longer list may share. */
export interface List {
  readonly kind: "list";
  readonly items: Term[];
  readonly length: number;
}

export interface Product {
  readonly kind: "product";
  readonly name: string;
  readonly fields: readonly string[];
  readonly values: readonly Term[];
}

/** How the cases of a `sum` or an `enum` look to other languages. */
export type Form = "sum" | "enum" | "option" | "result";

export interface Variant {
  readonly kind: "variant";
  readonly form: Form;
  readonly tag: string;
  readonly payload: Term;
}

export type Effect = { readonly kind: "effect"; readonly site: Site | undefined } & (
  | { readonly step: "bind" | "catch"; readonly first: Term; readonly next: Term }
  /** `act` gives a new term each time, whose evaluation acts. */
  | { readonly step: "act"; act(): Term }
);

/** A JavaScript object, which Rim hands on as it is. */
export interface Foreign {
  readonly kind: "foreign";
  readonly object: object | symbol;
}

/** A function of another language with the arguments that it has so far. */
export interface ForeignCall {
  readonly kind: "call";
  /** Absent once it can take no further argument. */
  readonly extend: ((argument: Term, site: Site | undefined) => ForeignCall) | undefined;
  /** Absent while it lacks arguments. As an effect, it is called anew each time. */
  readonly act: (() => Term) | undefined;
  /** What it is as a value, for which it is called once. Absent while it is a function. */
  readonly result: Thunk | undefined;
  /** The function itself, while it has no arguments. */
  readonly original: unknown;
}

type Node = Exclude<Term, Primitive>;

const NOTHING_HELD: readonly Term[] = [];

export function is<Kind extends Node["kind"]>(term: Term, kind: Kind): term is Extract<Node, { kind: Kind }> {
  return typeof term === "object" && term !== null && term.kind === kind;
}

export function isPrimitive(term: Term): term is Primitive {
  return typeof term !== "object" || term === null;
}

/** A foreign call that has all it needs is not one, though it may have room for more. */
export function isFunction(value: Value): boolean {
  return is(value, "function") || (is(value, "call") && value.result === undefined);
}

export function call(site: Site | undefined, callee: Term, args: Term[]): Thunk {
  return { kind: "thunk", callee, args, site, ready: 0 };
}

export function lambda(arity: number, code: Closure["code"], needs: Needs = "none"): Closure {
  return { kind: "function", arity, needs, code, held: NOTHING_HELD };
}

/** A function that gets all its arguments evaluated. */
export function strict(arity: number, code: (args: Value[]) => Term): Closure {
  return lambda(arity, code as Closure["code"], "all");
}

/** Runs `code` when its result is needed, with the inputs evaluated. */
export function after(site: Site | undefined, inputs: Term[], code: (inputs: Value[]) => Term): Thunk {
  return call(site, strict(inputs.length, code), inputs);
}

export function list(items: Term[]): List {
  return { kind: "list", items, length: items.length };
}

/** The value as an error names it. */
export function describe(value: Value): string {
  if (typeof value === "string") return `the text ${JSON.stringify(value.slice(0, 40))}`;
  if (typeof value === "number" || typeof value === "bigint") return `the number ${value}`;
  if (isPrimitive(value)) return String(value);
  if (value.kind === "product") return `a \`${value.name}\``;
  if (value.kind === "variant") return `the case \`${value.tag}\``;
  if (value.kind === "effect") return "an effect";
  if (value.kind === "list" || (value.kind === "foreign" && Array.isArray(value.object))) return "an array";
  return value.kind === "foreign" ? "an object" : "a function";
}
