import { type Symbol as Declared, ObjectFlags, SymbolFlags, type Type } from "typescript/async";
import { plainName } from "../declarations/outline.ts";
import { doubted, type Finding, reversed, within } from "../findings.ts";
import { askBoth, gather, isComplete, mapPair, type Pair, zip } from "../pair.ts";
import { isComputed } from "./computed.ts";
import type { Walk } from "./walk.ts";

export interface Name {
  readonly symbol: Declared;
  readonly typeArguments: readonly Type[];
}

/** The alias, interface, class or enum that a type is an instance of. */
export async function nameOf(type: Type): Promise<Name | undefined> {
  const [alias, symbol] = await Promise.all([type.getAliasSymbol(), type.getSymbol()]);
  const isInstance =
    type.isObjectType() && type.objectFlags & (ObjectFlags.ClassOrInterface | ObjectFlags.Reference);
  if (symbol && isInstance) return { symbol, typeArguments: [] };
  if (alias) return { symbol: alias, typeArguments: await type.getAliasTypeArguments() };
  return symbol && symbol.flags & SymbolFlags.Enum && !type.isObjectType()
    ? { symbol, typeArguments: [] }
    : undefined;
}

/** Where two types have one name, only their arguments are compared here. Gives nothing if that will not do. */
export async function compareByName(types: Pair<Type>, walk: Walk): Promise<Finding[] | undefined> {
  const names = await askBoth(types, nameOf);
  if (!isComplete(names)) return undefined;
  const symbols = mapPair(names, ({ symbol }) => symbol);
  if (plainName(symbols[0].name) !== plainName(symbols[1].name)) return undefined;
  const lists = await Promise.all([
    argumentsOf(types[0], names[0], walk),
    argumentsOf(types[1], names[1], walk),
  ]);
  const isAlias = symbols.some(({ flags }) => flags & SymbolFlags.TypeAlias);
  const canBeOpened = isAlias && lists[0].length > 0 && !(await askBoth(types, isComputed)).includes(true);
  // An alias such as `Omit<Options, "a">` is best judged by what it comes to.
  if (canBeOpened && (await computesFromArguments(symbols[0], lists[0].length, walk))) {
    if (!(await areIdentical(symbols, lists, walk))) return undefined;
    return [];
  }
  walk.named.push(symbols);
  return gather(zip(lists), async (pair, index) => {
    const findings = await compareArgument(pair, { generic: symbols[0], index }, walk);
    return symbols[0].name.endsWith("Array")
      ? within("an element", findings)
      : within(`type argument ${index + 1} of ${symbols[0].name}`, findings);
  });
}

async function argumentsOf(type: Type, name: Name, { checker }: Walk): Promise<readonly Type[]> {
  if (name.symbol.flags & SymbolFlags.TypeAlias || !type.isTypeReference()) return name.typeArguments;
  const [given, target] = await Promise.all([checker.getTypeArguments(type), type.getTarget()]);
  // The list may end with the type of `this`.
  return given.slice(0, (await target.getTypeParameters()).length);
}

async function computesFromArguments(
  generic: Declared,
  count: number,
  { positions }: Walk,
): Promise<boolean> {
  const all = await gather(Array(count).keys(), (index) => positions.ofTypeParameter(generic, index));
  return all.includes("computed");
}

/** Whether the alias is unchanged, and so are its arguments with all that they name. */
async function areIdentical(
  symbols: Pair<Declared>,
  lists: Pair<readonly Type[]>,
  walk: Walk,
): Promise<boolean> {
  const named = [symbols];
  const findings = await gather(zip(lists), (pair) => walk.compare(pair, { ...walk, named }));
  if (findings.length > 0) return false;
  return (await Promise.all(named.map((pair) => walk.sameness.ofSymbols(pair)))).every(Boolean);
}

async function compareArgument(
  pair: Pair<Type>,
  { generic, index }: { generic: Declared; index: number },
  walk: Walk,
): Promise<Finding[]> {
  const along = await walk.compare(pair, walk);
  if (along.length === 0) return [];
  const positions = await walk.positions.ofTypeParameter(generic, index);
  if (positions.length === 1 && positions[0] === "along") return along;
  const against = await walk.compare(pair, { ...walk, flow: reversed(walk.flow) });
  if (positions.length === 1 && positions[0] === "against") return against;
  const both = [...along, ...against];
  if (!positions.includes("computed")) return both;
  return both.map((each) =>
    each.eitherWay && positions.length > 1 ? each : doubted(each, "and other types are computed from it"),
  );
}
