import type { Type } from "@pkg/compiler";
import type { Node, TSTypeParameterDeclaration } from "oxc-parser";
import { commentBefore } from "./comments.ts";
import type { Declaration, Scope } from "./scope.ts";
import { isType, type Symbols } from "./symbols.ts";

/** A piece of type syntax, with what its names mean. */
export interface Term {
  readonly node: Node;
  readonly context: Context;
}

export interface Context {
  readonly scope: Scope;
  /** What type parameters, and `this`, stand for. */
  readonly bindings: ReadonlyMap<string, Term | Type>;
  /** How many generic types were expanded on the way here. */
  readonly depth: number;
}

/** A use of a named type. With no declarations it is one of TypeScript's own, or unknown. */
export interface Reference {
  readonly name: string;
  readonly declarations: readonly Declaration[];
  readonly arguments: readonly Term[];
  readonly depth: number;
}

export const DYNAMIC: Type = { kind: "dynamic" };
export const MAX_DEPTH = 8;

/** Aliases whose name, rather than their definition, says what they are. */
const MARKER_TYPES: readonly string[] = ["Int", "Float", "TypeDescriptor"];

const NO_BINDINGS: Context["bindings"] = new Map();

export function contextOf(scope: Scope): Context {
  return { scope, bindings: NO_BINDINGS, depth: 0 };
}

export function isTerm(value: Term | Type): value is Term {
  return "node" in value;
}

export function typeParametersOf(node: Node): TSTypeParameterDeclaration["params"] {
  return ("typeParameters" in node && node.typeParameters?.params) || [];
}

/** The context inside a declaration, given the arguments of a reference to it. */
export function instantiate(
  { node, scope }: Declaration,
  reference: Pick<Reference, "arguments" | "depth">,
): Context {
  const bindings = new Map<string, Term | Type>();
  const depth = reference.depth + 1;
  for (const [index, parameter] of typeParametersOf(node).entries()) {
    const earlier = { scope, bindings: new Map(bindings), depth };
    const fallback = parameter.default ? { node: parameter.default, context: earlier } : DYNAMIC;
    bindings.set(parameter.name.name, reference.arguments[index] ?? fallback);
  }
  return { scope, bindings, depth };
}

/** What a type parameter stands for, where the term is one. */
export function bindingOf({ node, context }: Term): Term | Type | undefined {
  if (node.type === "TSThisType") return context.bindings.get("this") ?? DYNAMIC;
  const isName = node.type === "TSTypeReference" && node.typeName.type === "Identifier";
  return isName && node.typeName.type === "Identifier" ? context.bindings.get(node.typeName.name) : undefined;
}

const BUILT_IN =
  /^(Promise(Like)?|(Readonly)?(Array|Map|Set)|Record|Uint8Array|(NonShared)?Buffer|Error|Partial|Required|Readonly|Pick|Omit)$/;

export function referenceOf(term: Term, symbols: Symbols): Reference | undefined {
  const { node, context } = term;
  let name: Node | null | undefined;
  if (node.type === "TSTypeReference") name = node.typeName;
  if (node.type === "TSImportType") name = node;
  if (node.type === "TSInterfaceHeritage") name = node.expression;
  if (!name || bindingOf(term)) return undefined;
  const written = name.type === "Identifier" ? name.name : "";
  // A project may add to the global `Array`, and that leaves it an array.
  const found = BUILT_IN.test(written)
    ? symbols.resolve(name, context.scope, isType)
    : symbols.resolveOrGlobal(name, context.scope, isType);
  const declarations = found.filter(({ unread, property }) => !unread && !property);
  const given = ("typeArguments" in node && node.typeArguments?.params) || [];
  return {
    name: declarations[0]?.name ?? (found.length > 0 ? "" : written),
    declarations,
    arguments: given.map((argument) => ({ node: argument, context })),
    depth: context.depth,
  };
}

/** Looks through type parameters and aliases to the syntax that says what kind of type this is. */
export function unalias(term: Term, symbols: Symbols): Term {
  let current = term;
  while (current.context.depth <= MAX_DEPTH * 2) {
    const bound = bindingOf(current);
    const reference = bound ? undefined : referenceOf(current, symbols);
    const [declaration] = reference?.declarations ?? [];
    if (bound && isTerm(bound)) {
      current = bound;
    } else if (reference && declaration?.node.type === "TSTypeAliasDeclaration" && !isOpaque(declaration)) {
      current = { node: declaration.node.typeAnnotation, context: instantiate(declaration, reference) };
    } else {
      break;
    }
  }
  return current;
}

function isOpaque({ name, scope, start }: Declaration): boolean {
  return MARKER_TYPES.includes(name) || commentBefore(scope.file.text, start).typeId !== undefined;
}

/** The members of a union, however it is nested; any other type alone. */
export function alternativesOf(term: Term, symbols: Symbols, budget = { left: 500 }): Term[] {
  const { node, context } = unalias(term, symbols);
  if (node.type !== "TSUnionType" || context.depth > MAX_DEPTH || --budget.left < 0) return [term];
  return node.types.flatMap((member) => alternativesOf({ node: member, context }, symbols, budget));
}

export function literalOf(term: Term | undefined, symbols: Symbols): unknown {
  const node = term && unalias(term, symbols).node;
  return node?.type === "TSLiteralType" && node.literal.type === "Literal" ? node.literal.value : undefined;
}

/** `T`, where the term is `Promise<T>`. */
export function promisedBy(term: Term, symbols: Symbols): Term | undefined {
  const reference = referenceOf(unalias(term, symbols), symbols);
  const isPromise = reference?.declarations.length === 0 && /^Promise(Like)?$/.test(reference.name);
  return isPromise ? reference.arguments[0] : undefined;
}
