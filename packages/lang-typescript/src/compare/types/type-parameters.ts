import type { Type, TypeParameter } from "typescript/async";
import {
  breakingEitherWay,
  doubted,
  type Finding,
  finding,
  reversed,
  tooFewGiven,
  within,
} from "../findings.ts";
import { askBoth, gather, isComplete, mapPair, type Pair, zip } from "../pair.ts";
import type { Walk } from "./walk.ts";

/** Pairs type parameters by position. Gives the walk that knows the pairs, and how the two lists differ. */
export async function compareTypeParameterLists(
  lists: Pair<readonly TypeParameter[]>,
  owner: "signature" | "type",
  outer: Walk,
): Promise<{ walk: Walk; findings: Finding[] }> {
  if (lists.every((list) => list.length === 0)) return { walk: outer, findings: [] };
  const pairs = zip(lists);
  const counterparts = new Map<Type, Type>(outer.counterparts);
  for (const [before, after] of pairs) counterparts.set(before, after).set(after, before);
  const walk = { ...outer, counterparts };
  // Importers choose the type arguments, except for a function that they write themselves.
  const isChosenByImporter = owner === "type" || walk.flow === "received";
  const inward: Walk = { ...walk, flow: owner === "type" ? "supplied" : reversed(walk.flow) };
  const defaults = await askBoth(lists, (list) => Promise.all(list.map((each) => each.getDefault())));

  const ofEach = await gather(pairs, async (pair, index) => {
    const constraints = await askBoth(pair, (each) => each.getConstraint());
    const bounds = constraints.some(Boolean)
      ? await askBoth(constraints, async (each) => each ?? walk.checker.getUnknownType())
      : undefined;
    const fallbacks = mapPair(defaults, (list) => list[index]);
    const ofDefault = isComplete(fallbacks) ? await walk.compare(fallbacks, walk) : [];
    return [
      ...within(
        `constraint of type parameter ${index + 1}`,
        bounds ? await walk.compare(bounds, inward) : [],
      ),
      ...within(`default of type parameter ${index + 1}`, ofDefault).map((each) =>
        each.eitherWay || owner === "type"
          ? each
          : doubted(each, "which matters only where it is not inferred"),
      ),
    ];
  });
  return { walk, findings: [...(isChosenByImporter ? compareCounts(defaults, owner) : []), ...ofEach] };
}

function compareCounts(
  defaults: Pair<readonly (Type | undefined)[]>,
  owner: "signature" | "type",
): Finding[] {
  const [before, after] = mapPair(defaults, (list) => ({
    most: list.length,
    least: list.filter((type) => !type).length,
  }));
  if (after.most < before.most) {
    return [breakingEitherWay("takes fewer type arguments")];
  }
  // A call that gives no type arguments has them inferred.
  const leastGiven = owner === "signature" ? Math.max(before.least, 1) : before.least;
  if (after.least > leastGiven && (owner === "type" || before.most > 0)) {
    return [breakingEitherWay(tooFewGiven("type argument", [before.least, after.least]))];
  }
  return after.most > before.most ? [finding("compatible", "gains a type parameter")] : [];
}
