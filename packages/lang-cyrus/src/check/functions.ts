// The versions of functions, one for each list of type arguments, and their bodies.
import { quote } from "@pkg/diagnostics";
import type { Expression, Routine } from "../ir.ts";
import { MAX_INSTANCES } from "../limits.ts";
import { NEVER_RETURNING, STANDARD_EFFECTS } from "../modules/standard.ts";
import type * as Ast from "../syntax/ast.ts";
import {
  ANY,
  ERROR,
  type FunctionType,
  functionOf,
  hasError,
  isNominal,
  type NominalType,
  type Type,
} from "../types/model.ts";
import { member, newRoutine, routineValue } from "./build.ts";
import { completes } from "./flow.ts";
import { checkBounds, checkDynamicUse } from "./interfaces.ts";
import { instantiate } from "./nominal.ts";
import { resolveResult, resolveType, withinLength } from "./resolve-type.ts";
import { Scope } from "./scope.ts";
import { checkStatements } from "./statements.ts";
import { bindingOf, type FunctionSymbol, type GlobalSymbol, pathOf, typeParametersOf } from "./symbols.ts";

export function signatureOf(scope: Scope, { parameters, result }: Ast.FunctionDeclaration): FunctionType {
  return functionOf(
    parameters.map(({ type }) => resolveType(scope, type)),
    resolveResult(scope, result),
  );
}

export function scopeOfFunction(
  scope: Scope,
  node: Ast.Node,
  symbol: FunctionSymbol,
  bindings: ReadonlyMap<string, Type>,
): Scope {
  const { owner, namespace } = symbol;
  const args = owner?.declaration.typeParameters.map(({ name }) => bindings.get(name.text) ?? ERROR) ?? [];
  const type = owner && instantiate(scope, node, owner, args);
  const self: NominalType | undefined = isNominal(type) ? type : undefined;
  return scope.visit(node, { namespace, bindings, self });
}

export function routineOf(
  scope: Scope,
  node: Ast.Node,
  symbol: FunctionSymbol,
  bindings: ReadonlyMap<string, Type>,
): Routine {
  const { declaration, namespace, owner } = symbol;
  const { instances } = scope.checker;
  const args = typeParametersOf(symbol).map(({ name }) =>
    withinLength(scope, node, bindings.get(name.text) ?? ERROR),
  );
  const key = [namespace.unit.key, bindingOf(symbol), ...args.map(({ id }) => id)].join(" ");
  const known = instances.get(key);
  if (known) return known;
  if (instances.size >= MAX_INSTANCES)
    scope.refuse(node, `this module needs more than ${MAX_INSTANCES} functions`);
  const home = scopeOfFunction(scope, node, symbol, bindings);
  const name = declaration.name.text;
  const isElsewhere =
    declaration.body === undefined || (namespace.unit.role === "outline" && args.length === 0);
  const routine = newRoutine(
    pathOf(symbol).join("_"),
    signatureOf(home, declaration),
    isElsewhere ? externalOf(symbol) : undefined,
  );
  instances.set(key, routine);
  checkBounds(scope, node, home, declaration.typeParameters);
  if (isElsewhere) {
    const facts = namespace.unit.facts
      ? namespace.unit.facts[bindingOf(symbol)]
      : { effects: STANDARD_EFFECTS.get(name) ?? [] };
    routine.effects = facts?.effects && new Set(facts.effects);
    routine.waits = facts?.waits ?? false;
  } else if (!args.some(hasError)) {
    const { route } = namespace.unit;
    routine.copiedFrom = route && { route, name: pathOf(symbol)[0] ?? name };
    compileLater(
      home.block({ routine, functionName: name, methodName: owner && name }),
      declaration,
      routine,
    );
  }
  return routine;
}

/** Where a function or the box of a global is, when another module or the run-time support has it. */
export function externalOf(symbol: FunctionSymbol | GlobalSymbol): Expression {
  const { route } = symbol.namespace.unit;
  if (route) return member({ kind: "module", route, type: ANY }, bindingOf(symbol));
  return { kind: "support", entry: "cyrus-libc", name: symbol.declaration.name.text, type: ANY };
}

function compileLater(scope: Scope, declaration: Ast.FunctionDeclaration, routine: Routine): void {
  routine.at = scope.at(declaration.name);
  scope.checker.routines.push(routine);
  scope.checker.pending.push(() => {
    const { parameters, result } = routine.type;
    routine.parameters = declaration.parameters.map(({ name, isMutable, type: node }, index) => {
      const type = parameters[index] ?? ERROR;
      checkDynamicUse(scope, node, type);
      return scope.declare(name, type, isMutable);
    });
    routine.body = checkStatements(scope.block(), declaration.body?.statements ?? []);
    if (result.kind === "void" || hasError(result) || !completes(routine.body)) return;
    scope.error("missing-return", declaration.name, {
      message: `${quote(declaration.name.text)} can end without returning ${quote(result.name)}`,
      hint: "end each path with a `return`, and give a `switch` a branch for every value",
    });
  });
}

export function checkLambda(scope: Scope, node: Ast.ExpressionOf<"lambda">): Expression {
  const { declaration } = node;
  const routine = newRoutine("lambda", signatureOf(scope, declaration));
  if (scope.setting.isDiscarded) return routineValue(routine);
  routine.copiedFrom = scope.setting.routine?.copiedFrom;
  const changes = {
    routine,
    functionName: declaration.name.text,
    outside: scope,
    isInLoop: false,
    isDeferred: false,
  };
  compileLater(new Scope({ ...scope.setting, ...changes }), declaration, routine);
  return useAsValue(scope, node, routine);
}

export function useAsValue(scope: Scope, node: Ast.Node, routine: Routine): Expression {
  const value = routineValue(routine);
  scope.setting.routine?.mentions.add(routine);
  if (!scope.setting.isDiscarded) scope.checker.plainUses.set(value, { routine, scope, node });
  return value;
}

export function callRoutine(
  scope: Scope,
  node: Ast.Node,
  routine: Routine,
  args: readonly Expression[],
): Expression {
  const { external, type } = routine;
  scope.setting.routine?.callees.add(routine);
  const neverReturns = external?.kind === "support" && NEVER_RETURNING.has(external.name);
  return {
    kind: "call",
    callee: routineValue(routine),
    args,
    type: type.result,
    at: scope.at(node),
    neverReturns,
  };
}

/** Adds what a callee outside Cyrus does. `undefined` says that it could do anything. */
export function noteEffects({ setting: { routine } }: Scope, effects: Iterable<string> | undefined): void {
  if (routine === undefined) return;
  if (effects === undefined) routine.effects = undefined;
  for (const effect of effects ?? []) routine.effects?.add(effect);
}
