// Works out type arguments from the values that are passed and from the type that is expected.

import { byText } from "@pkg/data";
import { quote } from "@pkg/diagnostics";
import type { Expression } from "../ir.ts";
import type * as Ast from "../syntax/ast.ts";
import { ERROR, hasError, isKnown, isNominal, type Type, unknown, VOID } from "../types/model.ts";
import { coerce } from "./convert.ts";
import { checkExpression } from "./expressions.ts";
import { takesTypeFromContext } from "./literals.ts";
import { resolveType } from "./resolve-type.ts";
import type { Scope } from "./scope.ts";

type Bindings = ReadonlyMap<string, Type>;

export interface Problem {
  readonly node: Ast.Node;
  readonly parameters: readonly Ast.TypeParameter[];
  readonly given: Bindings;
  /** The parameters of a static method's type, which it need not use. */
  readonly optional?: readonly string[];
  readonly args: readonly Ast.Expression[];
  readonly expected: Type | undefined;
  /** The types of the arguments and of the result, and the scope of the declaration, under some bindings. */
  shapeWith(bindings: Bindings): {
    readonly takes: readonly Type[];
    readonly result: Type;
    readonly home: Scope;
  };
}

export interface Solution {
  readonly bindings: Bindings;
  /** Converted to the types that they are passed as. */
  readonly values: Expression[];
}

export function solve(scope: Scope, problem: Problem): Solution {
  const { parameters, args, expected } = problem;
  const found = new Map([...problem.given].filter(([, type]) => isKnown(type)));
  const hints = new Map<string, Type>();
  const withHints = (): Bindings =>
    new Map(
      parameters.map(({ name: { text } }) => [text, found.get(text) ?? hints.get(text) ?? unknown(text)]),
    );
  const open = problem.shapeWith(withHints());
  const isOpen = found.size < parameters.length;
  // A result that is a type parameter alone may still be widened to what is expected, so that only hints.
  if (expected && isOpen) unify(open.result, expected, open.result.kind === "unknown" ? hints : found);
  for (const { name, fallback } of parameters) {
    if (fallback && !hints.has(name.text)) hints.set(name.text, resolveType(open.home, fallback));
  }

  const checked: Expression[] = [];
  const order = [...args.entries()].sort(([, first], [, second]) =>
    isOpen ? lateness(first) - lateness(second) : 0,
  );
  for (const [index, node] of order) {
    const wanted = (isOpen ? problem.shapeWith(withHints()) : open).takes[index] ?? ERROR;
    const value = checkExpression(scope, node, isKnown(wanted) ? wanted : undefined);
    if (isOpen) unify(open.takes[index] ?? ERROR, value.type, found);
    checked[index] = value;
  }

  const bindings = new Map(withHints());
  for (const [name, type] of bindings) {
    if (type.kind === "unknown")
      bindings.set(name, leftOpen(scope, problem, type, [...open.takes, open.result], checked));
  }
  const { takes } = isOpen ? problem.shapeWith(bindings) : open;
  return {
    bindings,
    values: checked.map((value, index) =>
      coerce(scope, args[index] ?? problem.node, value, takes[index] ?? ERROR),
    ),
  };
}

/** Literals come last, and of those a float before an integer, so that `max(1, 2.5)` is of floats. */
function lateness(node: Ast.Expression): number {
  if (!takesTypeFromContext(node)) return 0;
  return node.kind === "float" ? 1 : 2;
}

function leftOpen(
  scope: Scope,
  { node, optional }: Problem,
  type: Type,
  signature: readonly Type[],
  args: readonly Expression[],
): Type {
  const isMentioned = signature.some(({ id }) => id.split(/[\s,()<>[\]]/).includes(type.id));
  if (!isMentioned && optional?.includes(type.name)) return VOID;
  if (args.some((value) => hasError(value.type))) return ERROR;
  return scope.error("type-not-inferred", node, {
    message: `cannot tell what ${quote(type.name)} is here`,
    hint: "write the type arguments, as in `name<int32>`, or give the variable a type",
  }).type;
}

function unify(pattern: Type, type: Type, found: Map<string, Type>): void {
  if (isKnown(pattern) || type.kind === "null" || !isKnown(type)) return;
  if (pattern.kind === "unknown") {
    if (!found.has(pattern.name)) found.set(pattern.name, type);
    return;
  }
  const parts = partsOf(type, pattern);
  const isAlike = pattern.kind === type.kind || type.kind === "array";
  for (const [index, part] of isAlike ? partsOf(pattern, type).entries() : []) {
    const match = parts[index];
    if (match) unify(part, match, found);
  }
}

/** Its parts, in an order that matches those of `other`. */
function partsOf(type: Type, other: Type): readonly Type[] {
  if (isNominal(type) && isNominal(other)) {
    if (type.origin && type.origin === other.origin) return type.args;
    const isByShape = type.origin === undefined || other.origin === undefined;
    const fields = isByShape ? type.members().fields.toSorted(byText(({ name }) => name)) : [];
    return fields.map((field) => field.type);
  }
  if (type.kind === "pointer") return [type.target];
  if (type.kind === "array") return [type.element];
  if (type.kind === "function") return [type.result, ...type.parameters];
  return "parts" in type ? type.parts : [];
}
