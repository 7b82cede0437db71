// Makes a value fit the place that it is put in, or says why it does not.
import { quote } from "@pkg/diagnostics";
import type { Expression } from "../ir.ts";
import type { Node } from "../syntax/ast.ts";
import { Comparison, type Fit, wouldFit } from "../types/fit.ts";
import {
  DYNAMIC,
  FLOAT,
  type FunctionType,
  hasMethods,
  isDynamic,
  isNumeric,
  PRINTABLE,
  resolve,
  STRING,
  signaturesOf,
  type Type,
  type TypeOf,
  UNKNOWN,
} from "../types/model.ts";
import { quoteType, typeName } from "../types/names.ts";
import { ALWAYS_WAITS, undecided, type Waiting, waitsIf } from "../types/waiting.ts";
import type { Body } from "./body.ts";
import { constant, descriptor, evaluate, INVALID, read, runtime, temporary, text } from "./build.ts";
import { completeArguments, instantiate, requiredCount, visibleParameters } from "./signatures.ts";

/** Compares two types and, if they fit, keeps what that decided. */
export function unify(body: Body, from: Type, to: Type, at: Node): Fit {
  if (from === to) return "same";
  const comparison = new Comparison();
  const fit = comparison.fit(from, to);
  if (fit === "no") comparison.undo();
  for (const flow of comparison.flows) connect(body, flow.from, flow.to, at);
  return fit;
}

function connect(body: Body, from: Waiting, to: Waiting, at: Node): void {
  if (to.fixed && !to.waits) body.scope.mustNotWait.push({ waiting: from, at });
  else waitsIf(to, from);
}

export function coerce(body: Body, value: Expression, target: Type, at: Node): Expression {
  if (value.type === target) return value;
  const from = resolve(value.type);
  const to = resolve(target);
  if (from.kind === "int" && to.kind === "float") return toFloat(value);
  if (to === PRINTABLE && !isDynamic(from) && !(from.kind === "record" && hasMethods(from)))
    return toText(value, at.start);
  const isCallable = from.kind === "function" || (from.kind === "dynamic" && to.kind === "function");
  const callback = isCallable ? memberOfKind(to, "function") : undefined;
  if (callback) return coerceFunction(body, value, callback, at);
  const fit = unify(body, from, to, at);
  if (fit === "same") return value;
  if (fit === "no") return reportMismatch(body, from, to, at);
  const subject = text(`${value.kind === "local" ? "" : "the value of "}${quote(body.reporter.excerpt(at))}`);
  const typed = { type: to, at: at.start };
  if (to.kind === "int") return runtime("toInt", [value, subject], typed);
  const member =
    to.kind === "union" && !isDynamic(from)
      ? to.members.find((each) => wouldFit(from, each) !== "no")
      : undefined;
  return runtime("conform", [value, descriptor(member ?? to), subject], typed);
}

export function toText(value: Expression, at: number): Expression {
  if (resolve(value.type).kind === "string") return value;
  return runtime("display", [value, descriptor(value.type)], { type: STRING, at });
}

export function toFloat(value: Expression): Expression {
  if (resolve(value.type).kind !== "int") return value;
  if (value.kind === "constant") return constant(Number(value.value), FLOAT);
  return { kind: "builtin", type: FLOAT, at: value.at, implementation: { global: "Number" }, args: [value] };
}

/** The types that a place accepts: each member of a union, and what a foreign option may hold. */
export function alternativesOf(type: Type): readonly Type[] {
  const resolved = resolve(type);
  if (resolved.kind === "union") return resolved.members.flatMap(alternativesOf);
  return resolved.kind === "option" && resolved.absent
    ? [resolved, ...alternativesOf(resolved.value)]
    : [resolved];
}

export function memberOfKind<Kind extends Type["kind"]>(
  type: Type | undefined,
  kind: Kind,
): TypeOf<Kind> | undefined {
  return type && alternativesOf(type).find((member): member is TypeOf<Kind> => member.kind === kind);
}

/** The type of a value that is about to be looked into, which cannot wait to be decided later. */
export function knownType(body: Body, value: Expression, at: Node): Type {
  const type = resolve(value.type);
  if (type.kind !== "variable") return type;
  type.bound = type.isForeign ? DYNAMIC : UNKNOWN;
  if (!type.isForeign) {
    body.reporter.error("type-not-inferred", at, {
      message: `the type of ${quote(body.reporter.excerpt(at))} is not known here`,
      hint: "write the type where the value is made, as in `xs: List<Int> = []` or `fn (x: Int) -> …`",
    });
  }
  return type.bound;
}

function reportMismatch({ reporter }: Body, from: Type, to: Type, at: Node): Expression {
  const isNamesake = typeName(from) === typeName(to);
  reporter.error("type-mismatch", at, {
    message: `expected ${quoteType(to)}, but this is ${quoteType(from)}`,
    cause: isNamesake
      ? "they have one name, but are declared in different places"
      : fieldAtFault(resolve(from), resolve(to)),
    hint: adviceFor(resolve(from), resolve(to)),
  });
  return INVALID;
}

