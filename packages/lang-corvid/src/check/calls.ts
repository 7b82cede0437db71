import { quote } from "@pkg/diagnostics";
import { importedBehavior, valueBehavior } from "../effects/behavior.ts";
import { HOST_EFFECT } from "../effects/dimensions.ts";
import type { Expression } from "../ir.ts";
import type * as Ast from "../syntax/ast.ts";
import { UNKNOWN_EFFECT } from "../types/from-interface.ts";
import {
  DYNAMIC,
  functionOf,
  INT,
  isDynamic,
  listOf,
  optionOf,
  resolve,
  resultOf,
  signaturesOf,
  type Type,
  variable,
} from "../types/model.ts";
import { quoteType } from "../types/names.ts";
import { ALWAYS_WAITS } from "../types/waiting.ts";
import { checkHostPath, checkUse } from "./approvals.ts";
import { type Arguments, type CallSite, checkArguments, skipArguments } from "./arguments.ts";
import type { Body } from "./body.ts";
import { INVALID, NOTHING, outcome, runtime, text } from "./build.ts";
import { knownType, memberOfKind } from "./coerce.ts";
import { check, infer } from "./expressions.ts";
import { inferMethodCall } from "./methods.ts";
import { asValue, BUILT_IN_CALLS, meaningsOf } from "./names.ts";
import { constructRecord, constructVariant } from "./records.ts";
import { wantsResult } from "./result-forms.ts";
import { completeArguments } from "./signatures.ts";
import type { Callable, Meanings } from "./symbols.ts";

type Call = Ast.ExpressionOf<"call">;

export function inferCall(body: Body, node: Call, hint: Type | undefined): Expression {
  const { callee } = node;
  const meanings = meaningsOf(body, callee, hint);
  const resultForm = meanings?.value?.kind === "callable" ? meanings.value.resultForm : undefined;
  if (resultForm && wantsResult(body, node, hint)) return callNamed(body, { value: resultForm }, node);
  if (meanings?.value || meanings?.type) return callNamed(body, meanings, node);
  if (callee.kind === "field") return inferMethodCall(body, node, { callee, hint });
  if (callee.kind === "name" && BUILT_IN_CALLS.includes(callee.text) && !body.locals.has(callee.text)) {
    return callBuiltIn(body, { node, name: callee.text }, hint);
  }
  return callValue(body, infer(body, callee), { node, name: body.reporter.excerpt(callee) });
}

function callNamed(body: Body, meanings: Meanings, node: Call): Expression {
  const { value, type } = meanings;
  if (value?.kind === "callable") return callFunction(body, value, { node, name: value.name });
  if (value?.kind === "variant") return constructVariant(body, value, node);
  if (value?.kind === "untyped")
    return callDynamic(body, { node, name: value.name, receiver: value.exporter }, "callMember");
  if (value === undefined && type) return constructRecord(body, resolve(type), node);
  const isCallableModule =
    value?.kind === "module" && (value.names.get("default") || value.names.interface.open);
  const exported = isCallableModule && value.names.find({ ...node.callee, text: "default" }, body.reporter);
  if (exported) return callNamed(body, exported, node);
  return callValue(body, asValue(body, meanings, node.callee), {
    node,
    name: body.reporter.excerpt(node.callee),
  });
}

export function callFunction(body: Body, callee: Callable, site: CallSite): Expression {
  const { node, receiver } = site;
  const checked = checkArguments(body, callee.signatures, site);
  checkUse(body, callee, { at: node.callee, argumentCount: node.args.length + (receiver ? 1 : 0) });
  body.noteCall(callee.behavior, node);
  const isRepeated = callee === body.owner || body.frame.loop !== undefined || body.frame.kind === "lambda";
  if (isRepeated && callee.reference.kind === "function") callee.reference.definition.isHot = true;
  return checked
    ? buildCall(body, callee.reference, checked, { node, isNew: callee.role === "constructor" })
    : INVALID;
}

