import type { Type } from "@pkg/compiler";
import type { Class, Node } from "oxc-parser";
import type { Declaration } from "./scope.ts";
import { isValue, type Symbols } from "./symbols.ts";
import {
  alternativesOf,
  type Context,
  contextOf,
  DYNAMIC,
  instantiate,
  literalOf,
  MAX_DEPTH,
  type Reference,
  referenceOf,
  type Term,
  unalias,
} from "./terms.ts";

/** A function's syntax, and where the comment on it ends. */
export interface Signature extends Term {
  readonly start: number;
}

export interface Property {
  readonly optional: boolean;
  /** None for a method. */
  readonly type: Term | Type | undefined;
  readonly signatures: readonly Signature[];
  /** Where it is written, for its comment. */
  readonly at?: Signature;
}

/** What can be done with a value of an object type, inherited members included. */
export interface Members {
  readonly properties: Map<string, Property>;
  readonly calls: Signature[];
  readonly constructors: Signature[];
  /** The type of the values under `[key: string]`. */
  index?: Term;
}

const ONLY_SYMBOL_MEMBERS = /^(Async)?(Iterable|Disposable)$/;
const ERROR = /^(Type|Range|Syntax)?Error$/;

export function noMembers(): Members {
  return { properties: new Map(), calls: [], constructors: [] };
}

/** Gives `undefined` for what is no object type, or has members that cannot be known. */
export class MemberReader {
  readonly #symbols: Symbols;

  constructor(symbols: Symbols) {
    this.#symbols = symbols;
  }

