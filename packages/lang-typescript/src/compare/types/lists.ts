import { ElementFlags, type Type } from "typescript/async";
import { breakingIf, type Finding, finding, within } from "../findings.ts";
import { askBoth, gather, isComplete, mapPair, type Pair } from "../pair.ts";
import { inFlowOrder, type Walk, wasAndIs } from "./walk.ts";

/** An array, a tuple, or the parameters of a function. */
export interface List {
  readonly fixed: readonly Type[];
  readonly required: number;
  /** The type of any number of further elements. */
  readonly rest: Type | undefined;
  /** The elements from the first that does not fit the above, as in `[...T, string]`. */
  readonly irregular: readonly Type[];
  readonly isReadonly: boolean;
}

export async function listOf(type: Type, { checker }: Walk): Promise<List | undefined> {
  if (!type.isTypeReference()) return undefined;
  if (!type.isTupleType()) {
    const name = (await type.getSymbol())?.name;
    if (name !== "Array" && name !== "ReadonlyArray") return undefined;
    const [rest] = await checker.getTypeArguments(type);
    return { fixed: [], required: 0, rest, irregular: [], isReadonly: name === "ReadonlyArray" };
  }
  const [target, elements] = await Promise.all([type.getTarget(), checker.getTypeArguments(type)]);
  const { elementFlags, fixedLength } = target;
  const tail = elements.slice(fixedLength, elementFlags.length);
  const endsInRest = tail.length === 1 && elementFlags.at(-1) === ElementFlags.Rest;
  return {
    fixed: elements.slice(0, fixedLength),
    required: elementFlags.filter((flags) => flags & ElementFlags.Required).length,
    rest: endsInRest ? tail[0] : undefined,
    irregular: endsInRest ? [] : tail,
    isReadonly: target.readonly,
  };
}

export function mostOf({ fixed, rest, irregular }: List): number {
  return rest || irregular.length > 0 ? Number.POSITIVE_INFINITY : fixed.length;
}

/** Gives nothing unless both are arrays or tuples. */
export async function compareLists(types: Pair<Type>, walk: Walk): Promise<Finding[] | undefined> {
  const lists = await askBoth(types, (type) => listOf(type, walk));
  if (!isComplete(lists)) return undefined;
  const [source, target] = inFlowOrder(lists, walk.flow);
  const findings = await compareElements(lists, "element", walk);
  if (
    source.required !== target.required ||
    mostOf(source) !== mostOf(target) ||
    source.isReadonly !== target.isReadonly
  ) {
    const misfits =
      source.required < target.required ||
      mostOf(source) > mostOf(target) ||
      (source.isReadonly && !target.isReadonly);
    findings.unshift(breakingIf(misfits, await wasAndIs(types, walk)));
  }
  return findings;
}

/** Compares the types at each position that both lists have. */
export async function compareElements(lists: Pair<List>, noun: string, walk: Walk): Promise<Finding[]> {
  const [before, after] = lists;
  const isIrregular = lists.some(({ irregular }) => irregular.length > 0);
  if (
    isIrregular &&
    (before.fixed.length !== after.fixed.length || before.irregular.length !== after.irregular.length)
  ) {
    return [finding("unjudged", `the ${noun}s are spread from a generic type, and changed`)];
  }
  const count = Math.max(...lists.map(({ fixed, irregular }) => fixed.length + (irregular.length || 1)));
  return gather(Array(count).keys(), async (index) => {
    const pair = mapPair(lists, ({ fixed, irregular, rest }) => [...fixed, ...irregular][index] ?? rest);
    return isComplete(pair) ? within(`${noun} ${index + 1}`, await walk.compare(pair, walk)) : [];
  });
}
