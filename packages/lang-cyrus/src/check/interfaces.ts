import { quote } from "@pkg/diagnostics";
import type { Expression, Local, Routine } from "../ir.ts";
import type * as Ast from "../syntax/ast.ts";
import {
  ANY,
  functionOf,
  hasError,
  isNominal,
  type NominalType,
  pointerTo,
  type Type,
  unknown,
} from "../types/model.ts";
import { INVALID, newRoutine, object, variable } from "./build.ts";
import { owned } from "./convert.ts";
import { checkExpression } from "./expressions.ts";
import { callRoutine, routineOf, signatureOf, useAsValue } from "./functions.ts";
import { bindingsOf, scopeOfType } from "./nominal.ts";
import { addressOf, dereference } from "./places.ts";
import { resolveType } from "./resolve-type.ts";
import type { Scope } from "./scope.ts";
import { type FunctionSymbol, methodsOf, takesSelf } from "./symbols.ts";

/** The key of an interface object's pointer. Its methods stand beside it under their own names. */
export const SELF_KEY = "$self";

export function methodOf({ origin }: NominalType, name: string): FunctionSymbol | undefined {
  const declaration = origin?.declaration.methods.find((method) => method.name.text === name);
  return (
    origin && declaration && { kind: "function", declaration, namespace: origin.namespace, owner: origin }
  );
}

/** Those that the type declares after its colon. */
export function interfacesOf(scope: Scope, node: Ast.Node, type: Type): NominalType[] {
  if (!isNominal(type)) return [];
  const home = scopeOfType(scope, node, type);
  return (type.origin?.declaration.interfaces ?? []).flatMap((each) => resolveInterface(home, each) ?? []);
}

function resolveInterface(scope: Scope, node: Ast.TypeNode): NominalType | undefined {
  const type = resolveType(scope, node);
  if (type.kind === "interface") return type;
  if (!hasError(type))
    scope.error("type-mismatch", node, { message: `${quote(type.name)} is not an interface` });
  return undefined;
}

function requireInterface(scope: Scope, node: Ast.Node, type: Type, wanted: NominalType): boolean {
  if (type.id === wanted.id || interfacesOf(scope, node, type).some(({ id }) => id === wanted.id))
    return true;
  if (hasError(type)) return false;
  scope.error("type-mismatch", node, {
    message: `${quote(type.name)} does not implement ${quote(wanted.name)}`,
    hint: `a struct or an enum names its interfaces after a colon: \`struct Name : ${wanted.name}\``,
  });
  return false;
}

/** `home` binds the parameters, and `node` in `scope` is what chose their types. */
export function checkBounds(
  scope: Scope,
  node: Ast.Node,
  home: Scope,
  parameters: readonly Ast.TypeParameter[],
): void {
  for (const { name, bounds } of parameters) {
    const type = home.setting.bindings.get(name.text);
    for (const bound of bounds) {
      const wanted = resolveInterface(home, bound);
      if (type && wanted) requireInterface(scope, node, type, wanted);
    }
  }
}

export function checkImplementations(home: Scope, type: NominalType): void {
  for (const node of type.origin?.declaration.interfaces ?? []) {
    const contract = resolveInterface(home, node);
    if (contract?.origin === undefined) continue;
    for (const required of methodsOf(contract.origin)) {
      const { text } = required.declaration.name;
      const method = methodOf(type, text);
      const wanted = comparable(scopeOfType(home, node, contract).block({ self: type }), required);
      const found = method && comparable(home, method);
      if (found?.id === wanted.id && method && takesSelf(method) === takesSelf(required)) continue;
      home.error("type-mismatch", method?.declaration.name ?? node, {
        message: method
          ? `${quote(text)} is not as ${quote(contract.name)} declares it`
          : `${quote(type.name)} lacks the method ${quote(text)} of ${quote(contract.name)}`,
        cause: `it should be ${quote(wanted.name)}, ${takesSelf(required) ? "after" : "without"} \`self\``,
      });
    }
  }
}

