import { type Type, TypeFlags } from "typescript/async";
import { breaks, code, type Finding, finding } from "../findings.ts";
import { askBoth, gather, type Pair, zip } from "../pair.ts";
import { isGeneric } from "./computed.ts";
import { bestOf, inFlowOrder, print, type Walk, wasAndIs } from "./walk.ts";

/** Compares part by part. Gives nothing where the two are better compared as the objects that they come to. */
export async function compareIntersections(types: Pair<Type>, walk: Walk): Promise<Finding[] | undefined> {
  const parts = await askBoth(types, async (type) => (type.isIntersectionType() ? type.getTypes() : [type]));
  if (parts[0].length === parts[1].length) {
    const named: Walk["named"] = [];
    const inOrder = await gather(zip(parts), (pair) => walk.compare(pair, { ...walk, named }));
    if (!breaks(inOrder)) {
      walk.named.push(...named);
      return inOrder;
    }
  }
  const isAnyGeneric = (await Promise.all(parts.flat().map(isGeneric))).includes(true);
  if (!isAnyGeneric && parts.flat().every(({ flags }) => flags & TypeFlags.Object)) return undefined;

  // Every part of what is asked for must be met by some part of what is given.
  const [sources, targets] = inFlowOrder(parts, walk.flow);
  const findings = await gather(targets, async (target) => {
    const best = await bestOf(sources, walk, (source, trial) =>
      walk.compare(inFlowOrder([source, target], walk.flow), trial),
    );
    if (best && !breaks(best.findings)) return best.findings;
    const text = `${walk.flow === "received" ? "is no longer" : "must now also be"} ${code(await print(target, walk))}`;
    return [finding(isAnyGeneric ? "unjudged" : "breaking", text)];
  });
  const isQuietChange = findings.length === 0 && sources.length !== targets.length;
  return isQuietChange ? [finding("compatible", await wasAndIs(types, walk))] : findings;
}
