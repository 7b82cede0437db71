// What a name, or a name under a module or a sum, stands for in an expression.
import { didYouMean, quote } from "@pkg/diagnostics";
import type { Step } from "../effects/behavior.ts";
import type { Expression } from "../ir.ts";
import type * as Ast from "../syntax/ast.ts";
import {
  DYNAMIC,
  type FunctionType,
  functionOf,
  optionOf,
  resolve,
  type SumType,
  type Type,
  UNKNOWN,
  variable,
} from "../types/model.ts";
import { undecided, waitsIf } from "../types/waiting.ts";
import { checkUse } from "./approvals.ts";
import type { Body } from "./body.ts";
import { constant, INVALID, NOTHING, read, retyped, runtime, temporary, text } from "./build.ts";
import { adapt, memberOfKind } from "./coerce.ts";
import { buildVariant } from "./records.ts";
import { instantiate, requiredCount, visibleParameters } from "./signatures.ts";
import type { Callable, Meanings, Value } from "./symbols.ts";

export const BUILT_IN_CALLS: readonly string[] = ["Some", "Ok", "Err", "range"];

const FAILED: Meanings = { value: { kind: "constant", reference: INVALID } };

const HABITS: ReadonlyMap<string, string> = new Map([
  ["print", 'add `import "@stdlib/io" use { print }`, or return the value from `main`'],
  ["len", "write `value.length()`"],
  ["str", "write `value.to_string()`"],
  ["null", "write `None`"],
  ["nil", "write `None`"],
  ["True", "write `true`"],
  ["False", "write `false`"],
  ["self", "a method names its value in its first parameter"],
]);

const LEFT_FOR_LATER: ReadonlySet<string> = new Set(["ask", "choose", "trusted", "Weak", "stream"]);

/** The top-level thing that the expression names: `refund`, `billing.refund`, `Status.Pending`. */
export function meaningsOf(body: Body, expression: Ast.Expression, hint?: Type): Meanings | undefined {
  if (expression.kind === "name") {
    if (body.locals.has(expression.text)) return undefined;
    return body.scope.names.get(expression.text) ?? variantOf(memberOfKind(hint, "sum"), expression.text);
  }
  if (expression.kind !== "field") return undefined;
  const { target, name } = expression;
  if (target.kind !== "name" && (target.kind !== "field" || target.target.kind !== "name")) return undefined;
  const outer = meaningsOf(body, target);
  if (outer?.value?.kind === "module") return outer.value.names.find(name, body.reporter) ?? FAILED;
  if (outer?.type === undefined || outer.value !== undefined) return undefined;
  const type = resolve(outer.type);
  const found = variantOf(type.kind === "sum" ? type : undefined, name.text);
  const method =
    type.kind === "sum" || type.kind === "record" ? body.scope.methodsOf(type).get(name.text) : undefined;
  if (found || method) return found ?? { value: method };
  reportNoStatic(body, type, expression);
  return FAILED;
}

function reportNoStatic({ reporter }: Body, type: Type, { target, name }: Ast.ExpressionOf<"field">): void {
  if (name.text.startsWith("from_json")) {
    reporter.error("corvid-unsupported", name, {
      message: `${quote(name.text)} is not supported`,
      hint: "use `decode` from @stdlib/json",
    });
  } else if (type.kind !== "unknown") {
    const hint =
      type.kind === "sum"
        ? didYouMean(
            name.text,
            type.variants.map((variant) => variant.name),
          )
        : undefined;
    reporter.error("unknown-member", name, {
      message: `the type ${quote(reporter.excerpt(target))} has no variant ${quote(name.text)}`,
      hint,
    });
  }
}

function variantOf(sum: SumType | undefined, name: string): Meanings | undefined {
  const variant = sum?.variants.find((each) => each.name === name);
  return sum && variant && { value: { kind: "variant", sum, variant } };
}

