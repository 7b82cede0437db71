import { js } from "@pkg/compiler";
import type * as ES from "estree";
import { fixedFunction, type Meaning, typeInfoOf } from "../check/model.ts";
import { BUILTINS } from "../library.ts";
import type { Call, Node, SuperCall } from "../syntax/ast.ts";
import { type Emitter, THIS } from "./emitter.ts";
import { lowerExpression, lowerMeaning } from "./expressions.ts";
import { callUntyped } from "./foreign.ts";
import { lookUp } from "./members.ts";

/** Whether it is sure to be a function, and to give a promise only where the checker knows so. */
function isKnownFunction(callee: Meaning | undefined): boolean {
  if (callee?.kind === "builtin" || fixedFunction(callee) || typeInfoOf(callee)) return true;
  return callee?.kind === "tya-member" && callee.member.isFunction === true;
}

export function lowerCall(call: Call, emitter: Emitter): ES.Expression {
  const { callee } = call;
  const meaning = emitter.meaningOf(callee);
  const args = call.args.map((argument) => lowerExpression(argument, emitter));
  const at = callee.kind === "member" ? callee.name : call;
  const invoke = (target: ES.Expression, all = args): ES.Expression =>
    emitter.locate(js.call(target, all), at);
  if (emitter.checked.awaited.has(call)) {
    return emitter.locate(js.awaited(invoke(lowerExpression(callee, emitter))), at);
  }
  if (isKnownFunction(meaning)) return invoke(lowerExpression(callee, emitter));
  if (meaning?.kind === "foreign-module") return settle(callUntyped(meaning, args, emitter), at, emitter);
  if (callee.kind === "member" && meaning === undefined) {
    const result = lookUp(callee, "method", emitter, (method, receiver) =>
      invoke(js.member(method, "call"), [receiver, ...args]),
    );
    return settle(result, at, emitter);
  }
  const value = lowerExpression(callee, emitter);
  const builtin = meaning?.kind === "variable" ? BUILTINS.get(meaning.name) : undefined;
  const name = callee.kind === "name" ? [js.literal(`\`${callee.text}\``)] : [];
  const target = builtin
    ? emitter.help(at, "orBuiltin", value, lowerMeaning(builtin, emitter))
    : emitter.help(at, "callable", value, ...name);
  return settle(invoke(target), at, emitter);
}

/** A promise is never a value: it is waited for where that can be done, and is an error elsewhere. */
function settle(result: ES.Expression, at: Node, emitter: Emitter): ES.Expression {
  if (!emitter.frame.canWait) return emitter.help(at, "settled", result);
  return emitter.once(result, (first, again) =>
    js.conditional(emitter.help(at, "isPromise", first), emitter.locate(js.awaited(again), at), again),
  );
}

export function lowerSuperCall(call: SuperCall, emitter: Emitter): ES.Expression {
  const { within } = emitter.frame;
  if (within === undefined) throw new Error("the checker let `super` through outside a class");
  const parent = js.member(js.id(within.type.jsName), "parent");
  const owner = within.member.isStatic ? parent : js.member(parent, "prototype");
  const method = js.member(js.member(owner, within.member.name.text), "call");
  const args = call.args.map((argument) => lowerExpression(argument, emitter));
  return settle(emitter.locate(js.call(method, [THIS, ...args]), call), call, emitter);
}
