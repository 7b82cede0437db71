// What Cyrus importers can rely on, as text that is the same for two versions unless they could tell them apart.

import { sortedEntries } from "@pkg/data";
import type { Signature } from "../modules/native.ts";
import type * as Ast from "../syntax/ast.ts";
import { type Field, isNominal, type Type } from "../types/model.ts";
import { type Item, ownType } from "./exports.ts";
import { scopeOfFunction, signatureOf } from "./functions.ts";
import type { Scope } from "./scope.ts";
import {
  type FunctionSymbol,
  methodsOf,
  type Namespace,
  pathOf,
  type TypeSymbol,
  typeParametersOf,
} from "./symbols.ts";
import { globalValue } from "./values.ts";

/** By path: the public declarations, and the types that those lead to. */
export function signaturesOf(scope: Scope): Record<string, Signature> {
  const publicItems = new Set(publicItemsOf(scope.setting.namespace));
  const items = new Set<Item>(publicItems);
  const nameOf = (type: Type): string => {
    for (const origin of originsIn(type)) items.add(origin);
    return type.name;
  };
  const signatures = new Map<string, Signature>();
  for (const item of items) {
    const path = pathOf(item).join(".");
    if (signatures.has(path)) continue;
    const isReached = !publicItems.has(item) || undefined;
    signatures.set(path, { ...describe(scope, item, nameOf), isReached });
    if (item.kind !== "type" || item.declaration.kind === "interface") continue;
    for (const method of methodsOf(item).filter(({ declaration }) => declaration.isPublic))
      signatures.set(pathOf(method).join("."), describeFunction(scope, method, nameOf));
    for (const each of item.declaration.interfaces)
      signatures.set(`${path}.<${written(each, item.declaration.typeParameters)}>`, { text: "implemented" });
  }
  return Object.fromEntries(sortedEntries(signatures));
}

function publicItemsOf(namespace: Namespace): Item[] {
  return [...namespace.entries.values()].flatMap(({ meaning, isPublic }): Item[] => {
    if (!isPublic) return [];
    if (meaning.kind === "namespace") return meaning.parent === namespace ? publicItemsOf(meaning) : [];
    return "declaration" in meaning && meaning.namespace === namespace ? [meaning] : [];
  });
}

function originsIn(type: Type): TypeSymbol[] {
  if (isNominal(type)) {
    const isDeclared = type.origin !== undefined && type.origin.namespace.unit.role !== "standard";
    return [...(isDeclared ? [type.origin] : []), ...type.args.flatMap(originsIn)];
  }
  if (type.kind === "pointer") return originsIn(type.target);
  if (type.kind === "array") return originsIn(type.element);
  if (type.kind === "function") return [...type.parameters, type.result].flatMap(originsIn);
  return "parts" in type ? type.parts.flatMap(originsIn) : [];
}

type Namer = (type: Type) => string;

function describe(scope: Scope, item: Item, nameOf: Namer): Signature {
  if (item.kind === "function") return describeFunction(scope, item, nameOf);
  if (item.kind === "global") {
    const { name, isMutable } = item.declaration;
    return { text: `${isMutable ? "var" : "const"} ${nameOf(globalValue(scope, name, item).type)}` };
  }
  const { declaration } = item;
  if (declaration.typeParameters.length > 0 || declaration.kind === "interface")
    return { text: writtenDeclaration(declaration) };
  const type = ownType(scope, item);
  if (item.kind === "alias" || !isNominal(type)) return { text: nameOf(type) };
  const { fields, variants } = type.members();
  const list = (all: readonly Field[]): string[] =>
    all.map(({ name, type: each, isPublic }) => `${isPublic ? "" : "private "}${name}: ${nameOf(each)}`);
  const cases = variants.map(({ name, fields: payload, value }) =>
    variantText(name, list(payload), value?.node),
  );
  return { text: `${type.kind} { ${[...list(fields), ...cases].join(", ")} }` };
}

