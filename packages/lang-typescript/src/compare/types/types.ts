import { SymbolFlags, type Type, TypeFlags } from "typescript/async";
import { isPrivate, plainName } from "../declarations/outline.ts";
import { breaks, code, doubted, type Finding, finding, reversed, type Verdict } from "../findings.ts";
import { MAX_DEPTH } from "../limits.ts";
import { askBoth, gather, idOf, isComplete, mapPair, type Pair } from "../pair.ts";
import { compareComputed, isComputed } from "./computed.ts";
import { compareIntersections } from "./intersections.ts";
import { compareLists } from "./lists.ts";
import { areOneType, compareByName, nameOf } from "./named.ts";
import { compareObjects, memberName } from "./objects.ts";
import { compareUnions } from "./unions.ts";
import { inFlowOrder, isAssignable, type Walk, wasAndIs } from "./walk.ts";

/** Named types within named types, whose names differ, that are opened before the checker alone is asked. */
const MAX_OPENED = 3;

/**
 * The checker's assignability would be the whole answer, but it rejects copies of nominal and conditional types,
 * and accepts a narrowed method or a lost option. So types are taken apart, and it is asked about the parts.
 */
export async function compareTypes(types: Pair<Type>, outer: Walk): Promise<Finding[]> {
  outer.signal.throwIfAborted();
  const key = `${idOf(types)} ${outer.flow}`;
  if (types[0].id === types[1].id || outer.open.includes(key)) return [];
  if (outer.open.length >= MAX_DEPTH || outer.budget.steps-- <= 0) {
    return [finding("unjudged", "too large or too deeply nested to compare")];
  }
  const walk = { ...outer, open: [...outer.open, key] };
  return (await compareByName(types, walk)) ?? compareStructure(types, walk);
}

/** Compares what two types are, whatever they are called. */
export async function compareStructure(types: Pair<Type>, walk: Walk): Promise<Finding[]> {
  const either = (flags: TypeFlags): boolean => types.some((type) => type.flags & flags);
  const both = (flags: TypeFlags): boolean => types.every((type) => type.flags & flags);
  if (types[0].id === types[1].id) return [];
  if (either(TypeFlags.Any)) return compareWithAny(types, walk);
  if (either(TypeFlags.Unknown | TypeFlags.Never) && !either(TypeFlags.Instantiable))
    return askChecker(types, walk);
  if (types.some((type) => type.isSubstitutionType())) {
    return walk.compare(
      await askBoth(types, async (type) => (type.isSubstitutionType() ? type.getBaseType() : type)),
      walk,
    );
  }
  if (either(TypeFlags.Union)) return compareUnions(types, walk);
  if ((await askBoth(types, isComputed)).includes(true)) return compareComputed(types, walk);

  if (either(TypeFlags.Intersection)) {
    const findings = await compareIntersections(types, walk);
    if (findings) return findings;
  }
  if (either(TypeFlags.TypeParameter)) return compareTypeParameters(types, walk);
  if (both(TypeFlags.Object | TypeFlags.Intersection))
    return (await compareLists(types, walk)) ?? openObjects(types, walk);
  if (both(TypeFlags.UniqueESSymbol | TypeFlags.EnumLike) && (await areCopies(types, walk))) return [];
  return askChecker(types, walk);
}

/** To the checker, each copy of a unique symbol or of an enum's member is a different type. */
async function areCopies(types: Pair<Type>, walk: Walk): Promise<boolean> {
  const symbols = await askBoth(types, (type) => type.getSymbol());
  if (!isComplete(symbols) || plainName(symbols[0].name) !== plainName(symbols[1].name)) return false;
  if (!(symbols[0].flags & SymbolFlags.EnumMember)) return true;
  const owners = await askBoth(symbols, (symbol) => symbol.getParent());
  if (!isComplete(owners) || !(await areOneType(owners, walk))) return false;
  walk.named.push(owners);
  return true;
}

async function askChecker(types: Pair<Type>, walk: Walk): Promise<Finding[]> {
  const [fits, fitsBack] = await Promise.all([
    isAssignable(types, walk.flow, walk),
    isAssignable(types, reversed(walk.flow), walk),
  ]);
  if (fits && fitsBack) return [];
  const change = finding(fits ? "compatible" : "breaking", await wasAndIs(types, walk));
  return [{ ...change, eitherWay: !fits && !fitsBack }];
}

/** The checker lets `any` stand for everything, and everything for `any`. */
async function compareWithAny(types: Pair<Type>, walk: Walk): Promise<Finding[]> {
  const [before, after] = types;
  if (before.flags & after.flags & TypeFlags.Any) return [];
  const text = await wasAndIs(types, walk);
  if (types.some((type) => type.isErrorType()))
    return [finding("unjudged", `${text}, and one of them was not found`)];
  if (after.flags & TypeFlags.Any) return [finding("compatible", text)];
  const isUnknown = (after.flags & TypeFlags.Unknown) !== 0;
  if (walk.flow === "received") return [finding(isUnknown ? "breaking" : "unjudged", text)];
  if (after.isTypeParameter()) return compareTypeParameters(types, walk);
  return [finding(isUnknown ? "compatible" : "breaking", text)];
}