function fieldAtFault(from: Type, to: Type): string | undefined {
  if (from.kind !== "record" || to.kind !== "record" || !(from.isShape || to.isShape)) return undefined;
  const field = to.fields.find(
    (each) => wouldFit(from, { ...to, fields: [each] }) === "no" && resolve(each.type).kind !== "option",
  );
  return field && `it needs a field ${quote(field.name)} of type ${quoteType(field.type)}`;
}

/** Whether it is a foreign error, such as one of the standard library. */
export function hasMessage(type: Type): boolean {
  return (
    type.kind === "record" &&
    type.isShape &&
    type.fields.some((field) => field.name === "message" && field.type === STRING)
  );
}

export function adviceFor(from: Type, to: Type): string | undefined {
  const fits = (source: Type, target: Type): boolean => wouldFit(source, target) !== "no";
  if (from.kind === "result" && to.kind === "result" && fits(from.value, to.value))
    return "convert the error with `.map_err(…)`";
  if (from.kind === "option" && to.kind === "result") return "convert it with `.ok_or(error)`";
  if ((from.kind === "option" || from.kind === "result") && fits(from.value, to)) {
    return "take the value out with `?`, `match` or `.unwrap_or(default)`";
  }
  if (to.kind === "result" && fits(from, to.value)) return "wrap it in `Ok(…)`";
  if (to.kind === "option" && fits(from, to.value)) return "wrap it in `Some(…)`";
  if (from.kind === "float" && to.kind === "int")
    return "convert it with `.round()`, `.floor()` or `.to_int_truncated()`";
  if (to.kind === "string" && (isNumeric(from) || from.kind === "bool"))
    return "convert it with `.to_string()`";
  if (from.kind === "string" && isNumeric(to))
    return `convert it with \`.parse_${to.kind === "int" ? "int" : "float"}()\``;
  if (to.kind === "string" && hasMessage(from)) return "use its `.message`";
  if (from.kind === "function" && fits(from.result, to)) return "call it with `(…)`";
  if (from.kind === "list" && to.kind === "list" && fits(from.element, to.element))
    return "convert the elements with `.map(…)`";
  return undefined;
}

function coerceFunction(body: Body, value: Expression, to: FunctionType, at: Node): Expression {
  const [signature] = signaturesOf(value.type);
  const parameters = to.parameters.map(({ name }) => ({ name, type: DYNAMIC }));
  const from: FunctionType = signature
    ? instantiate(signature)
    : { ...to, parameters, result: DYNAMIC, waiting: ALWAYS_WAITS };
  const mustGivePromise = to.foreignEffects !== undefined && to.waiting.waits;
  if (mustGivePromise && value.kind === "lambda") waitsIf(from.waiting, ALWAYS_WAITS);
  // JavaScript ignores what such a callback gives, so it may wait.
  const isIgnored = to.foreignEffects !== undefined && ["unit", "dynamic"].includes(resolve(to.result).kind);
  const target = isIgnored ? { ...to, result: DYNAMIC, waiting: ALWAYS_WAITS } : to;
  if (signature && (!mustGivePromise || from.waiting.waits) && unify(body, from, target, at) === "same")
    return value;
  const count = Math.min(visibleParameters(from).length, to.parameters.length);
  const isCorvids = signature && !from.foreignEffects && !to.foreignEffects;
  if (requiredCount(from) > count || (isCorvids && count < to.parameters.length))
    return reportMismatch(body, from, to, at);
  const waiting = mustGivePromise ? ALWAYS_WAITS : undecided();
  waitsIf(waiting, from.waiting);
  connect(body, waiting, target.waiting, at);
  return adapt(body, value, {
    from,
    to: { ...target, parameters: to.parameters.slice(0, count), waiting },
    at,
  });
}

/** Wraps a function in one of another type, which converts the arguments and the result. */
export function adapt(
  body: Body,
  value: Expression,
  types: { from: FunctionType; to: FunctionType; at: Node; isNew?: boolean },
): Expression {
  const { from, to, at, isNew = false } = types;
  const callee = temporary(value.type);
  const parameters = to.parameters.map(({ type }) => temporary(type));
  const wanted = visibleParameters(from);
  const args = parameters.map((local, index) =>
    coerce(body, read(local), wanted[index]?.type ?? DYNAMIC, at),
  );
  const call: Expression = {
    kind: "call",
    type: from.result,
    at: at.start,
    callee: read(callee),
    args: completeArguments(from, args),
    waiting: from.waiting,
    isNew,
  };
  const isDiscarded = resolve(to.result).kind === "unit";
  const lambda: Expression = {
    kind: "lambda",
    type: to,
    at: at.start,
    parameters,
    body: [
      isDiscarded
        ? evaluate(call)
        : { kind: "return", at: at.start, value: coerce(body, call, to.result, at) },
    ],
    waiting: to.waiting,
    captures: new Set(),
  };
  return {
    kind: "block",
    type: to,
    at: at.start,
    statements: [{ kind: "declare", at: at.start, local: callee, value }],
    value: lambda,
  };
}