export function inferName(body: Body, name: Ast.ExpressionOf<"name">, hint: Type | undefined): Expression {
  const local = body.use(name.text);
  if (local) return read(local);
  const meanings = meaningsOf(body, name, hint);
  if (meanings?.value || meanings?.type) return asValue(body, meanings, name);
  if (name.text === "None") return constant(null, optionOf(variable()));
  if (name.text === "Nothing" || name.text === "nothing") return NOTHING;
  return reportUnknownName(body, name);
}

export function reportUnknownName(body: Body, name: Ast.Name): Expression {
  const { reporter, scope, locals, expired } = body;
  const quoted = quote(name.text);
  if (LEFT_FOR_LATER.has(name.text)) {
    reporter.error("corvid-unsupported", name, { message: `the built-in ${quoted} is not supported` });
  } else if (BUILT_IN_CALLS.includes(name.text)) {
    reporter.error("argument-count", name, {
      message: `${quoted} has to be called`,
      hint: `write ${quote(`${name.text}(…)`)}`,
    });
  } else if (expired.has(name.text)) {
    reporter.error("unknown-name", name, {
      message: `${quoted} may not be set here`,
      cause: "it is set inside a block, and not to one type on every path that leads here",
      hint: "give it a value before that block",
    });
  } else {
    const suggestion = scope.suggest(name.text, "value", [...locals.keys(), ...BUILT_IN_CALLS, "None"]);
    const isImportable = scope.imports.some((module) => module.get(name.text));
    const hint = isImportable ? suggestion : (HABITS.get(name.text) ?? suggestion);
    reporter.error("unknown-name", name, { message: `unknown name ${quoted}`, hint });
  }
  return INVALID;
}

/** A top-level thing that is used other than by calling it. */
export function asValue(body: Body, { value, type }: Meanings, at: Ast.Node): Expression {
  switch (value?.kind) {
    case "constant":
      return value.reference;
    case "untyped":
      return runtime("getMember", [value.exporter, text(value.name)], { type: DYNAMIC, at: at.start });
    case "callable":
      return functionValue(body, value, at);
    case "variant":
      return variantValue(value, at);
    default: {
      const name = body.reporter.excerpt(at);
      if (resolve(type ?? DYNAMIC) === UNKNOWN) return INVALID;
      body.reporter.error("type-mismatch", at, {
        message: `${quote(name)} is a ${value ? "module" : "type"}, not a value`,
        hint: value ? `use one of its names, as in ${quote(`${name}.…`)}` : undefined,
      });
      return INVALID;
    }
  }
}

function variantValue(named: Value & { kind: "variant" }, at: Ast.Node): Expression {
  const { sum, variant } = named;
  const parameters = variant.fields.map(({ type }) => temporary(type));
  const value = buildVariant(named, parameters.map(read));
  if (parameters.length === 0) return value;
  const type = functionOf(
    variant.fields.map((field) => field.type),
    sum,
  );
  const body = [{ kind: "return", at: at.start, value } as const];
  return { kind: "lambda", type, at: at.start, parameters, body, waiting: type.waiting, captures: new Set() };
}

/** The effects of a function that is passed on count against the code that passes it. */
function functionValue(body: Body, callee: Callable, at: Ast.Node): Expression {
  checkUse(body, callee, { at, argumentCount: undefined });

  const call: Step[] = [];
  body.withSteps(call, () => body.noteCall(callee.behavior, at));
  body.steps.push({ kind: "repeat", steps: call, times: undefined, isLambda: true, at });
  const from = instantiate(callee.signatures[0] as FunctionType);
  // A type of its own, so that what is later stored beside this function does not change the function.
  const waiting = undecided();
  waitsIf(waiting, from.waiting);
  const parameters = visibleParameters(from).slice(0, requiredCount(from));
  const to: FunctionType = { kind: "function", parameters, result: from.result, waiting };
  const isNew = callee.role === "constructor";
  if (isNew || parameters.length < from.parameters.length)
    return adapt(body, callee.reference, { from, to, at, isNew });
  return retyped(callee.reference, to);
}
