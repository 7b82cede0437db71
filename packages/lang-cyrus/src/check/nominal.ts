// The versions of structs, enums and interfaces, one for each list of type arguments.
import { quote } from "@pkg/diagnostics";
import { MAX_INSTANCES, MAX_VALUE_SIZE } from "../limits.ts";
import { INTEROP_MODULE } from "../modules/standard.ts";
import type * as Ast from "../syntax/ast.ts";
import {
  ANY,
  collectionOf,
  ERROR,
  type Field,
  hasError,
  isKnown,
  isText,
  type Members,
  type NominalType,
  spell,
  type Type,
  variantKey,
} from "../types/model.ts";
import { checkBounds, checkImplementations } from "./interfaces.ts";
import { resolveType } from "./resolve-type.ts";
import type { Scope } from "./scope.ts";
import { pathOf, type TypeSymbol } from "./symbols.ts";

const NO_MEMBERS: Members = { fields: [], variants: [] };

export function instantiate(scope: Scope, node: Ast.Node, symbol: TypeSymbol, args: readonly Type[]): Type {
  if (symbol.namespace.unit.key === INTEROP_MODULE) return interopType(scope, node, symbol, args);
  const { types, pending } = scope.checker;
  const known = types.get(spellInstance(symbol, args).id);
  if (known) return known;
  if (types.size >= MAX_INSTANCES) scope.refuse(node, `this module needs more than ${MAX_INSTANCES} types`);
  const type = newInstance(scope, node, symbol, args);
  types.set(type.id, type);
  if (isKnown(type) && !hasError(type)) {
    pending.push(() => {
      const home = scopeOfType(scope, node, type);
      const place = home.isOwn ? symbol.declaration.name : node;
      if (sizeOf(home, place, type) > MAX_VALUE_SIZE)
        home.refuse(place, `this holds more than ${MAX_VALUE_SIZE} values`);
      checkBounds(scope, node, home, symbol.declaration.typeParameters);
      if (home.isOwn) checkImplementations(home, type);
    });
  }
  return type;
}

function spellInstance(symbol: TypeSymbol, args: readonly Type[]): { id: string; name: string } {
  const { id, name } = spell(args, (texts) => (texts.length > 0 ? `<${texts.join(", ")}>` : ""));
  return {
    id: `${symbol.namespace.unit.key}#${pathOf(symbol).join("::")}${id}`,
    name: symbol.declaration.name.text + name,
  };
}

/** Not shared: for arguments that say how they look outside Cyrus, which their ids do not. */
export function newInstance(
  scope: Scope,
  node: Ast.Node,
  origin: TypeSymbol,
  args: readonly Type[],
): NominalType {
  const { kind, isUnnamed } = origin.declaration;
  let members: Members | undefined;
  const resolve = (): Members => {
    // A field whose type is the `@typeof` of another field must not ask again.
    members = NO_MEMBERS;
    members = resolveMembers(scopeOfType(scope, node, type), origin.declaration);
    return members;
  };
  const type: NominalType = {
    kind,
    ...spellInstance(origin, args),
    origin,
    args,
    isUnnamed,
    members: () => members ?? resolve(),
  };
  return type;
}

function interopType(scope: Scope, node: Ast.Node, { declaration }: TypeSymbol, args: readonly Type[]): Type {
  const [key = ANY] = args;
  if (declaration.name.text === "Any") return ANY;
  if (declaration.name.text === "List") return collectionOf("list", args);
  if (isMapKey(key) || !isKnown(key) || hasError(key)) return collectionOf("map", args);
  const message = `the key of a map is an integer, a bool or a string, not ${quote(key.name)}`;
  return scope.error("type-mismatch", node, { message }).type;
}

export function isMapKey(type: Type): boolean {
  return type.kind === "int" || type.kind === "float" || type.kind === "bool" || isText(type);
}

export function bindingsOf({ origin, args }: NominalType): Map<string, Type> {
  return new Map(
    origin?.declaration.typeParameters.map(({ name }, index) => [name.text, args[index] ?? ERROR]),
  );
}

export function scopeOfType(scope: Scope, node: Ast.Node, type: NominalType): Scope {
  const namespace = type.origin?.namespace ?? scope.setting.namespace;
  return scope.visit(node, { namespace, bindings: bindingsOf(type), self: type });
}

export function resolveMembers(
  scope: Scope,
  node: Pick<Ast.TypeDeclaration, "fields" | "variants" | "tagType" | "isUnnamed">,
): Members {
  const resolve = (fields: readonly Ast.Field[], isPayload: boolean): Field[] =>
    withoutDuplicates(scope, fields).map(({ name: { text }, type, isPublic }) => ({
      name: text,
      key: isPayload ? variantKey(text) : text,
      type: resolveType(scope, type),
      isPublic: isPublic || isPayload || node.isUnnamed,
    }));
  const type = node.tagType && resolveType(scope, node.tagType);
  const variants = withoutDuplicates(scope, node.variants).map(({ name, fields, value }) => ({
    name: name.text,
    fields: resolve(fields, true),
    value: value && { node: value, scope, type },
  }));
  return { fields: resolve(node.fields, false), variants };
}

export function withoutDuplicates<Item extends { readonly name: Ast.Name }>(
  scope: Scope,
  items: readonly Item[],
): Item[] {
  const seen = new Set<string>();
  return items.filter(({ name }) => {
    if (seen.has(name.text)) scope.duplicate(name);
    return seen.size < seen.add(name.text).size;
  });
}

const sizes = new WeakMap<Type, number | "measuring">();

/** How many single values it holds. A type that holds itself is reported. */
export function sizeOf(scope: Scope, node: Ast.Node, type: Type): number {
  const known = sizes.get(type);
  if (known === "measuring") {
    scope.error("invalid-declaration", node, {
      message: `${quote(type.name)} holds itself, so it has no size`,
      hint: `hold a pointer instead, ${quote(`${type.name}*`)}`,
    });
    return 0;
  }
  if (known !== undefined) return known;
  const total = (parts: readonly Type[]): number =>
    parts.reduce((sum, part) => sum + sizeOf(scope, node, part), 0);
  const measure = (): number => {
    if (type.kind === "array") return type.length * Math.max(1, total([type.element]));
    if (type.kind === "tuple") return total(type.parts);
    if ((type.kind !== "struct" && type.kind !== "enum") || type.foreign || !isKnown(type)) return 1;
    const { fields, variants } = type.members();
    return total([...fields, ...variants.flatMap((variant) => variant.fields)].map((field) => field.type));
  };
  sizes.set(type, "measuring");
  const size = scope.deeper(node, measure) ?? 0;
  sizes.set(type, size);
  return size;
}
