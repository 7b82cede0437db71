import type { FunctionType, Parameter, Type } from "@pkg/compiler";
import type { Node } from "oxc-parser";
import { commentBefore } from "./comments.ts";
import { annotationOf, resultOf, type Signature } from "./members.ts";
import { type Context, DYNAMIC, promisedBy, type Term, typeParametersOf, unalias } from "./terms.ts";
import type { TypeReader } from "./types.ts";
import { branchesOf, unionOf } from "./unions.ts";

export const ANY_ARGUMENTS: readonly Parameter[] = [{ name: "arguments", type: DYNAMIC, rest: true }];

/** Constraints that say more about an argument than leaving its type open would. */
const TELLING_CONSTRAINTS = ["string", "number", "int", "float", "bool", "bytes"];

/** `mayHidePromise`: a result of unknown type is awaited. That cannot be claimed of a callback's receiver. */
export function functionType(
  signature: Signature,
  reader: TypeReader,
  mayHidePromise: boolean,
): FunctionType {
  const { node } = signature;
  const generics = typeParametersOf(node);
  const bindings = new Map(signature.context.bindings);
  const context = { ...signature.context, bindings };
  for (const { name, constraint } of generics) {
    bindings.set(name.name, { kind: "parameter", name: name.name });
    const bound = constraint && reader.type({ node: constraint, context });
    if (bound && TELLING_CONSTRAINTS.includes(bound.kind)) bindings.set(name.name, bound);
  }
  const written: readonly Node[] = "params" in node ? node.params : [];
  const parameters = written.flatMap((each, index) => parameterOf(each, index, { context, reader }) ?? []);
  // A type that no argument tells is the caller's bare claim, so the value is checked as any other would be.
  const told = generics.length > 0 ? JSON.stringify(parameters) : "";
  for (const { name } of generics) {
    const type = bindings.get(name.name);
    const isOpen = type !== undefined && "kind" in type && type.kind === "parameter";
    if (isOpen && !told.includes(JSON.stringify(type))) bindings.set(name.name, DYNAMIC);
  }
  const { result, async } = outcomeOf(resultOf({ node, context }), reader);
  const { effects } = commentBefore(context.scope.file.text, signature.start);
  return {
    kind: "function",
    parameters,
    result,
    async: async || (mayHidePromise && result.kind === "dynamic"),
    ...(effects && { effects }),
  };
}

/** One type for a method, since a field cannot have several: its arguments then go unchecked. */
export function methodType(
  signatures: readonly Signature[],
  reader: TypeReader,
  mayHidePromise: boolean,
): Type {
  const types = signatures.map((signature) => functionType(signature, reader, mayHidePromise));
  const [first] = types;
  if (!first || types.length === 1) return first ?? DYNAMIC;
  const results = new Set(types.map(({ result }) => JSON.stringify(result)));
  const isCommon = results.size === 1 && ![...results].some((text) => text.includes('"parameter"'));
  const effects = types.some((type) => type.effects) && [
    ...new Set(types.flatMap((type) => type.effects ?? [])),
  ];
  return {
    kind: "function",
    parameters: ANY_ARGUMENTS,
    result: isCommon ? first.result : DYNAMIC,
    async: types.some((type) => type.async),
    ...(effects && { effects: effects.sort() }),
  };
}

function parameterOf(
  node: Node,
  index: number,
  { context, reader }: { context: Context; reader: TypeReader },
): Parameter | undefined {
  const binding = node.type === "RestElement" ? node.argument : node;
  const name = binding.type === "Identifier" ? binding.name : `argument${index + 1}`;
  if (name === "this") return undefined;
  const term = annotationOf(node, context);
  if (node.type === "RestElement") {
    const all = term && reader.type(unalias(term, reader.symbols));
    return { name, type: all?.kind === "list" ? all.element : DYNAMIC, rest: true };
  }
  const optional = "optional" in node && node.optional === true;
  const type = term ? reader.slotType(term, optional) : DYNAMIC;
  return optional ? { name, type, optional } : { name, type };
}

function outcomeOf(term: Term | undefined, reader: TypeReader): { result: Type; async: boolean } {
  if (!term) return { result: DYNAMIC, async: false };
  const branches = branchesOf(term, reader);
  const promised = branches.map((branch) => promisedBy(branch, reader.symbols));
  if (promised.every((each) => each === undefined)) return { result: reader.type(term), async: false };
  const awaited = branches.flatMap((branch, index) => branchesOf(promised[index] ?? branch, reader));
  return { result: unionOf(awaited, reader), async: true };
}
