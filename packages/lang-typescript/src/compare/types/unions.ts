import { type Type, TypeFlags } from "typescript/async";
import { plainName } from "../declarations/outline.ts";
import { breaks, code, type Finding, finding } from "../findings.ts";
import { askBoth, gather, type Pair } from "../pair.ts";
import { isGeneric } from "./computed.ts";
import { nameOf } from "./named.ts";
import { bestOf, inFlowOrder, mostAlikeFirst, print, type Walk } from "./walk.ts";

interface Member {
  readonly type: Type;
  readonly text: string;
  readonly name: string | undefined;
}

/** Of the members that look most alike, how many are tried. */
const MAX_CANDIDATES = 6;
const HAS_PARTS = TypeFlags.Object | TypeFlags.Intersection | TypeFlags.Instantiable;

/** Each member that a value can be must fit some member of the other version. */
export async function compareUnions(types: Pair<Type>, walk: Walk): Promise<Finding[]> {
  const [sourceType, targetType] = inFlowOrder(types, walk.flow);
  const [allSources, allTargets] = await askBoth([sourceType, targetType], (type) => membersOf(type, walk));
  const [sourceIds, targetIds] = [new Set(allSources), new Set(allTargets)];
  const describe = (some: readonly Type[]) => Promise.all(some.map((type) => describeMember(type, walk)));
  const [sources, targets] = await Promise.all([
    describe(allSources.filter((type) => !targetIds.has(type))),
    describe(allTargets.filter((type) => !sourceIds.has(type) || type.flags & HAS_PARTS)),
  ]);
  const used = new Set(allSources);
  const strays: Member[] = [];
  const findings = await gather(sources, async (source) => {
    const best = await bestOf(candidatesFor(source, targets), walk, (target, trial) =>
      walk.compare(inFlowOrder([source.type, target.type], walk.flow), trial),
    );
    if (best && (!breaks(best.findings) || isEditOf(best.candidate, source, sources, sourceIds))) {
      used.add(best.candidate.type);
      return best.findings;
    }
    if (!(await walk.checker.isTypeAssignableTo(source.type, targetType))) strays.push(source);
    return [];
  });
  const texts = new Set(sources.map(({ text }) => text));
  const spare = targets.filter(({ type, text }) => !used.has(type) && !texts.has(text));
  const misfits = sources.filter((source) => strays.includes(source));
  return [...findings, ...(await describeDifference({ misfits, spare }, walk))];
}

/** An enum whose members are all there counts as one member. */
async function membersOf(type: Type, { checker }: Walk): Promise<readonly Type[]> {
  if (!type.isUnionType()) return [type];
  const members = new Set(await type.getTypes());
  const literals = [...members].filter(({ flags }) => flags & TypeFlags.EnumLiteral);
  for (const whole of new Set(
    await Promise.all(literals.map((each) => checker.getBaseTypeOfLiteralType(each))),
  )) {
    const parts = whole.isUnionType() && whole !== type ? await whole.getTypes() : [];
    if (parts.length === 0 || !parts.every((part) => members.has(part))) continue;
    for (const part of parts) members.delete(part);
    members.add(whole);
  }
  return [...members];
}

async function describeMember(type: Type, walk: Walk): Promise<Member> {
  if (type.isStringLiteralType() && !(type.flags & TypeFlags.EnumLike)) {
    return { type, text: JSON.stringify(type.value), name: undefined };
  }
  const [text, name] = await Promise.all([print(type, walk), nameOf(type)]);
  return { type, text, name: name && plainName(name.symbol.name) };
}

function candidatesFor(source: Member, targets: readonly Member[]): Member[] {
  const alike = targets.filter(({ text }) => text === source.text);
  if (alike.length > 0) return alike;
  const named = targets.filter(({ name }) => name !== undefined && name === source.name);
  const kin =
    [HAS_PARTS, TypeFlags.EnumLike].find((flags) => source.type.flags & flags) ?? TypeFlags.TypeParameter;
  const others = targets.filter(({ type }) => type.flags & kin);
  const ranked = [named, others].flatMap((some) => mostAlikeFirst(source.text, some, ({ text }) => text));
  return [...new Set(ranked)].slice(0, MAX_CANDIDATES);
}

/** Whether the target is the source in another version, rather than the counterpart of a different member. */
function isEditOf(
  target: Member,
  source: Member,
  sources: readonly Member[],
  shared: ReadonlySet<Type>,
): boolean {
  if (target.text === source.text) return true;
  const isTaken = shared.has(target.type) || sources.some(({ text }) => text === target.text);
  return !isTaken && target.name === source.name && (source.type.flags & target.type.flags & HAS_PARTS) !== 0;
}

async function describeDifference(
  { misfits, spare }: { misfits: readonly Member[]; spare: readonly Member[] },
  walk: Walk,
): Promise<Finding[]> {
  const list = (members: readonly Member[]): string => code(members.map(({ text }) => text).join(" | "));
  const isReceived = walk.flow === "received";
  if (misfits.length === 0) {
    return spare.length === 0
      ? []
      : [finding("compatible", `${isReceived ? "is no longer" : "now accepts"} ${list(spare)}`)];
  }
  const generic = await Promise.all([...misfits, ...spare].map(({ type }) => isGeneric(type)));
  const isUnclear = spare.length > 0 && generic.includes(true);
  return [
    finding(
      isUnclear ? "unjudged" : "breaking",
      `${isReceived ? "may now be" : "no longer accepts"} ${list(misfits)}`,
    ),
  ];
}
