import { SyntaxKind } from "typescript/ast";
import { ModifierFlags, type Signature, type Type, TypeFlags } from "typescript/async";
import { type AnyNode, hasModifier } from "../declarations/outline.ts";
import { breakingIf, breaks, type Finding, finding, reversed, tooFewGiven, within } from "../findings.ts";
import { askBoth, gather, isComplete, type Pair } from "../pair.ts";
import { compareElements, type List, listOf, mostOf } from "./lists.ts";
import { compareTypeParameterLists } from "./type-parameters.ts";
import { bestOf, inFlowOrder, mostAlikeFirst, type Walk } from "./walk.ts";

/** Of the overloads that look most alike, how many are tried. */
const MAX_CANDIDATES = 12;

/** Every way in which a function could be called must still be met by some overload. */
export async function compareOverloads(
  all: Pair<readonly Signature[]>,
  kind: "call" | "new",
  walk: Walk,
): Promise<Finding[]> {
  const lists = kind === "new" ? await askBoth(all, withoutPrivate) : all;
  const [offered, needed] = inFlowOrder(lists, walk.flow);
  if (offered.length === 0 || needed.length === 0) {
    if (offered.length === needed.length) return [];
    const text = `can ${lists[1].length > 0 ? "now" : "no longer"} be ${kind === "new" ? "constructed" : "called"}`;
    return [breakingIf(offered.length === 0, text)];
  }
  const isOverloaded = offered.length > 1 || needed.length > 1;
  const texts = new Map<Signature, string>();
  if (isOverloaded) {
    await Promise.all(
      lists.flat().map(async (each) => texts.set(each, await walk.checker.signatureToString(each))),
    );
  }
  const findings = await gather(needed, async (signature, index) => {
    const candidates = mostAlikeFirst(texts.get(signature) ?? "", offered, (each) => texts.get(each) ?? "");
    const best = await bestOf(candidates.slice(0, MAX_CANDIDATES), walk, (candidate, trial) =>
      compareSignatures(inFlowOrder([candidate, signature], walk.flow), trial),
    );
    const found = best?.findings ?? [];
    const nearest = offered.length > 1 && breaks(found) ? within("the nearest overload", found) : found;
    return needed.length > 1 ? within(`overload ${index + 1}`, nearest) : nearest;
  });
  if (offered.length > needed.length && !breaks(findings))
    findings.push(finding("compatible", "its overloads changed"));
  return kind === "new"
    ? within("constructor", findings)
    : findings.map((each) => ({ ...each, inCall: true }));
}

async function withoutPrivate(signatures: readonly Signature[]): Promise<Signature[]> {
  const nodes = await Promise.all(signatures.map((signature) => signature.declaration?.resolve()));
  return signatures.filter((_, index) => !hasModifier(nodes[index], ModifierFlags.Private));
}

async function compareSignatures(pair: Pair<Signature>, outer: Walk): Promise<Finding[]> {
  const [typeParameters, parameters, results] = await Promise.all([
    askBoth(pair, (signature) => signature.getTypeParameters()),
    askBoth(pair, (signature) => parametersOf(signature, outer)),
    askBoth(pair, (signature) => signature.getReturnType()),
  ]);
  const { walk, findings: generics } = await compareTypeParameterLists(typeParameters, "signature", outer);
  const inward = { ...walk, flow: reversed(walk.flow) };
  const parts = await Promise.all([
    compareElements(parameters, "parameter", inward),
    compareThis(pair, inward),
    compareResults(results, walk),
    comparePredicates(pair, walk),
    compareAccess(pair),
  ]);
  return [...generics, ...compareCounts(parameters, walk), ...parts.flat()];
}

