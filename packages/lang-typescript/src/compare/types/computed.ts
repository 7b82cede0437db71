import type { Node } from "typescript/ast";
import { type Type, TypeFlags } from "typescript/async";
import { code, type Finding, finding } from "../findings.ts";
import { askBoth, gather, isComplete, type Pair, zip } from "../pair.ts";
import { isAssignable, print, type Walk, wasAndIs } from "./walk.ts";

const DEFERRED = TypeFlags.Conditional | TypeFlags.IndexedAccess | TypeFlags.Index | TypeFlags.StringMapping;

/** Whether the checker can work a type out only once it has the type arguments. */
export async function isComputed(type: Type): Promise<boolean> {
  if (type.flags & DEFERRED) return true;
  if (type.isTemplateLiteralType())
    return (await Promise.all((await type.getTypes()).map(isGeneric))).includes(true);
  return type.isMappedType() && isGeneric(await type.getConstraintType());
}

export async function isGeneric(type: Type): Promise<boolean> {
  if (!type.isUnionType() && !type.isIntersectionType()) return type.isTypeParameter() || isComputed(type);
  return (await Promise.all((await type.getTypes()).map(isGeneric))).includes(true);
}

/** Such types are the same if they are written alike and made of the same parts. Little else can be said. */
export async function compareComputed(types: Pair<Type>, walk: Walk): Promise<Finding[]> {
  if (await areAlike(types, walk)) return [];
  const [before, after] = await askBoth(types, (type) => print(type, walk));
  if (before === after) {
    return [
      finding(
        "unjudged",
        `${code(after)} is computed from its type arguments, and it or a type that it uses changed`,
      ),
    ];
  }
  const text = await wasAndIs(types, walk);
  // The checker can spend many seconds on two copies of these, and then says no.
  const areCopies = types.every((type) => type.isConditionalType() || type.isMappedType());
  if (!areCopies && (await isAssignable(types, walk.flow, walk))) return [finding("compatible", text)];
  return [finding("unjudged", `${text}, which the checker cannot relate without type arguments`)];
}

async function areAlike(types: Pair<Type>, walk: Walk): Promise<boolean> {
  if (types[0].flags !== types[1].flags) return false;
  const [nodes, parts] = await Promise.all([
    askBoth(types, (type) => nodeOf(type, walk)),
    askBoth(types, partsOf),
  ]);
  if (isComplete(nodes) ? !(await walk.sameness.ofNodes(nodes)) : nodes.some(Boolean)) return false;
  const [before, after] = await askBoth(types, labelOf);
  if (before !== after || parts[0].length !== parts[1].length) return false;
  return (await gather(zip(parts), (pair) => walk.compare(pair, walk))).length === 0;
}

async function nodeOf(type: Type, { graph }: Walk): Promise<Node | undefined> {
  if (type.isConditionalType()) return (await type.getRoot()).node.resolve();
  const symbol = type.isMappedType() ? await type.getSymbol() : undefined;
  return symbol && (await graph.nodesOf(symbol))[0];
}

async function labelOf(type: Type): Promise<string | undefined> {
  if (type.isTemplateLiteralType()) return JSON.stringify(type.texts);
  return type.isStringMappingType() ? (await type.getSymbol())?.name : undefined;
}

async function partsOf(type: Type): Promise<readonly Type[]> {
  if (type.isConditionalType()) return [await type.getCheckType()];
  if (type.isMappedType()) return [await type.getConstraintType()];
  if (type.isIndexedAccessType()) return Promise.all([type.getObjectType(), type.getIndexType()]);
  if (type.isTemplateLiteralType()) return type.getTypes();
  return type.isIndexType() || type.isStringMappingType() ? [await type.getTarget()] : [];
}
