import { type Symbol as Declared, ObjectFlags, SymbolFlags, type Type, TypeFlags } from "typescript/async";
import { plainName } from "../declarations/outline.ts";
import { isBuiltIn } from "../declarations/usage.ts";
import { breaks, doubted, type Finding, reversed, within } from "../findings.ts";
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
  if (symbol && symbol.flags & SymbolFlags.EnumMember) {
    // An enum with one member has that member's type.
    const owner = await symbol.getParent();
    return owner && (await owner.getExports()).size === 1 ? { symbol: owner, typeArguments: [] } : undefined;
  }
  return symbol && symbol.flags & SymbolFlags.Enum && !type.isObjectType()
    ? { symbol, typeArguments: [] }
    : undefined;
}

/** Where two types have one name, only their arguments are compared here. Gives nothing if that will not do. */
export async function compareByName(types: Pair<Type>, walk: Walk): Promise<Finding[] | undefined> {
  const names = await askBoth(types, nameOf);
  if (!isComplete(names)) return (await areOneNamespace(types, walk)) ? [] : undefined;
  const symbols = mapPair(names, ({ symbol }) => symbol);
  if (!(await areOneType(symbols, walk))) return undefined;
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
  const ofArguments = await gather(zip(lists), async (pair, index) => {
    const findings = await compareArgument(pair, { generic: symbols[0], index }, walk);
    return symbols[0].name.endsWith("Array")
      ? within("an element", findings)
      : within(`type argument ${index + 1} of ${symbols[0].name}`, findings);
  });
  // A type parameter that came or went may have moved the others.
  if (lists[0].length !== lists[1].length && breaks(ofArguments)) return undefined;
  walk.named.push(symbols);
  return ofArguments;
}

/** `typeof` an exported namespace or enum, whose members are compared as exports. */
async function areOneNamespace(types: Pair<Type>, { exported }: Walk): Promise<boolean> {
  if (!types.every((type) => type.isObjectType())) return false;
  const [before, after] = await askBoth(types, (type) => type.getSymbol());
  if (!before || !(before.flags & (SymbolFlags.Module | SymbolFlags.Enum))) return false;
  return after !== undefined && exported.get(before) === after;
}

/** A type with this many members, that keeps this share of them under another name, was renamed. */
const RENAMED = { members: 8, share: 0.9 };

export async function areOneType(symbols: Pair<Declared>, { exported }: Walk): Promise<boolean> {
  const [before, after] = symbols;
  if (before === after || exported.get(before) === after || exported.get(after) === before) return true;
  if (symbols.every((symbol) => exported.has(symbol))) return false;
  if (plainName(before.name) === plainName(after.name)) {
    const namespaces = await askBoth(symbols, namespaceOf);
    return !isComplete(namespaces) || namespaces[0] === namespaces[1];
  }
  if (symbols.some(isBuiltIn)) return false;
  const [had, has] = await askBoth(symbols, (symbol) =>
    symbol.flags & SymbolFlags.Enum ? symbol.getExports() : symbol.getMembers(),
  );
  const kept = [...had.keys()].filter((name) => has.has(name)).length;
  return kept >= RENAMED.members && kept >= RENAMED.share * Math.max(had.size, has.size);
}

async function namespaceOf(symbol: Declared): Promise<string | undefined> {
  const name = (await symbol.getParent())?.name;
  // A module's name is its path, in quotes.
  return name === undefined || name.startsWith('"') ? undefined : plainName(name);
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
  if (pair[0].flags & TypeFlags.Any)
    return along.map((each) => doubted(each, "which may be all that it could be before"));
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