async function compareTypeParameters(types: Pair<Type>, walk: Walk): Promise<Finding[]> {
  const [before, after] = types;
  const areThis = types.every((type) => type.isTypeParameter() && type.isThisType);
  if (areThis || walk.counterparts.get(before) === after) return [];
  const text = await wasAndIs(types, walk);
  const boundOf = async (type: Type): Promise<Type> =>
    type.isTypeParameter() ? ((await type.getConstraint()) ?? walk.checker.getUnknownType()) : type;
  if (after.isTypeParameter() && !after.isThisType && !walk.counterparts.has(after)) {
    // A new type parameter is inferred from what importers pass, or else takes its default.
    const fallback = walk.flow === "received" ? await after.getDefault() : undefined;
    const findings = await walk.compare([before, fallback ?? (await boundOf(after))], walk);
    return walk.flow === "supplied"
      ? findings
      : findings.map((each) => doubted(each, "unless inference makes up for it"));
  }
  const [source, target] = inFlowOrder(types, walk.flow);
  if (source.isTypeParameter()) {
    const widened = inFlowOrder([await boundOf(source), target], walk.flow);
    if (!breaks(await walk.compare(widened, walk))) return [finding("compatible", text)];
  }
  const isLoose = types.some(
    (type) => type.isTypeParameter() && !type.isThisType && !walk.counterparts.has(type),
  );
  return [finding(isLoose ? "unjudged" : "breaking", text)];
}

async function openObjects(types: Pair<Type>, walk: Walk): Promise<Finding[]> {
  const isDeclarationItself = walk.open.length === 0;
  const [before, after] = mapPair(await askBoth(types, nameOf), (name) => name?.symbol.name);
  if (isDeclarationItself || (before === undefined && after === undefined))
    return compareObjects(types, walk);
  const renamed = async (verdict: Verdict): Promise<Finding[]> => [
    finding(verdict, await wasAndIs(types, walk)),
  ];
  const missing = before === after ? undefined : await missingMember(types, walk);
  if (missing !== undefined) {
    const detail = `${walk.flow === "received" ? "lacks" : "requires"} ${code(missing)}`;
    return [finding("breaking", `${await wasAndIs(types, walk)}, which ${detail}`)];
  }
  if (await lacksPrivateMembers(types, walk)) return renamed("breaking");
  if (walk.opened >= MAX_OPENED)
    return renamed((await isAssignable(types, walk.flow, walk)) ? "compatible" : "unjudged");

  const findings = await compareObjects(types, { ...walk, opened: walk.opened + 1 });
  if (before === after || findings.length === 0) return findings;
  // Nobody writes an object with methods as a literal, so it does no harm to ask for fewer of its members.
  const mayAskLess = walk.flow === "supplied" && (await hasMethods(types[0]));
  const harms = findings.filter(({ eitherWay, path }) => !(mayAskLess && eitherWay && path.length === 0));
  // Between unrelated types, the differences are many and the names say more.
  const worst =
    harms.find(({ verdict }) => verdict === "breaking") ??
    harms.find(({ verdict }) => verdict === "unjudged");
  return worst ? [worst] : renamed("compatible");
}

/** Tells unrelated types apart without going into their members. */
async function missingMember(types: Pair<Type>, { flow }: Walk): Promise<string | undefined> {
  const [given, asked] = await askBoth(inFlowOrder(types, flow), (type) => type.getProperties());
  const names = new Set(given.map(memberName));
  const required = asked.filter(({ flags, name }) => !(flags & SymbolFlags.Optional) && !name.includes("#"));
  return required.map(memberName).find((name) => !names.has(name));
}

async function hasMethods(type: Type): Promise<boolean> {
  const members = await type.getProperties();
  return members.some(({ flags }) => flags & SymbolFlags.Method && !(flags & SymbolFlags.Optional));
}

/** Only a class and its subclasses can stand for a class that has private members. */
async function lacksPrivateMembers(types: Pair<Type>, walk: Walk): Promise<boolean> {
  const [given, asked] = await askBoth(inFlowOrder(types, walk.flow), async (type) =>
    gather(await type.getProperties(), async (member) => {
      const [node] = await walk.graph.nodesOf(member);
      const owner = node && isPrivate(node) ? await member.getParent() : undefined;
      return owner ? [owner] : [];
    }),
  );
  return asked.some((owner) => {
    const counterpart = walk.exported.get(owner);
    // A class that is not exported may have been renamed.
    return counterpart ? !given.includes(counterpart) : given.length === 0;
  });
}