/** A method's type without its receiver, and with its own type parameters known by their places. */
function comparable(home: Scope, method: FunctionSymbol): Type {
  const own = method.declaration.typeParameters.map(
    ({ name }, index) => [name.text, unknown(`T${index}`)] as const,
  );
  const bindings = new Map([...home.setting.bindings, ...own]);
  const { parameters, result } = signatureOf(home.block({ bindings }), method.declaration);
  return functionOf(parameters.slice(takesSelf(method) ? 1 : 0), result);
}

/** An interface can be the type of a value only if each method can be called without knowing the type. */
export function checkDynamicUse(scope: Scope, node: Ast.Node, type: Type): boolean {
  if (type.kind !== "interface" || type.origin === undefined) return true;
  const obstacle = methodsOf(type.origin).find(
    (each) => each.declaration.typeParameters.length > 0 || mentionsSelf(scope, node, type, each),
  );
  if (obstacle === undefined) return true;
  scope.error("type-mismatch", node, {
    message: `the interface ${quote(type.name)} cannot be the type of a value`,
    cause: `its method ${quote(obstacle.declaration.name.text)} is generic, or has \`Self\` other than as its receiver`,
    hint: `use it as a bound instead: \`<T: ${type.name}>\``,
  });
  return false;
}

function mentionsSelf(scope: Scope, node: Ast.Node, type: NominalType, method: FunctionSymbol): boolean {
  const stranger = unknown("Self").id;
  const home = scopeOfType(scope, node, type).block({ self: { ...type, id: stranger } });
  return comparable(home, method).id.includes(stranger);
}

/** `dynamic value`: a pointer to the value, with the methods of the interface that is expected. */
export function checkDynamic(
  scope: Scope,
  node: Ast.ExpressionOf<"dynamic">,
  expected: Type | undefined,
): Expression {
  const given = checkExpression(scope, node.operand);
  const value = given.type.kind === "pointer" ? dereference(scope, node, given) : given;
  const declared = interfacesOf(scope, node, value.type);
  const contract =
    expected?.kind === "interface" ? expected : declared.length === 1 ? declared[0] : undefined;
  if (hasError(value.type) || (expected && hasError(expected))) return INVALID;
  if (contract?.origin === undefined) {
    return scope.error("type-not-inferred", node, {
      message: "it is not clear which interface this `dynamic` is for",
      hint: "give the variable the interface as its type",
    });
  }
  const { type } = value;
  if (type.id === contract.id) return value;
  if (
    !requireInterface(scope, node, type, contract) ||
    !checkDynamicUse(scope, node, contract) ||
    !isNominal(type)
  )
    return INVALID;
  const methods = methodsOf(contract.origin)
    .filter(takesSelf)
    .map(({ declaration: { name } }) => {
      const method = methodOf(type, name.text);
      const routine = method && routineOf(scope, node, method, bindingsOf(type));
      return [
        name.text,
        routine ? useAsValue(scope, node, byPointer(scope, node, routine)) : INVALID,
      ] as const;
    });
  return object([[SELF_KEY, addressOf(value)], ...methods], contract);
}

/** A method that takes a copy of its receiver is reached through one that takes the pointer. */
function byPointer(scope: Scope, node: Ast.Node, method: Routine): Routine {
  const [self = ANY, ...others] = method.type.parameters;
  if (self.kind === "pointer") return method;
  const adapter = newRoutine(method.name, functionOf([pointerTo(self, true), ...others], method.type.result));
  adapter.parameters = adapter.type.parameters.map(
    (type): Local => ({ name: "argument", type, isMutable: false }),
  );
  const [pointer = INVALID, ...rest] = adapter.parameters.map(variable);
  const inside = scope.block({ routine: adapter });
  const args = [owned(inside, dereference(inside, node, pointer)), ...rest];
  adapter.body = [{ kind: "return", value: callRoutine(inside, node, method, args) }];
  scope.checker.routines.push(adapter);
  return adapter;
}