function describeFunction(scope: Scope, symbol: FunctionSymbol, nameOf: Namer): Signature {
  const { declaration } = symbol;
  const generics = typeParametersOf(symbol);
  if (generics.length > 0) return { text: writtenFunction(declaration, generics) };
  const home = scopeOfFunction(scope, declaration.name, symbol, new Map());
  const { parameters, result } = signatureOf(home, declaration);
  return { text: nameOf(result), parameters: parameters.map(nameOf) };
}

function variantText(name: string, payload: readonly string[], value: Ast.Expression | undefined): string {
  const suffix = value?.kind === "integer" ? ` = ${value.value}` : "";
  return name + (payload.length > 0 ? `(${payload.join(", ")})` : suffix);
}

// A generic is checked only when it is used, so it is described from its syntax.

type Generics = readonly Ast.TypeParameter[];

function writtenDeclaration(declaration: Ast.TypeDeclaration | Ast.AliasDeclaration): string {
  const generics = declaration.typeParameters;
  const head = writtenGenerics(generics, generics);
  if (declaration.kind === "alias") return `type${head} = ${written(declaration.type, generics)}`;
  const required = declaration.kind === "interface" ? declaration.methods : [];
  const methods = required.map(
    (each) => `${each.name.text}: ${writtenFunction(each, [...generics, ...each.typeParameters])}`,
  );
  const members = [...writtenMembers(declaration.fields, declaration.variants, generics), ...methods.sort()];
  return `${declaration.kind}${head} { ${members.join(", ")} }`;
}

function writtenFunction(
  { typeParameters, parameters, result }: Ast.FunctionDeclaration,
  generics: Generics,
): string {
  const takes = parameters.map(({ type }) => written(type, generics)).join(", ");
  return `fn${writtenGenerics(typeParameters, generics)}(${takes}) ${result ? written(result, generics) : "void"}`;
}

function writtenGenerics(declared: Generics, generics: Generics): string {
  const texts = declared.map(({ name, bounds }) => {
    const limits = bounds.map((bound) => written(bound, generics)).sort();
    return parameterName(name.text, generics) + (limits.length > 0 ? `: ${limits.join(" + ")}` : "");
  });
  return texts.length > 0 ? `<${texts.join(", ")}>` : "";
}

/** Type parameters go by position, so that renaming one is no change. */
function parameterName(name: string, generics: Generics): string {
  const index = generics.findIndex((each) => each.name.text === name);
  return index < 0 ? name : `T${index + 1}`;
}

function writtenMembers(
  fields: readonly Ast.Field[],
  variants: readonly Ast.Variant[],
  generics: Generics,
): string[] {
  const text = ({ name, type }: Ast.Field): string => `${name.text}: ${written(type, generics)}`;
  return [
    ...fields.map((field) => `${field.isPublic ? "" : "private "}${text(field)}`),
    ...variants.map(({ name, fields: payload, value }) => variantText(name.text, payload.map(text), value)),
  ];
}

function written(node: Ast.TypeNode, generics: Generics): string {
  const list = (nodes: readonly Ast.TypeNode[]): string =>
    nodes.map((each) => written(each, generics)).join(", ");
  switch (node.kind) {
    case "path": {
      const name = parameterName(node.names.at(-1)?.text ?? "", generics);
      return node.typeArguments.length > 0 ? `${name}<${list(node.typeArguments)}>` : name;
    }
    case "const":
      return `const ${written(node.target, generics)}`;
    case "pointer":
      return `${written(node.target, generics)}*`;
    case "array":
      return `${written(node.element, generics)}[${node.length.kind === "integer" ? node.length.value : "…"}]`;
    case "tuple":
      return `(${list(node.parts)})`;
    case "function":
      return `fn(${list(node.parameters)}) ${node.result ? written(node.result, generics) : "void"}`;
    case "struct":
      return `struct { ${writtenMembers(node.fields, [], generics).join(", ")} }`;
    case "enum":
      return `enum { ${writtenMembers([], node.variants, generics).join(", ")} }`;
    case "typeof":
      return "@typeof(…)";
  }
}
