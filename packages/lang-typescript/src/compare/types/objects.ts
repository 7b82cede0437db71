import { type Symbol as Declared, ModifierFlags, SymbolFlags, type Type, TypeFlags } from "typescript/async";
import { hasModifier, isPrivate } from "../declarations/outline.ts";
import { breakingEitherWay, breakingIf, code, type Finding, finding, within } from "../findings.ts";
import { askBoth, gather, isComplete, mapPair, type Pair } from "../pair.ts";
import { listOf } from "./lists.ts";
import { compareOverloads } from "./signatures.ts";
import { inFlowOrder, print, type Walk, wasAndIs } from "./walk.ts";

interface Member {
  readonly symbol: Declared;
  readonly type: Type;
  readonly isOptional: boolean;
  readonly isProtected: boolean;
  readonly isAbstract: boolean;
  readonly isReadonly: boolean;
}

/** `skipped` names members that are compared elsewhere. */
export async function compareObjects(
  types: Pair<Type>,
  walk: Walk,
  skipped: ReadonlySet<string> = new Set(),
): Promise<Finding[]> {
  const [members, calls, constructors, indexes] = await Promise.all([
    askBoth(types, (type) => membersOf(type, skipped, walk)),
    compareOverloads(await askBoth(types, (type) => type.getCallSignatures()), "call", walk),
    compareOverloads(await askBoth(types, (type) => type.getConstructSignatures()), "new", walk),
    compareIndexes(types, walk),
  ]);
  const names = [...new Set(members.flatMap((each) => [...each.keys()]))];
  const ofMembers = await gather(names, async (name) => {
    const pair = mapPair(members, (each) => each.get(name));
    if (isComplete(pair)) return within(`.${name}`, await compareMember(pair, walk));
    return pair[1] ? [added(name, pair[1], walk)] : [await removed(name, types[1], walk)];
  });
  return [...calls, ...constructors, ...ofMembers, ...indexes];
}

async function membersOf(
  owner: Type,
  skipped: ReadonlySet<string>,
  { checker, graph }: Walk,
): Promise<Map<string, Member>> {
  const symbols = (await owner.getProperties()).filter(
    (symbol) => !(symbol.flags & SymbolFlags.Prototype) && !skipped.has(memberName(symbol)),
  );
  if (symbols.length === 0) return new Map();
  const [types, details] = await Promise.all([
    checker.getTypeOfSymbol(symbols),
    Promise.all(symbols.map((symbol) => Promise.all([graph.nodesOf(symbol), graph.isReadonly(symbol)]))),
  ]);
  const members = new Map<string, Member>();
  for (const [index, symbol] of symbols.entries()) {
    const [[node] = [], isReadonly = false] = details[index] ?? [];
    const type = types[index];
    if (!type || (node && isPrivate(node))) continue;
    members.set(memberName(symbol), {
      symbol,
      type,
      isReadonly,
      isOptional: (symbol.flags & SymbolFlags.Optional) !== 0,
      isProtected: hasModifier(node, ModifierFlags.Protected),
      isAbstract: hasModifier(node, ModifierFlags.Abstract),
    });
  }
  return members;
}

/** The name of a member keyed by a symbol ends in a number that differs between copies. */
export function memberName({ name }: Declared): string {
  return name.replace(/^__@(.*)@\d+$/, "[$1]");
}

function added(name: string, { isOptional, isAbstract }: Member, { flow }: Walk): Finding {
  if (isAbstract) return finding("breaking", `gains the abstract member ${code(name)}`);
  if (flow === "supplied" && !isOptional) return finding("breaking", `now requires ${code(name)}`);
  return finding("compatible", `gains ${code(name)}`);
}

/** Even where importers supply the object, a literal with a member too many is an error. */
async function removed(name: string, after: Type, { flow }: Walk): Promise<Finding> {
  const isStillAccepted = flow === "supplied" && (await after.getStringIndexType()) !== undefined;
  return isStillAccepted
    ? finding("compatible", `no longer names ${code(name)}`)
    : breakingEitherWay(`loses ${code(name)}`);
}

async function compareMember(pair: Pair<Member>, walk: Walk): Promise<Finding[]> {
  const [before, after] = pair;
  const [source] = inFlowOrder(pair, walk.flow);
  const findings: Finding[] = [];
  if (before.isProtected !== after.isProtected) {
    findings.push(breakingIf(after.isProtected, `is now ${after.isProtected ? "protected" : "public"}`));
  }
  if (after.isAbstract && !before.isAbstract) findings.push(finding("breaking", "is now abstract"));
  if (before.isReadonly !== after.isReadonly) {
    findings.push(
      breakingIf(
        after.isReadonly && walk.flow === "received",
        `is ${after.isReadonly ? "now" : "no longer"} read-only`,
      ),
    );
  }
  let types = mapPair(pair, ({ type }) => type);
  if (before.isOptional !== after.isOptional) {
    findings.push(breakingIf(source.isOptional, `is now ${after.isOptional ? "optional" : "required"}`));
    types = await askBoth(types, (type) => type.getNonNullableType());
  }
  const ofVersion = /version/i.test(after.symbol.name) ? await compareConstants(types, walk) : undefined;
  return [...findings, ...(ofVersion ?? (await walk.compare(types, walk)))];
}

/** A constant's type is its value, which may change as a version number does. Gives nothing for other types. */
export async function compareConstants(types: Pair<Type>, walk: Walk): Promise<Finding[] | undefined> {
  const [before, after] = types;
  if (await isLongerConstantList(types, walk)) return [finding("compatible", "the list gains elements")];
  const areLiterals = before.flags === after.flags && before.isLiteralType() && after.isLiteralType();
  if (!areLiterals || before.flags & TypeFlags.EnumLike) return undefined;
  return before.value === after.value ? [] : [finding("compatible", await wasAndIs(types, walk))];
}

async function isLongerConstantList(types: Pair<Type>, walk: Walk): Promise<boolean> {
  const [before, after] = await askBoth(types, (type) => listOf(type, walk));
  if (!before?.isReadonly || !after || before.rest || after.fixed.length <= before.fixed.length) return false;
  return before.fixed.every((element) => element.isLiteralType() && after.fixed.includes(element));
}

async function compareIndexes(types: Pair<Type>, walk: Walk): Promise<Finding[]> {
  const [before, after] = await askBoth(types, (type) => type.getIndexInfos());
  const kept = await gather(before, async ({ keyType, valueType }) => {
    const covering = await Promise.all(
      after.map((index) => walk.checker.isTypeAssignableTo(keyType, index.keyType)),
    );
    const now = after.find((index) => index.keyType === keyType) ?? after[covering.indexOf(true)];
    const key = await print(keyType, walk);
    if (!now) return [breakingEitherWay(`can no longer be indexed by ${code(key)}`)];
    return within(`[${key}]`, await walk.compare([valueType, now.valueType], walk));
  });
  return after.length > before.length ? [...kept, finding("compatible", "gains an index signature")] : kept;
}