  of(term: Term): Members | undefined {
    const resolved = unalias(term, this.#symbols);
    const { node, context } = resolved;
    if (context.depth > MAX_DEPTH) return undefined;
    const signature = { ...resolved, start: node.start };
    switch (node.type) {
      case "TSTypeLiteral":
        return addElements(noMembers(), node.members, context);
      case "TSFunctionType":
        return { ...noMembers(), calls: [signature] };
      case "TSConstructorType":
        return { ...noMembers(), constructors: [signature] };
      case "TSIntersectionType":
        return merge(node.types.map((part) => this.of({ node: part, context })));
      case "TSTypeQuery":
        return this.ofValue(
          this.#symbols.resolveOrGlobal(node.exprName, context.scope, isValue),
          context.depth + 1,
        );
      default: {
        const reference = referenceOf(resolved, this.#symbols);
        return reference && this.ofReference(reference, term);
      }
    }
  }

  /** `self` is what `this` means in the members. */
  ofReference(reference: Reference, self: Term | Type): Members | undefined {
    if (reference.depth > MAX_DEPTH) return undefined;
    if (reference.declarations.length === 0) return this.#ofBuiltIn(reference);
    const inherited: (Members | undefined)[] = [];
    const own = noMembers();
    for (const declaration of reference.declarations) {
      const { node } = declaration;
      const inside = instantiate(declaration, reference);
      if (node.type === "TSTypeAliasDeclaration")
        return this.of({ node: node.typeAnnotation, context: inside });
      if (node.type !== "TSInterfaceDeclaration" && node.type !== "ClassDeclaration") return undefined;
      const context = { ...inside, bindings: new Map(inside.bindings).set("this", self) };
      const bases =
        node.type === "TSInterfaceDeclaration"
          ? node.extends.map((base) => ({ node: base, context }))
          : superTerms(node, context);
      for (const base of bases) {
        const baseReference = referenceOf(base, this.#symbols);
        inherited.push(baseReference && this.ofReference(baseReference, self));
      }
      const elements: readonly Node[] = node.body.body;
      addElements(
        own,
        elements.filter((element) => !("static" in element && element.static)),
        context,
      );
    }
    return merge([...inherited, own]);
  }

  /** The members of a function or variable, as `typeof name` has them. */
  ofValue(declarations: readonly Declaration[], depth = 0): Members | undefined {
    const parts = declarations.map(({ node, scope, start, body, property }): Members | undefined => {
      const context = { ...contextOf(scope), depth };
      if (property !== undefined) return undefined;
      if (node.type === "TSDeclareFunction") return { ...noMembers(), calls: [{ node, context, start }] };
      if (node.type === "VariableDeclarator") {
        const type = annotationOf(node.id, context);
        return type && this.of(type);
      }
      // What a namespace adds to a function is reached by importing it by name.
      return body && declarations.some((each) => !each.body) ? noMembers() : undefined;
    });
    if (parts.length === 0) return undefined;
    const merged = merge(parts);
    return merged && { ...merged, calls: parts.flatMap((part) => part?.calls ?? []) };
  }

  /** A class's constructors, its own or inherited. None where `new` is not allowed. */
  constructorsOf(reference: Reference): Signature[] | "implicit" | "unknown" {
    const declaration = reference.declarations.find(({ node }) => node.type === "ClassDeclaration");
    if (declaration?.node.type !== "ClassDeclaration" || reference.depth > MAX_DEPTH) return "unknown";
    const context = instantiate(declaration, reference);
    const own = declaration.node.body.body.filter((each) => "kind" in each && each.kind === "constructor");
    if (own.length > 0) {
      return own.flatMap((each) =>
        "value" in each && each.value && isPublic(each)
          ? [{ node: each.value, context, start: each.start }]
          : [],
      );
    }
    const [base] = superTerms(declaration.node, context);
    const baseReference = base && referenceOf(base, this.#symbols);
    return baseReference ? this.constructorsOf(baseReference) : "implicit";
  }

  #ofBuiltIn({ name, arguments: [subject, keys] }: Reference): Members | undefined {
    if (ONLY_SYMBOL_MEMBERS.test(name)) return noMembers();
    if (ERROR.test(name)) return withProperties(["name", "message"], { kind: "string" });
    const names = (term: Term): unknown[] =>
      alternativesOf(term, this.#symbols).map((each) => literalOf(each, this.#symbols));
    const areKnown = (list: unknown[]): list is string[] => list.every((each) => typeof each === "string");
    if (name === "Record" && subject && keys) {
      const listed = names(subject);
      return areKnown(listed) ? withProperties(listed, keys) : { ...noMembers(), index: keys };
    }
    const members =
      subject && /^(Partial|Required|Readonly|Pick|Omit)$/.test(name) ? this.of(subject) : undefined;
    const chosen = keys ? names(keys) : [];
    if (!members || !areKnown(chosen)) return undefined;
    for (const [key, property] of members.properties) {
      if (keys && chosen.includes(key) !== (name === "Pick")) members.properties.delete(key);
      if (name === "Partial" || name === "Required") {
        members.properties.set(key, { ...property, optional: name === "Partial" });
      }
    }
    return members;
  }
}

export function annotationOf(node: Node, context: Context): Term | undefined {
  const annotation = "typeAnnotation" in node ? node.typeAnnotation : undefined;
  return annotation?.type === "TSTypeAnnotation" ? { node: annotation.typeAnnotation, context } : undefined;
}

export function addElements(members: Members, elements: readonly Node[], context: Context): Members {
  for (const element of elements) {
    const at = { node: element, context, start: element.start };
    if (element.type === "TSCallSignatureDeclaration") members.calls.push(at);
    if (element.type === "TSConstructSignatureDeclaration") members.constructors.push(at);
    if (element.type === "TSIndexSignature") members.index = annotationOf(element, context);
    const name =
      "computed" in element && "key" in element && !element.computed ? keyOf(element.key) : undefined;
    const kind = "kind" in element ? element.kind : "property";
    if (name === undefined || kind === "constructor" || kind === "set" || !isPublic(element)) continue;
    const optional = "optional" in element && element.optional === true;
    const callable =
      kind !== "property" && "value" in element && element.value ? (element.value as Node) : element;
    if (kind === "method") {
      const signatures = [...(members.properties.get(name)?.signatures ?? []), { ...at, node: callable }];
      members.properties.set(name, { optional, type: undefined, signatures, at });
    } else {
      const type = kind === "get" ? resultOf({ node: callable, context }) : annotationOf(element, context);
      members.properties.set(name, { optional, type: type ?? initialType(element), signatures: [], at });
    }
  }
  return members;
}

export function resultOf({ node, context }: Term): Term | undefined {
  const annotation = "returnType" in node ? node.returnType : undefined;
  return annotation ? { node: annotation.typeAnnotation, context } : undefined;
}

/** A constant is declared by its value, as in `const limit = 10`. */
export function initialType(node: Node): Type {
  const value = node.type === "PropertyDefinition" ? node.value : "init" in node ? node.init : undefined;
  return value ? literalType(value) : DYNAMIC;
}

export function literalType(node: Node): Type {
  if (node.type === "UnaryExpression") return literalType(node.argument);
  if (node.type === "TemplateLiteral") return { kind: "string" };
  const kind = node.type === "Literal" ? typeof node.value : undefined;
  if (kind === "boolean") return { kind: "bool" };
  return kind === "string" || kind === "number" ? { kind } : DYNAMIC;
}

function superTerms({ superClass, superTypeArguments, start, end }: Class, context: Context): Term[] {
  if (!superClass) return [];
  const typeArguments = superTypeArguments ?? null;
  return [
    { node: { type: "TSInterfaceHeritage", expression: superClass, typeArguments, start, end }, context },
  ];
}

function keyOf(key: Node): string | undefined {
  if (key.type === "Identifier") return key.name;
  return key.type === "Literal" ? String(key.value) : undefined;
}

function isPublic(element: Node): boolean {
  return !("accessibility" in element) || (element.accessibility ?? "public") === "public";
}

function withProperties(names: readonly string[], type: Term | Type): Members {
  const properties = new Map(names.map((name) => [name, { optional: false, type, signatures: [] }]));
  return { ...noMembers(), properties };
}

/** Later parts replace the members of earlier ones. */
function merge(parts: readonly (Members | undefined)[]): Members | undefined {
  const merged = noMembers();
  for (const part of parts) {
    if (!part) return undefined;
    for (const [name, property] of part.properties) merged.properties.set(name, property);
    merged.calls.unshift(...part.calls);
    merged.constructors.unshift(...part.constructors);
    merged.index = part.index ?? merged.index;
  }
  return merged;
}