async function parametersOf(signature: Signature, walk: Walk): Promise<List> {
  const symbols = await signature.getParameters();
  const [types, nodes] = await Promise.all([
    symbols.length > 0 ? walk.checker.getTypeOfSymbol(symbols) : [],
    Promise.all(symbols.map(async (symbol) => (await walk.graph.nodesOf(symbol))[0])),
  ]);
  const spreadType = signature.hasRestParameter ? types.at(-1) : undefined;
  const fixed = spreadType ? types.slice(0, -1) : types;
  const required =
    fixed.findLastIndex((type, index) => !isOptional(nodes[index]) && !(type.flags & TypeFlags.Void)) + 1;
  const own: List = { fixed, required, rest: undefined, irregular: [], isReadonly: false };
  if (!spreadType) return own;
  if (spreadType.flags & TypeFlags.Any) return { ...own, rest: spreadType };
  const spread = await listOf(spreadType, walk);
  if (!spread) return { ...own, irregular: [spreadType] };
  return {
    ...spread,
    fixed: [...fixed, ...spread.fixed],
    required: spread.required > 0 ? fixed.length + spread.required : required,
  };
}

function isOptional(
  node: (AnyNode & { questionToken?: unknown; initializer?: unknown }) | undefined,
): boolean {
  return node?.kind === SyntaxKind.Parameter && Boolean(node.questionToken ?? node.initializer);
}

function compareCounts([before, after]: Pair<List>, { flow }: Walk): Finding[] {
  if (before.irregular.length !== after.irregular.length) return [];
  // A callback may ignore arguments, so it minds only when there are fewer.
  const verb = flow === "received" ? "takes" : "is given";
  if (flow === "received" && after.required > before.required) {
    return [finding("breaking", tooFewGiven("argument", [before.required, after.required]))];
  }
  if (mostOf(after) !== mostOf(before)) {
    const fewer = mostOf(after) < mostOf(before);
    return [breakingIf(fewer, `${verb} ${fewer ? "fewer" : "more"} arguments`)];
  }
  return [];
}

async function compareThis(pair: Pair<Signature>, walk: Walk): Promise<Finding[]> {
  const types = await askBoth(pair, async (signature) => {
    const symbol = await signature.getThisParameter();
    return symbol && walk.checker.getTypeOfSymbol(symbol);
  });
  if (isComplete(types)) return within("this", await walk.compare(types, walk));
  const [, asked] = inFlowOrder(types, walk.flow);
  if (!asked || asked.flags & (TypeFlags.Void | TypeFlags.AnyOrUnknown)) return [];
  return [finding("unjudged", `${types[1] ? "now" : "no longer"} says what \`this\` must be`)];
}

async function compareResults(results: Pair<Type>, walk: Walk): Promise<Finding[]> {
  const [source, target] = inFlowOrder(results, walk.flow);
  if (target.flags & TypeFlags.Void && !(source.flags & TypeFlags.Void)) {
    return [
      finding("compatible", walk.flow === "received" ? "now has a result" : "its result is now ignored"),
    ];
  }
  return within("result", await walk.compare(results, walk));
}

async function comparePredicates(pair: Pair<Signature>, walk: Walk): Promise<Finding[]> {
  const predicates = await askBoth(pair, (signature) => walk.checker.getTypePredicateOfSignature(signature));
  if (!isComplete(predicates)) {
    const [, needed] = inFlowOrder(predicates, walk.flow);
    return predicates.some(Boolean)
      ? [breakingIf(needed !== undefined, `is ${predicates[1] ? "now" : "no longer"} a type guard`)]
      : [];
  }
  const [before, after] = predicates;
  if (before.kind !== after.kind || before.parameterIndex !== after.parameterIndex) {
    return [finding("breaking", "guards something else")];
  }
  return before.type && after.type
    ? within("guarded type", await walk.compare([before.type, after.type], walk))
    : [];
}

async function compareAccess(pair: Pair<Signature>): Promise<Finding[]> {
  if (!pair[0].isConstruct) return [];
  const [wasOpen, isOpen] = await askBoth(
    pair,
    async (signature) =>
      !signature.isAbstract && !hasModifier(await signature.declaration?.resolve(), ModifierFlags.Protected),
  );
  return wasOpen === isOpen
    ? []
    : [breakingIf(wasOpen, `is ${wasOpen ? "now" : "no longer"} for subclasses only`)];
}
