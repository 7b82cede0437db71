import type { Field, PrimitiveKind, Type } from "@pkg/compiler";
import { commentBefore } from "./comments.ts";
import { Definitions, type TypeOrigins } from "./definitions.ts";
import { methodType } from "./functions.ts";
import {
  annotationOf,
  initialType,
  literalType,
  MemberReader,
  type Members,
  type Property,
} from "./members.ts";
import { isValue, type Symbols } from "./symbols.ts";
import {
  bindingOf,
  contextOf,
  DYNAMIC,
  isTerm,
  literalOf,
  MAX_DEPTH,
  type Reference,
  referenceOf,
  type Term,
} from "./terms.ts";
import { branchesOf, join, unionOf } from "./unions.ts";

const KEYWORDS: Readonly<Record<string, PrimitiveKind | undefined>> = {
  TSStringKeyword: "string",
  TSTemplateLiteralType: "string",
  TSNumberKeyword: "number",
  TSBooleanKeyword: "bool",
  TSVoidKeyword: "unit",
  TSUndefinedKeyword: "unit",
  TSNeverKeyword: "unit",
};

const SCALARS: readonly string[] = ["string", "number", "int", "float", "bool"];

/** How many pieces of generic types are expanded for one export or definition, and how deep any type goes. */
const MAX_STEPS = 1500;
const MAX_NESTING = 60;

/** Turns type syntax into the neutral model. Whatever has no place there becomes `dynamic`. */
export class TypeReader {
  readonly symbols: Symbols;
  readonly members: MemberReader;
  readonly definitions: Definitions;
  /** How many pieces of type syntax have been read. */
  work = 0;
  #steps = 0;
  #nesting = 0;

  constructor(symbols: Symbols, origins: TypeOrigins) {
    this.symbols = symbols;
    this.members = new MemberReader(symbols);
    this.definitions = new Definitions(this, origins);
  }

  renewBudget(): void {
    this.#steps = 0;
  }

  type(term: Term | Type): Type {
    if (!isTerm(term)) return term;
    this.work++;
    const keyword = KEYWORDS[term.node.type];
    if (keyword) return { kind: keyword };
    const { depth } = term.context;
    if (depth > MAX_DEPTH || this.#nesting > MAX_NESTING || (depth > 1 && ++this.#steps > MAX_STEPS))
      return DYNAMIC;
    this.#nesting++;
    const type = this.#compound(term);
    this.#nesting--;
    return type;
  }

  /** The type of a parameter or field, which if it is optional need not say `undefined` again. */
  slotType(term: Term, optional: boolean): Type {
    return optional && term.node.type === "TSUnionType"
      ? unionOf(branchesOf(term, this), this, true)
      : this.type(term);
  }

  propertyType({ type, signatures, optional, at }: Property): Type {
    if (type === undefined) return methodType(signatures, this, true);
    const read = isTerm(type) ? this.slotType(type, optional) : type;
    const effects =
      read.kind === "function" && at && commentBefore(at.context.scope.file.text, at.start).effects;
    return effects ? { ...read, effects } : read;
  }

  fields({ properties }: Members): Field[] {
    return [...properties].map(([name, property]) => {
      const type = this.propertyType(property);
      return property.optional ? { name, type, optional: true } : { name, type };
    });
  }

  /** The model has no type that is both a function and an object, or both a record and a dictionary. */
  objectType(members: Members | undefined): Type {
    if (!members || (members.constructors.length > 0 && members.calls.length === 0)) return DYNAMIC;
    const { properties, calls, index } = members;
    if (properties.size > 0)
      return calls.length > 0 || index ? DYNAMIC : { kind: "object", fields: this.fields(members) };
    if (calls.length > 0) return methodType(calls, this, false);
    return index ? { kind: "dictionary", value: this.type(index) } : DYNAMIC;
  }

  #compound(term: Term): Type {
    const { node, context } = term;
    const part = (inner: Term["node"]): Type => this.type({ node: inner, context });
    const bound = bindingOf(term);
    if (bound) return this.type(bound);
    switch (node.type) {
      case "TSLiteralType":
        return literalType(node.literal);
      case "TSTypePredicate":
        return { kind: node.asserts ? "unit" : "bool" };
      case "TSArrayType":
        return { kind: "list", element: part(node.elementType) };
      case "TSTupleType": {
        const elements = node.elementTypes.map((each) =>
          part(each.type === "TSNamedTupleMember" ? each.elementType : each),
        );
        const element = join(elements);
        return {
          kind: "list",
          element: element.kind === "union" || elements.length === 0 ? DYNAMIC : element,
        };
      }
      case "TSTypeOperator":
        return node.operator === "readonly" ? part(node.typeAnnotation) : DYNAMIC;
      case "TSUnionType":
        return unionOf(branchesOf(term, this), this);
      case "TSIntersectionType":
        // A brand, as in `string & { __brand: "Id" }`, is nothing at run time.
        return (
          node.types
            .flatMap((each) => (each.type in KEYWORDS ? part(each) : []))
            .find(({ kind }) => SCALARS.includes(kind)) ?? this.objectType(this.members.of(term))
        );
      case "TSIndexedAccessType": {
        const key = literalOf({ node: node.indexType, context }, this.symbols);
        const owner = { node: node.objectType, context: { ...context, depth: context.depth + 1 } };
        const property = typeof key === "string" ? this.members.of(owner)?.properties.get(key) : undefined;
        return property && !property.optional ? this.propertyType(property) : DYNAMIC;
      }
      case "TSTypeQuery": {
        const found = this.symbols.resolveOrGlobal(node.exprName, context.scope, isValue);
        const variable = found.find((each) => each.node.type === "VariableDeclarator" && !each.property);
        if (variable?.node.type !== "VariableDeclarator") return this.objectType(this.members.of(term));
        const inside = { ...contextOf(variable.scope), depth: context.depth + 1 };
        return this.type(annotationOf(variable.node.id, inside) ?? initialType(variable.node));
      }
      case "TSTypeLiteral":
      case "TSFunctionType":
        return this.objectType(this.members.of(term));
      default: {
        const reference = referenceOf(term, this.symbols);
        return reference ? this.#reference(reference) : DYNAMIC;
      }
    }
  }

  /** Other packages have types named `Descriptor` too, so that name counts only with the fields of pkg's. */
  #isDescriptor(reference: Reference): boolean {
    if (reference.arguments.length !== 1) return false;
    if (reference.name !== "Descriptor") return reference.name === "TypeDescriptor";
    const properties = this.members.ofReference(reference, DYNAMIC)?.properties;
    return ["type", "definitions"].every((field) => properties?.has(field));
  }

  #reference(reference: Reference): Type {
    const { name, declarations } = reference;
    const argument = (index: number): Type => this.type(reference.arguments[index] ?? DYNAMIC);
    if (declarations[0]?.node.type === "TSTypeAliasDeclaration") {
      if (name === "Int") return { kind: "int" };
      if (name === "Float") return { kind: "float" };
    }
    if (this.#isDescriptor(reference)) return { kind: "descriptor", of: argument(0) };
    if (declarations.length > 0) return this.definitions.typeOf(reference);
    switch (name) {
      case "Array":
      case "ReadonlyArray":
        return { kind: "list", element: argument(0) };
      case "Map":
      case "ReadonlyMap":
        return { kind: "map", key: argument(0), value: argument(1) };
      case "Uint8Array":
      case "Buffer":
      case "NonSharedBuffer":
        return { kind: "bytes" };
      case "Readonly":
      case "NoInfer":
        return argument(0);
      default:
        return this.objectType(this.members.ofReference(reference, DYNAMIC));
    }
  }
}
