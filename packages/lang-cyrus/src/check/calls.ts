import { plural, quote } from "@pkg/diagnostics";
import { callForeign, callUntyped } from "../foreign/calls.ts";
import { callCollection } from "../foreign/collections.ts";
import { foreignMember, foreignMethod } from "../foreign/members.ts";
import type { Expression } from "../ir.ts";
import type * as Ast from "../syntax/ast.ts";
import {
  type FunctionType,
  functionOf,
  hasError,
  isKnown,
  isNominal,
  isNumber,
  isText,
  type NominalType,
  TEXT,
  type Type,
} from "../types/model.ts";
import { INVALID, literal, member, nonNull, remember } from "./build.ts";
import { asNumber } from "./casts.ts";
import { checkAs, coerce, fits, owned } from "./convert.ts";
import { checkExpression } from "./expressions.ts";
import { callRoutine, noteEffects, routineOf, scopeOfFunction, signatureOf } from "./functions.ts";
import { solve } from "./inference.ts";
import { interfacesOf, methodOf, SELF_KEY } from "./interfaces.ts";
import { fieldOf, isInside, ownerOf, reportNoMember } from "./members.ts";
import { bindingsOf, scopeOfType } from "./nominal.ts";
import { addressOf } from "./places.ts";
import { explicitArguments, resolveType } from "./resolve-type.ts";
import type { Scope } from "./scope.ts";
import { type FunctionSymbol, takesSelf, typeParametersOf } from "./symbols.ts";
import { checkValue, type NamedFunction, resolveOperand, typeOfOperand } from "./values.ts";
import { checkShortVariant, checkVariant } from "./variants.ts";

export type Call = Ast.ExpressionOf<"call">;
type Member = Ast.ExpressionOf<"member">;

export function checkCall(scope: Scope, node: Call, expected: Type | undefined): Expression {
  const { callee, args } = node;
  if (callee.kind === "variant") return checkShortVariant(scope, node, { name: callee.name, args, expected });
  if (callee.kind === "member") return callMember(scope, node, callee, expected);
  const operand = resolveOperand(scope, callee);
  if (operand.kind === "function") return callFunction(scope, node, operand, { expected });
  if (operand.kind === "foreign" && (operand.function || operand.value))
    return callForeign(scope, node, operand, expected);
  return callValue(scope, node, checkValue(scope, callee, operand));
}

/** Reports what is wrong inside the arguments of a call that has failed. */
export function abandonCall(scope: Scope, { args }: Pick<Call, "args">): Expression {
  for (const arg of args) checkExpression(scope, arg, INVALID.type);
  return INVALID;
}

export function hasCount(scope: Scope, node: Call, count: number, { orMore = false } = {}): boolean {
  const given = node.args.length;
  if (given === count || (orMore && given > count)) return true;
  const { callee } = node;
  const name = callee.kind === "path" ? callee.names.at(-1) : "name" in callee ? callee.name : undefined;
  const takes = `${orMore ? "at least " : ""}${plural(count, "argument")}`;
  scope.error("argument-count", node, {
    message: `${name ? quote(name.text) : "this"} takes ${takes}, but is given ${given}`,
  });
  return false;
}

function callFunction(
  scope: Scope,
  node: Call,
  { symbol, given }: NamedFunction,
  { expected, receiver }: { expected: Type | undefined; receiver?: Expression },
): Expression {
  const { declaration, owner } = symbol;
  const skipped = receiver ? 1 : 0;
  const count = declaration.parameters.length - skipped;
  if (!hasCount(scope, node, count, { orMore: declaration.isVariadic })) return abandonCall(scope, node);
  const { bindings, values } = solve(scope, {
    node,
    parameters: typeParametersOf(symbol),
    given,
    optional: owner?.declaration.typeParameters.map(({ name }) => name.text),
    args: node.args.slice(0, count),
    expected,
    shapeWith(known) {
      const home = scopeOfFunction(scope, node, symbol, known);
      const { parameters, result } = signatureOf(home, declaration);
      return { takes: parameters.slice(skipped), result, home };
    },
  });
  const routine = routineOf(scope, node, symbol, bindings);
  const takesPointer = routine.type.parameters[0]?.kind === "pointer";
  const self = receiver ? [takesPointer ? addressOf(receiver) : owned(scope, receiver)] : [];
  const rest = declaration.isVariadic ? checkFormatArguments(scope, node.args.slice(count)) : [];
  return callRoutine(scope, node.callee.kind === "member" ? node.callee.name : node, routine, [
    ...self,
    ...values,
    ...rest,
  ]);
}

