import { plural, quote } from "@pkg/diagnostics";
import { MAX_TYPE_LENGTH, MAX_VALUE_SIZE } from "../limits.ts";
import type * as Ast from "../syntax/ast.ts";
import {
  ANY,
  arrayOf,
  ERROR,
  functionOf,
  PRIMITIVES,
  pointerTo,
  type Type,
  tupleOf,
  unknown,
  unnamedOf,
  VOID,
} from "../types/model.ts";
import { constantOf } from "./build.ts";
import { checkExpression } from "./expressions.ts";
import { resolveNames } from "./names.ts";
import { instantiate, resolveMembers, sizeOf } from "./nominal.ts";
import type { Scope } from "./scope.ts";
import type { AliasSymbol, Meaning, TypeSymbol } from "./symbols.ts";

export function resolveType(scope: Scope, node: Ast.TypeNode): Type {
  return withinLength(scope, node, scope.deeper(node, () => resolveByKind(scope, node)) ?? ERROR);
}

export function withinLength(scope: Scope, node: Ast.Node, type: Type): Type {
  if (type.name.length <= MAX_TYPE_LENGTH) return type;
  scope.refuse(node, `this type takes more than ${MAX_TYPE_LENGTH} characters to write out`);
  return ERROR;
}

export function resolveResult(scope: Scope, node: Ast.TypeNode | undefined): Type {
  return node ? resolveType(scope, node) : VOID;
}

function resolveByKind(scope: Scope, node: Ast.TypeNode): Type {
  const all = (nodes: readonly Ast.TypeNode[]): Type[] => nodes.map((each) => resolveType(scope, each));
  switch (node.kind) {
    case "path":
      return builtInType(scope, node) ?? typeOf(scope, node, resolveNames(scope, node.names, "type"));
    case "const":
      return resolveType(scope, node.target);
    case "pointer":
      return pointerTo(resolveType(scope, node.target), isConst(node.target));
    case "array":
      return resolveArray(scope, node);
    case "tuple":
      return tupleOf(all(node.parts));
    case "function":
      return functionOf(all(node.parameters), resolveResult(scope, node.result));
    case "struct":
    case "enum":
      return unnamedOf(
        node.kind,
        resolveMembers(scope, { fields: [], variants: [], ...node, isUnnamed: true }),
      );
    case "typeof":
      return checkExpression(scope.block({ isDiscarded: true, routine: undefined }), node.value).type;
  }
}

function isConst(node: Ast.TypeNode): boolean {
  let inner = node;
  while (inner.kind === "array") inner = inner.element;
  return inner.kind === "const";
}

function resolveArray(scope: Scope, node: Ast.TypeNode & { kind: "array" }): Type {
  const element = resolveType(scope, node.element);
  const value = checkExpression(scope.block({ isDiscarded: true, routine: undefined }), node.length);
  const length = constantOf(value);
  if (value.type.kind === "error") return ERROR;
  if (length === undefined || length < 0n) {
    return scope.error("invalid-declaration", node.length, {
      message: "an array's length must be a constant integer that is not negative",
      hint: "use a number, or a top-level `const`",
    }).type;
  }
  const type = arrayOf(element, Number(length));
  scope.checker.pending.push(() => {
    if (sizeOf(scope, node, type) > MAX_VALUE_SIZE)
      scope.refuse(node, `this holds more than ${MAX_VALUE_SIZE} values`);
  });
  return type;
}

/** A primitive, a type parameter, `Self` or `_`. */
export function builtInType(scope: Scope, { names, typeArguments }: Ast.Path): Type | undefined {
  const [name] = names;
  if (name === undefined || names.length > 1 || typeArguments.length > 0) return undefined;
  if (name.text === "float128") return scope.unsupported(name, "float128").type;
  if (name.text === "Self") return scope.setting.self;
  return scope.setting.bindings.get(name.text) ?? PRIMITIVES.get(name.text);
}

function typeOf(scope: Scope, node: Ast.Path, meaning: Meaning): Type {
  if (meaning.kind === "missing") return ERROR;
  if (meaning.kind === "type" || meaning.kind === "alias")
    return applyType(scope, node, meaning, { infers: false });
  if (meaning.kind === "foreign" && meaning.type)
    return meaning.reader.read({ kind: "named", id: meaning.type });
  if (meaning.kind === "foreign" && meaning.reader.module.interface.open) return ANY;
  const name = node.names.at(-1)?.text ?? "";
  return scope.error("unknown-type", node, { message: `${quote(name)} is not a type` }).type;
}

/** The types given for type parameters. One that is left out or written `_` is absent. */
export function explicitArguments(
  scope: Scope,
  node: Ast.Node & { readonly typeArguments: readonly Ast.TypeNode[] },
  parameters: readonly Ast.TypeParameter[],
): Map<string, Type> {
  const given = new Map<string, Type>();
  for (const [index, argument] of node.typeArguments.entries()) {
    const parameter = parameters[index];
    const isBlank = argument.kind === "path" && argument.names[0]?.text === "_";
    if (parameter === undefined) {
      scope.error("argument-count", argument, {
        message: `this takes ${plural(parameters.length, "type argument")}`,
      });
    } else if (!isBlank) given.set(parameter.name.text, resolveType(scope, argument));
  }
  return given;
}

/** With `infers`, a type argument that is left out stays unknown. */
export function applyType(
  scope: Scope,
  node: Ast.Path,
  symbol: TypeSymbol | AliasSymbol,
  { infers }: { infers: boolean },
): Type {
  const { name, typeParameters } = symbol.declaration;
  const bindings = explicitArguments(scope, node, typeParameters);
  const home = scope.visit(node, { namespace: symbol.namespace, bindings });
  for (const { name: parameter, fallback } of typeParameters) {
    if (bindings.has(parameter.text)) continue;
    if (!infers && !fallback) {
      const message = `${quote(name.text)} needs a type for ${quote(parameter.text)}`;
      return scope.error("type-not-inferred", node, {
        message,
        hint: `write it as in \`${name.text}<int32>\``,
      }).type;
    }
    bindings.set(parameter.text, fallback && !infers ? resolveType(home, fallback) : unknown(parameter.text));
  }
  if (symbol.kind === "alias") return expandAlias(home, symbol);
  return instantiate(
    scope,
    node,
    symbol,
    typeParameters.map((each) => bindings.get(each.name.text) ?? ERROR),
  );
}

export function expandAlias(home: Scope, { declaration }: AliasSymbol): Type {
  const { name, type, typeParameters } = declaration;
  // A generic alias may be its own argument, so only the limit of depth ends one that leads to itself.
  if (typeParameters.length > 0) return resolveType(home, type);
  return home.resolving(name, () => resolveType(home, type)) ?? ERROR;
}
