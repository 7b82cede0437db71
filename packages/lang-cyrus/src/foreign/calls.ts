// Calls of functions in another language. Arguments leave Cyrus's forms, and the result is checked.
import type * as Interface from "@pkg/compiler";
import { quote } from "@pkg/diagnostics";
import { json, literal, member, support } from "../check/build.ts";
import { abandonCall, type Call, hasCount, typeArgumentsOf } from "../check/calls.ts";
import { checkAs, enter } from "../check/convert.ts";
import { checkExpression } from "../check/expressions.ts";
import { noteEffects } from "../check/functions.ts";
import type { Scope } from "../check/scope.ts";
import type { ForeignItem } from "../check/symbols.ts";
import type { Expression } from "../ir.ts";
import type { Node } from "../syntax/ast.ts";
import { ANY, type Type } from "../types/model.ts";
import { fitsSlot, infer, parameterNames, passOut, type Slot } from "./arguments.ts";
import { descriptorOf } from "./to-interface.ts";

export function foreignValue(scope: Scope, node: Node, item: ForeignItem): Expression {
  const { name, reader, owner, key } = item;
  const type = item.function?.type ?? item.value;
  const at = scope.at(node);
  if (type === undefined)
    return scope.error("type-mismatch", node, { message: `${quote(name)} is a type, not a value` });
  if (type.kind === "function" && type.async) {
    return scope.error("async-callback", node, {
      message: `${quote(name)} is async, so it can only be called by its name`,
      cause: "a call through a variable or a callback does not wait",
    });
  }
  if (type.kind === "function") noteEffects(scope, type.effects);
  const reach = type.kind === "function" ? "boundMember" : "getMember";
  const value = support(reach, [owner, literal(key)], { type: ANY, at, entry: "cyrus-foreign" });
  return enter(scope, value, reader.read(type), { subject: quote(name), at });
}

/** Nothing is known of the callee, so whatever it gives is checked where it gets a type. */
export function callUntyped(
  scope: Scope,
  node: Call,
  { callee, method }: { callee: Expression; method?: string },
): Expression {
  const at = scope.at(node);
  const name = method ?? "this value";
  const args = node.args.map((arg) => checkAs(scope, arg, ANY));
  noteEffects(scope, undefined);
  const call = support(method === undefined ? "callValue" : "callMember", [callee, literal(name), ...args], {
    type: ANY,
    at,
    entry: "cyrus-foreign",
  });
  return enter(scope, call, ANY, { subject: `the result of ${quote(name)}`, at });
}

function writtenParameters({ parameters }: Interface.FunctionType): Interface.Parameter[] {
  return parameters.filter(({ type }) => type.kind !== "descriptor");
}

function countsOf(signature: Interface.FunctionType): { least: number; most: number } {
  const parameters = writtenParameters(signature);
  const least = parameters.findLastIndex(({ optional, rest }) => !optional && !rest) + 1;
  return { least, most: parameters.at(-1)?.rest ? Number.POSITIVE_INFINITY : parameters.length };
}

export function callForeign(
  scope: Scope,
  node: Call,
  item: ForeignItem,
  expected?: Type,
  receiver?: Expression,
): Expression {
  const { reader, name, owner, key } = item;
  const declared = item.function ?? { type: item.value && reader.callbackOf(item.value) };
  if (declared.type === undefined) {
    if (item.value && reader.read(item.value).kind === "any")
      return callUntyped(scope, node, { callee: owner, method: key });
    scope.error("type-mismatch", node.callee, { message: `${quote(name)} is not a function` });
    return abandonCall(scope, node);
  }
  const given = receiver ? [receiver] : [];
  const count = given.length + node.args.length;
  const signatures = [declared.type, ...(item.function?.overloads ?? [])];
  const candidates = signatures.filter(
    (each) => countsOf(each).least <= count && count <= countsOf(each).most,
  );
  const [first] = candidates;
  if (first === undefined) {
    const { least, most } = countsOf(declared.type);
    hasCount(scope, node, (count < least ? least : most) - given.length, {
      orMore: count < least && most > least,
    });
    return abandonCall(scope, node);
  }

  const explicit = typeArgumentsOf(scope, node);
  const bindings = new Map(
    parameterNames(first)
      .slice(0, explicit.length)
      .map((each, index) => [each, explicit[index] ?? ANY]),
  );
  const slotOf = (signature: Interface.FunctionType, index: number): Slot => {
    const parameters = writtenParameters(signature);
    const field = (parameters[index] ?? parameters.at(-1)) as Interface.Parameter;
    return { reader, field, bindings, subject: `the argument ${quote(field.name)} of ${quote(name)}` };
  };
  for (const arg of node.args) {
    const { field } = slotOf(first, given.length);
    const isOpen = parameterNames(field.type).some((each) => !bindings.has(each));
    const value = checkExpression(scope, arg, isOpen ? undefined : reader.readOptional(field, bindings));
    infer(field.type, value.type, bindings);
    given.push(value);
  }
  const nodeOf = (index: number): Node => node.args[index - (receiver ? 1 : 0)] ?? node;
  const signature =
    candidates.find((each) =>
      given.every((value, index) => fitsSlot(scope, nodeOf(index), value, slotOf(each, index))),
    ) ?? first;
  if (expected) infer(signature.result, expected, bindings);

  const args = given.map((value, index) => passOut(scope, nodeOf(index), value, slotOf(signature, index)));
  for (const [index, { type }] of signature.parameters.entries()) {
    if (type.kind !== "descriptor") continue;
    while (args.length < index) args.push(literal(undefined));
    args.splice(index, 0, json(descriptorOf(reader.read(type.of, bindings))));
  }
  noteEffects(scope, signature.effects);
  if (signature.async && scope.setting.routine) scope.setting.routine.waits = true;
  const at = scope.at(node);
  const style = item.function?.role === "constructor" ? "new" : signature.async ? "await" : undefined;
  const call: Expression = { kind: "call", callee: member(owner, key), args, style, type: ANY, at };
  return enter(scope, call, reader.read(signature.result, bindings), {
    subject: `the result of ${quote(name)}`,
    at,
  });
}