/** Calls what an expression gives. The effects of a Corvid function value were counted where it was made. */
export function callValue(body: Body, callee: Expression, site: CallSite): Expression {
  const { node, name } = site;
  const type = knownType(body, callee, node.callee);
  const signatures = signaturesOf(type);
  if (signatures.length === 0) {
    if (isDynamic(type)) return callDynamic(body, { node, name, receiver: callee }, "callValue");
    if (type.kind !== "unknown") {
      const isShadowing = callee.kind === "local" && body.scope.names.has(name);
      const cause = isShadowing ? "a variable of that name hides the declaration" : undefined;
      body.reporter.error("type-mismatch", node.callee, {
        message: `${quote(name)} is ${quoteType(type)}, not a function`,
        cause,
      });
    }
    return skipArguments(body, node.args);
  }
  const checked = checkArguments(body, signatures, site);
  if (checked === undefined) return INVALID;
  const { foreignEffects } = checked.signature;
  if (foreignEffects?.length) body.noteCall(valueBehavior(name, foreignEffects), node);
  return buildCall(body, callee, checked, { node, isNew: false });
}

function buildCall(
  body: Body,
  callee: Expression,
  { signature, args }: Arguments,
  { node, isNew }: { node: Call; isNew: boolean },
): Expression {
  const { result: type, waiting } = signature;
  body.waitFor(waiting);
  return {
    kind: "call",
    type,
    at: placeOf(node),
    callee,
    args: completeArguments(signature, args),
    waiting,
    isNew,
  };
}

/** Where a failure in a call is reported: at the name of a method, so that each link of a chain has its own. */
function placeOf({ callee, start }: Call): number {
  return callee.kind === "field" ? callee.name.start : start;
}

/** Nothing says what such a call does or whether it gives a promise, so it is always awaited. */
export function callDynamic(
  body: Body,
  { node, name, receiver = NOTHING }: CallSite,
  helper: "callMember" | "callValue",
): Expression {
  const args = node.args.map((arg) => check(body, arg, DYNAMIC));
  body.noteCall(importedBehavior(name, [UNKNOWN_EFFECT]), node);
  return awaitRuntime(body, helper, [receiver, text(name), ...args], placeOf(node));
}

export function awaitRuntime(body: Body, name: string, args: readonly Expression[], at: number): Expression {
  body.waitFor(ALWAYS_WAITS);
  return { kind: "runtime", type: DYNAMIC, at, name, args, waits: true };
}

export function inferHostCall(body: Body, node: Ast.ExpressionOf<"host">): Expression {
  const args = node.args.map((arg) => check(body, arg, DYNAMIC));
  checkHostPath(body, node);
  return callHost(body, { path: node.path, args, at: node });
}

export function callHost(
  body: Body,
  { path, args, at }: { path: string; args: readonly Expression[]; at: Ast.Node },
): Expression {
  body.noteCall(importedBehavior(`@host.${path}`, [HOST_EFFECT]), at);
  return awaitRuntime(
    body,
    "callHost",
    [{ kind: "host", type: DYNAMIC, at: at.start }, text(path), ...args],
    at.start,
  );
}

function callBuiltIn(body: Body, site: CallSite, hint: Type | undefined): Expression {
  const { node, name } = site;
  if (name === "range") {
    const checked = checkArguments(body, [functionOf([INT, INT], listOf(INT))], site);
    return checked ? runtime("range", checked.args, { type: listOf(INT), at: node.start }) : INVALID;
  }
  const side = name === "Err" ? "error" : "value";
  const wanted = name === "Some" ? memberOfKind(hint, "option")?.value : memberOfKind(hint, "result")?.[side];
  const type = wanted && !isDynamic(resolve(wanted)) ? wanted : variable();
  const isBareOk = name === "Ok" && node.args.length === 0;
  const [value] = isBareOk ? [NOTHING] : (checkArguments(body, [functionOf([type], type)], site)?.args ?? []);
  if (value === undefined) return INVALID;
  if (name === "Some") return { kind: "some", type: optionOf(type), at: node.start, value };
  return outcome(
    side,
    value,
    name === "Ok" ? resultOf(isBareOk ? value.type : type, variable()) : resultOf(variable(), type),
  );
}
