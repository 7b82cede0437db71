import { type Symbol as Declared, SymbolFlags, type Type, TypeFlags } from "typescript/async";
import { breaks, doubted, type Finding, finding, reversed } from "../findings.ts";
import { MAX_DEPTH } from "../limits.ts";
import { askBoth, idOf, isComplete, mapPair, type Pair } from "../pair.ts";
import { compareComputed, isComputed } from "./computed.ts";
import { compareIntersections } from "./intersections.ts";
import { compareLists } from "./lists.ts";
import { compareByName, nameOf } from "./named.ts";
import { compareObjects } from "./objects.ts";
import { compareUnions } from "./unions.ts";
import { inFlowOrder, isAssignable, type Walk, wasAndIs } from "./walk.ts";

/** Named types within named types, whose names differ, that are opened before the checker alone is asked. */
const MAX_OPENED = 3;

/**
 * The checker's assignability would be the whole answer, but it rejects copies of nominal and conditional types,
 * and accepts a narrowed method or a lost option. So types are taken apart, and it is asked about the parts.
 */
export async function compareTypes(types: Pair<Type>, outer: Walk): Promise<Finding[]> {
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
  if (either(TypeFlags.TypeParameter)) return compareTypeParameters(types, walk);
  if (either(TypeFlags.Intersection)) {
    const findings = await compareIntersections(types, walk);
    if (findings) return findings;
  }
  if (both(TypeFlags.Object | TypeFlags.Intersection))
    return (await compareLists(types, walk)) ?? openObjects(types, walk);
  if (both(TypeFlags.UniqueESSymbol) || both(TypeFlags.EnumLike)) {
    const [before, after] = await askBoth(types, (type) => type.getSymbol());
    if (before?.name === after?.name) return [];
  }
  return askChecker(types, walk);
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
  const symbols = mapPair(await askBoth(types, nameOf), (name): Declared | undefined => name?.symbol);
  const isDeclarationItself = walk.open.length === 0;
  if (isDeclarationItself || !isComplete(symbols)) return compareObjects(types, walk);
  const text = await wasAndIs(types, walk);
  if (walk.opened >= MAX_OPENED) {
    return [finding((await isAssignable(types, walk.flow, walk)) ? "compatible" : "unjudged", text)];
  }
  const findings = await compareObjects(types, { ...walk, opened: walk.opened + 1 });
  if (symbols[0].name === symbols[1].name || findings.length === 0) return findings;
  // Between unrelated types, the differences are many and the names say more.
  const worst =
    findings.find(({ verdict }) => verdict === "breaking") ??
    findings.find(({ verdict }) => verdict === "unjudged");
  if (!worst) return [finding("compatible", text)];
  const isWiderDemand = walk.flow === "supplied" && (await isAssignable(types, walk.flow, walk));
  const needsLess = isWiderDemand && (await hasMethods(types[0], walk));
  return needsLess ? [finding("compatible", text)] : [worst];
}

/** Nobody writes such a value as a literal, so members that are no longer asked for do no harm. */
async function hasMethods(type: Type, { checker }: Walk): Promise<boolean> {
  const members = await checker.getPropertiesOfType(type);
  return members.some(({ flags }) => flags & SymbolFlags.Method && !(flags & SymbolFlags.Optional));
}
