import type { ModuleInterface, Type, TypeDefinition, TypeId } from "@pkg/compiler";
import type { TSEnumDeclaration } from "oxc-parser";
import { digest } from "../text.ts";
import { commentBefore } from "./comments.ts";
import { literalType } from "./members.ts";
import { type Declaration, qualifiedName } from "./scope.ts";
import { DYNAMIC, instantiate, type Reference, type Term, typeParametersOf } from "./terms.ts";
import type { TypeReader } from "./types.ts";
import { join, variantsOf } from "./unions.ts";

export interface TypeOrigins {
  idOf(file: string, name: string): TypeId;
  /** Whether the file belongs to the package whose interface is being written, all of whose types are kept. */
  isOwn(file: string): boolean;
  /** The interfaces that the declarations in this file may have been written from. */
  interfacesBehind(file: string): readonly ModuleInterface[];
}

interface Pending {
  readonly name: string;
  readonly reference: Reference;
  readonly isBorrowed: boolean;
}

/** Types of other packages, and uses of generic types, are `dynamic` past these counts. */
const MAX_BORROWED = 600;
const MAX_INSTANCES = 200;
/** A generic type may mention ever larger uses of itself, so only this many generations get a name. */
const MAX_GENERATIONS = 3;
const MAX_INLINED_MEMBERS = 24;
/** The pieces of type syntax that are read for other packages' types, before the rest are left `dynamic`. */
const MAX_BORROWED_WORK = 25_000;

/** The named types of one interface. They are defined breadth first, so that the limits cut off the farthest. */
export class Definitions {
  readonly #reader: TypeReader;
  readonly #origins: TypeOrigins;
  readonly #pending = new Map<TypeId, Pending>();
  readonly #defined = new Map<TypeId, TypeDefinition>();
  readonly #foreign = new Set<ModuleInterface>();
  readonly #inlining = new Set<Declaration["node"]>();
  #borrowed = 0;
  #instances = 0;

  constructor(reader: TypeReader, origins: TypeOrigins) {
    this.#reader = reader;
    this.#origins = origins;
  }

