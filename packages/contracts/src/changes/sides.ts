import type { ModuleInterface, Type, TypeDefinition, TypeId } from "@pkg/compiler";

/** One version of an entry. */
export interface Side {
  readonly packageName: string;
  readonly module: ModuleInterface;
}

export interface Sides {
  readonly before: Side;
  readonly after: Side;
}

export function definitionOf({ module }: Side, id: TypeId): TypeDefinition | undefined {
  return Object.hasOwn(module.types, id) ? module.types[id] : undefined;
}

/** Sees through aliases. One that leads back to itself stays a name. */
export function resolve(side: Side, type: Type): Type {
  const seen = new Set<TypeId>();
  let resolved = type;
  while (resolved.kind === "named" && !seen.has(resolved.id)) {
    seen.add(resolved.id);
    const definition = definitionOf(side, resolved.id);
    if (definition?.kind !== "alias") break;
    resolved = definition.type;
  }
  return resolved;
}

/** The declared name in the id of a type or an effect. */
export function nameIn(id: string): string {
  return id.slice(id.indexOf("#") + 1);
}

/** The package that declares a type, where that is not the one being compared. */
export function foreignOwner({ packageName }: Side, id: TypeId): string | undefined {
  const owner = id.split("/", id.startsWith("@") ? 2 : 1).join("/");
  return owner === packageName ? undefined : owner;
}

const SHOWN_LEVELS = 3;

/** A short form for messages, the same for every language. */
export function typeText(type: Type, levels: number = SHOWN_LEVELS): string {
  if (levels === 0) return "…";
  const text = (part: Type): string => typeText(part, levels - 1);
  switch (type.kind) {
    case "list":
      return `list<${text(type.element)}>`;
    case "map":
      return `map<${text(type.key)}, ${text(type.value)}>`;
    case "dictionary":
    case "option":
      return `${type.kind}<${text(type.value)}>`;
    case "result":
      return `result<${text(type.value)}, ${text(type.error)}>`;
    case "union":
      return type.members.map(text).join(" | ");
    case "named":
      return nameIn(type.id);
    case "parameter":
      return type.name;
    default:
      return type.kind;
  }
}