/** The values for a format, after a text with a letter for the kind of each. */
function checkFormatArguments(scope: Scope, nodes: readonly Ast.Expression[]): Expression[] {
  const values = nodes.map((node) => {
    const value = asNumber(scope, node, checkExpression(scope, node));
    return value.type.kind !== "any" && fits(scope, node, value, TEXT)
      ? coerce(scope, node, value, TEXT)
      : value;
  });
  const kinds = values.map(({ type }, index) => {
    if (type.kind === "any" || (type.kind === "float" && type.isLoose)) return "a";
    if (isNumber(type)) return type.kind === "float" ? "f" : ({ 64: "l", 128: "w" }[type.bits] ?? "i");
    if (type.kind === "pointer" || hasError(type)) return isText(type) ? "s" : "p";
    const wording = {
      message: `a format cannot print ${quote(type.name)}`,
      hint: "pass its numbers and strings one by one",
    };
    scope.error("type-mismatch", nodes[index] as Ast.Node, wording);
    return "";
  });
  return [literal(kinds.join("")), ...values];
}

function callValue(scope: Scope, node: Call, callee: Expression): Expression {
  const { type } = callee;
  if (type.kind === "any") return callUntyped(scope, node, { callee });
  if (type.kind === "function")
    return callIndirectly(scope, node, type, { callee: nonNull(callee, scope.at(node)), first: [] });
  if (!hasError(type))
    scope.error("type-mismatch", node.callee, { message: `${quote(type.name)} is not a function` });
  return abandonCall(scope, node);
}

function callIndirectly(
  scope: Scope,
  node: Call,
  { parameters, result }: FunctionType,
  { callee, first }: { callee: Expression; first: readonly Expression[] },
): Expression {
  if (!hasCount(scope, node, parameters.length)) return abandonCall(scope, node);
  const args = node.args.map((arg, index) => checkAs(scope, arg, parameters[index] ?? INVALID.type));
  noteEffects(scope, undefined);
  return { kind: "call", callee, args: [...first, ...args], type: result, at: scope.at(node) };
}

/** `Type.method`, as a function. A private one is for the type itself, unless an interface shows it. */
export function namedMethod(
  scope: Scope,
  node: Member,
  type: NominalType,
  symbol: FunctionSymbol,
): NamedFunction {
  const { name, isPublic, typeParameters } = symbol.declaration;
  const isShown = (): boolean =>
    interfacesOf(scope, node, type).some((contract) => methodOf(contract, name.text));
  if (!isPublic && !isInside(scope, type) && !isShown()) {
    scope.error("private-member", node.name, {
      message: `the method ${quote(name.text)} of ${quote(type.name)} is private`,
      hint: "mark it `pub`",
    });
  }
  const known = [...bindingsOf(type)].filter(([, each]) => isKnown(each));
  return {
    kind: "function",
    symbol,
    given: new Map([...known, ...explicitArguments(scope, node, typeParameters)]),
  };
}

function callMember(scope: Scope, node: Call, callee: Member, expected: Type | undefined): Expression {
  const operand = resolveOperand(scope, callee.target);
  const named = typeOfOperand(operand);
  const { name } = callee;
  if (named) {
    const method = isNominal(named) && named.kind !== "interface" ? methodOf(named, name.text) : undefined;
    if (method && isNominal(named))
      return callFunction(scope, node, namedMethod(scope, callee, named, method), { expected });
    if (named.kind === "enum") return checkVariant(scope, node, named, { name, args: node.args, expected });
    reportNoMember(scope, name, named);
    return abandonCall(scope, node);
  }
  const receiver = ownerOf(scope, callee, checkValue(scope, callee.target, operand));
  const { type } = receiver;
  if (type.kind === "any") return callUntyped(scope, node, { callee: receiver, method: name.text });
  if (type.kind === "list" || type.kind === "map") return callCollection(scope, node, receiver, name);
  if (type.kind === "object") {
    const item = foreignMember(scope, receiver, type, name);
    return item ? callForeign(scope, node, item, expected) : abandonCall(scope, node);
  }
  const attached = isNominal(type) && foreignMethod(scope, type, name);
  if (attached) return callForeign(scope, node, attached, expected, receiver);
  const method = isNominal(type) ? methodOf(type, name.text) : undefined;
  if (!method || !isNominal(type)) return callValue(scope, node, fieldOf(scope, receiver, name));
  if (!takesSelf(method)) {
    const hint = `call it on the type: \`${type.name}.${name.text}(…)\``;
    scope.error("unknown-member", name, { message: `${quote(name.text)} takes no \`self\``, hint });
    return abandonCall(scope, node);
  }
  if (type.kind !== "interface")
    return callFunction(scope, node, namedMethod(scope, callee, type, method), { expected, receiver });
  const { parameters, result } = signatureOf(scopeOfType(scope, node, type), method.declaration);
  const { first, again } = remember(nonNull(receiver, scope.at(name)));
  const target = { callee: member(first, name.text), first: [member(again, SELF_KEY)] };
  return callIndirectly(scope, node, functionOf(parameters.slice(1), result), target);
}

export function typeArgumentsOf(scope: Scope, { callee }: Call): Type[] {
  return ("typeArguments" in callee ? callee.typeArguments : []).map((node) => resolveType(scope, node));
}