  typeOf(reference: Reference): Type {
    const [first] = reference.declarations;
    if (!first) return DYNAMIC;
    if (typeParametersOf(first.node).length === 0) return this.named(reference.declarations);
    const aliased = aliasedBy(first, reference);
    // An alias such as `Result<T, E>` is only a way of writing a type; a sum needs a name.
    if (aliased && !variantsOf(aliased, this.#reader)) return this.#reader.type(aliased);
    if (reference.arguments.length === 0) return this.named(reference.declarations);

    const given = reference.arguments.map((argument) => this.#reader.type(argument));
    if (given.every(({ kind }) => kind === "dynamic") && !hasDefaults(first))
      return this.named(reference.declarations);
    if (JSON.stringify(given).includes('"kind":"parameter"')) return this.#inlined(reference, first, aliased);
    const suffix = `<${given.map(labelOf).join(", ")}>`;
    const id = this.#idOf(first) + suffix;
    if (!this.#pending.has(id)) {
      if (reference.depth >= MAX_GENERATIONS || ++this.#instances > MAX_INSTANCES) return DYNAMIC;
      const isBorrowed = !this.#origins.isOwn(first.scope.file.path);
      this.#pending.set(id, { name: first.name + suffix, reference, isBorrowed });
    }
    return { kind: "named", id };
  }

  /** A declared type, with no type arguments. One that is exported is defined whatever the limits. */
  named(declarations: readonly Declaration[], { exported = false } = {}): Type {
    const [first] = declarations;
    if (!first) return DYNAMIC;
    const { path: file, text } = first.scope.file;
    const { typeId } = commentBefore(text, first.start);
    const id = typeId ?? this.#idOf(first);
    const original =
      typeId && this.#origins.interfacesBehind(file).find(({ types }) => Object.hasOwn(types, id));
    if (original) {
      this.#foreign.add(original);
    } else if (!this.#pending.has(id)) {
      const isBorrowed = !this.#origins.isOwn(file);
      if (!exported && isBorrowed && ++this.#borrowed > MAX_BORROWED) return DYNAMIC;
      const reference = { name: first.name, declarations, arguments: [], depth: 0 };
      this.#pending.set(id, { name: first.name, reference, isBorrowed });
    }
    return { kind: "named", id };
  }

  /** Notes that the effects of a function may be declared in these interfaces. */
  borrowFrom(file: string): readonly ModuleInterface[] {
    const interfaces = this.#origins.interfacesBehind(file);
    for (const each of interfaces) this.#foreign.add(each);
    return interfaces;
  }

  /** Defines every type that was named so far, and those that they name. */
  definePending(): void {
    const reader = this.#reader;
    let budget = MAX_BORROWED_WORK;
    for (const [id, { name, reference, isBorrowed }] of this.#pending) {
      if (this.#defined.has(id)) continue;
      const before = reader.work;
      reader.renewBudget();
      const isCutOff = isBorrowed && budget < 0;
      this.#defined.set(
        id,
        isCutOff ? { name, kind: "alias", type: DYNAMIC } : this.#define(id, name, reference),
      );
      if (isBorrowed) budget -= reader.work - before;
    }
  }

  /** It may give more than the exports lead to. */
  finish(): Pick<ModuleInterface, "types" | "effects"> {
    this.definePending();
    const foreign = [...this.#foreign];
    return {
      types: Object.fromEntries([...foreign.flatMap(({ types }) => Object.entries(types)), ...this.#defined]),
      effects: Object.fromEntries(foreign.flatMap(({ effects }) => Object.entries(effects))),
    };
  }

  #idOf(declaration: Declaration): TypeId {
    return this.#origins.idOf(declaration.scope.file.path, qualifiedName(declaration));
  }

  #define(id: TypeId, name: string, reference: Reference): TypeDefinition {
    const reader = this.#reader;
    const [first] = reference.declarations;
    if (first?.node.type === "TSEnumDeclaration") return { name, kind: "alias", type: enumType(first.node) };
    const aliased = first && aliasedBy(first, reference);
    const variants = aliased && variantsOf(aliased, reader);
    if (variants) return { name, kind: "sum", variants: variants() };
    const marker = aliased && { Int: "int" as const, Float: "float" as const }[name];
    if (marker) return { name, kind: "alias", type: { kind: marker } };
    const type = aliased
      ? reader.type(aliased)
      : reader.objectType(reader.members.ofReference(reference, { kind: "named", id }));
    return type.kind === "object"
      ? { name, kind: "shape", fields: type.fields }
      : { name, kind: "alias", type };
  }

  /** A definition cannot mention a function's type parameter, so such a use is written out in place. */
  #inlined(reference: Reference, { node }: Declaration, aliased: Term | undefined): Type {
    if (this.#inlining.has(node) || this.#inlining.size >= 2) return DYNAMIC;
    this.#inlining.add(node);
    const members = aliased ? undefined : this.#reader.members.ofReference(reference, DYNAMIC);
    const isSmall = members !== undefined && members.properties.size <= MAX_INLINED_MEMBERS;
    const type = aliased
      ? this.#reader.type(aliased)
      : this.#reader.objectType(isSmall ? members : undefined);
    this.#inlining.delete(node);
    return type;
  }
}

function aliasedBy(declaration: Declaration, reference: Reference): Term | undefined {
  const { node } = declaration;
  if (node.type !== "TSTypeAliasDeclaration") return undefined;
  return { node: node.typeAnnotation, context: instantiate(declaration, reference) };
}

function hasDefaults({ node }: Declaration): boolean {
  return typeParametersOf(node).some((parameter) => parameter.default);
}

export function enumType(node: TSEnumDeclaration): Type {
  return join(
    node.body.members.map(({ initializer }) => (initializer ? literalType(initializer) : { kind: "number" })),
  );
}

/** Readable where it can be, and different for different types. */
function labelOf(type: Type): string {
  if (type.kind === "named" && type.id.length <= 80) return type.id;
  if (type.kind === "list") return `${labelOf(type.element)}[]`;
  return Object.keys(type).length === 1
    ? type.kind
    : `${type.kind}:${digest(JSON.stringify(type)).slice(0, 8)}`;
}
