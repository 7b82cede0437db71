import { type Node, SyntaxKind } from "typescript/ast";
import { type Symbol as Declared, SymbolFlags, type Type } from "typescript/async";
import { type AnyNode, mentionsTypeParameter } from "../declarations/outline.ts";
import { askBoth, gather, isComplete, mapPair, type Pair, zip } from "../pair.ts";
import { compareByName } from "./named.ts";
import { memberName } from "./objects.ts";
import type { Walk } from "./walk.ts";

/** The members of a class or an interface that the checker need not be asked about. */
export async function settledMembers(
  symbols: Pair<Declared>,
  types: Pair<Type>,
  walk: Walk,
): Promise<Set<string>> {
  const own = await askBoth(symbols, async (symbol) => {
    const members = [...(await symbol.getMembers()).values()];
    return new Map(members.map((member) => [memberName(member), member]));
  });
  const inherited = (await inheritedAlike(types, walk)).filter((name) => !own.some((each) => each.has(name)));
  const unedited = await gather(own[0].keys(), async (name) => {
    const pair = mapPair(own, (each) => each.get(name));
    const isMember = isComplete(pair) && pair.every(({ flags }) => flags & SymbolFlags.ClassMember);
    return isMember && (await isWrittenAlike(pair, walk)) ? [name] : [];
  });
  // Members keyed by a symbol are not listed among a type's own, so one may be overridden unseen.
  return new Set([...inherited.filter((name) => !name.startsWith("[")), ...unedited]);
}

/** Where the bases are the same, the members that come from them are compared once, with those bases. */
async function inheritedAlike(types: Pair<Type>, walk: Walk): Promise<string[]> {
  const bases = await askBoth(types, async (type) => (await type.getBaseTypes()) ?? []);
  if (bases[0].length !== bases[1].length) return [];
  const named: Pair<Declared>[] = [];
  const ofBases = await Promise.all(zip(bases).map((pair) => compareByName(pair, { ...walk, named })));
  // A class is always received, so it says nothing of an interface that extends it and is supplied.
  const isOtherFlow = walk.flow === "supplied" && named.some(([base]) => base.flags & SymbolFlags.Class);
  if (isOtherFlow || ofBases.some((findings) => findings?.length !== 0)) return [];
  walk.named.push(...named);
  return (await gather(bases.flat(), (base) => base.getProperties())).map(memberName);
}

/** Whether two declarations can differ only through the types that they name, which are compared on their own. */
export async function isWrittenAlike(symbols: Pair<Declared>, walk: Walk): Promise<boolean> {
  const linked = await askBoth(symbols, (symbol) => walk.graph.linkedOf(symbol));
  if (linked[0].text !== linked[1].text) return false;
  const named: Pair<Declared>[] = [];
  for (const mentions of zip(mapPair(linked, (each) => each.mentions))) {
    const pair = mapPair(mentions, ({ symbol }) => symbol);
    if (pair[0] === pair[1]) continue;
    const { node } = mentions[0];
    if (!isComplete(pair) || !node) return false;
    if (await walk.sameness.ofSymbols(pair)) continue;
    if (!(await standsAlone(pair, node, walk))) return false;
    named.push(pair);
  }
  walk.named.push(...named);
  return true;
}

/** Whether a mention means the named type itself, with nothing computed from it or by it. */
async function standsAlone(pair: Pair<Declared>, name: Node, { positions }: Walk): Promise<boolean> {
  const reference: AnyNode = name.parent.kind === SyntaxKind.QualifiedName ? name.parent.parent : name.parent;
  if (reference.kind !== SyntaxKind.TypeReference) return false;
  const bodies = SymbolFlags.Class | SymbolFlags.Interface | SymbolFlags.Enum;
  // An alias whose arguments are all known is better judged by what it comes to.
  const canBeWorkedOut = reference.typeArguments?.every((argument) => !mentionsTypeParameter(argument));
  const kinds = canBeWorkedOut ? bodies : bodies | SymbolFlags.TypeAlias;
  return pair.every(({ flags }) => flags & kinds) && !(await positions.ofMention(name)).includes("computed");
}
