// Records, sums and object types.
import type { Field, Type, TypeDefinition, TypeId, Variant } from "@pkg/compiler";
import { quote } from "@pkg/diagnostics";
import type { Comparison, Flow } from "./comparison.ts";
import { breaking, byName, compatible, type Finding, pairUp, within } from "./findings.ts";
import { compareFunctions } from "./functions.ts";
import { definitionOf, resolve, type Side } from "./sides.ts";
import { changeText, compareTypes } from "./types.ts";

type ObjectType = Type & { readonly kind: "object" | "named" };
type Definition = Exclude<TypeDefinition, { readonly kind: "alias" }>;

const BOTH_WAYS: readonly Flow[] = ["out", "in"];

export function compareObjects(
  comparison: Comparison,
  before: ObjectType,
  after: ObjectType,
  flow: Flow,
): Finding[] {
  const [old, current] = [define(comparison.before, before), define(comparison.after, after)];
  if (!old || !current) return old === current ? [] : [breaking(changeText(before, after))];
  if (old.kind !== current.kind) return [breaking(`a ${old.kind} became a ${current.kind}`)];
  const compareOnce = (): Finding[] =>
    comparison.visits.once(`${flow} ${JSON.stringify([before, after])}`, comparison.isTrial, () =>
      compareDefinitions(comparison, old, current, flow),
    );
  if (before.kind !== "named" || after.kind !== "named") return compareOnce();
  if (old.kind !== "shape" && !comparison.identities.isSuccessor(before.id, after.id, comparison.isTrial))
    return [breaking(`${changeText(before, after)}, which is another type`)];
  const isReportedElsewhere =
    comparison.identities.isExported(before.id, after.id) && flowsOfExported(old).includes(flow);
  return isReportedElsewhere ? [] : within(quote(current.name), compareOnce());
}

/** An importer can name an exported type, and so both make its values and take them apart. */
export function compareExportedTypes(comparison: Comparison, beforeId: TypeId, afterId: TypeId): Finding[] {
  const before = resolve(comparison.before, { kind: "named", id: beforeId });
  const after = resolve(comparison.after, { kind: "named", id: afterId });
  const old = before.kind === "named" ? define(comparison.before, before) : undefined;
  const current = after.kind === "named" ? define(comparison.after, after) : undefined;
  const isKept =
    before.kind === "named" &&
    after.kind === "named" &&
    (old?.kind === "shape" || comparison.identities.isSuccessor(before.id, after.id, comparison.isTrial));
  if (!isKept || !old || old.kind !== current?.kind)
    return worstOfEach(BOTH_WAYS.flatMap((flow) => compareTypes(comparison, before, after, flow)));
  const findings = flowsOfExported(old).flatMap((flow) => compareDefinitions(comparison, old, current, flow));
  return worstOfEach([...findings, ...compareOrder(old, current)]);
}

/** A class's instances come from its own constructor. */
function flowsOfExported({ kind }: Definition): readonly Flow[] {
  return kind === "shape" ? ["out"] : BOTH_WAYS;
}

/** A change that was seen both ways is as bad as its worse way. */
function worstOfEach(findings: readonly Finding[]): Finding[] {
  const broken = new Set(
    findings.filter(({ verdict }) => verdict === "breaking").map(({ reason }) => reason),
  );
  return findings.filter(({ verdict, reason }) => verdict === "breaking" || !broken.has(reason));
}

function define(side: Side, type: ObjectType): Definition | undefined {
  if (type.kind === "object") return { kind: "shape", name: "object", fields: type.fields };
  const definition = definitionOf(side, type.id);
  return definition?.kind === "alias" ? undefined : definition;
}

function compareDefinitions(
  comparison: Comparison,
  before: Definition,
  after: Definition,
  flow: Flow,
): Finding[] {
  const members =
    before.kind === "sum" || after.kind === "sum"
      ? compareVariants(comparison, variantsOf(before), variantsOf(after), flow)
      : compareFields(comparison, before.fields, after.fields, flow);
  // Methods are called on whatever value the importer has, so they go one way only.
  const methods = pairUp(before.methods ?? [], after.methods ?? [], byName).flatMap(
    ([name, old, current]) => {
      if (!current) return [breaking(`loses the method ${quote(name)}`)];
      if (!old) return [compatible(`gains the method ${quote(name)}`)];
      return within(`method ${quote(name)}`, compareFunctions(comparison, old, current));
    },
  );
  return [...members, ...methods];
}

function variantsOf(definition: Definition): readonly Variant[] {
  return definition.kind === "sum" ? definition.variants : [];
}

export function memberText({ name, type }: { readonly name: string; readonly type?: Type }): string {
  return `${type?.kind === "function" ? "method" : "field"} ${quote(name)}`;
}

export function compareFields(
  comparison: Comparison,
  before: readonly Field[],
  after: readonly Field[],
  flow: Flow,
): Finding[] {
  return pairUp(before, after, byName).flatMap(([name, old, current]) => {
    const member = memberText({ name, type: (old ?? current)?.type });
    if (!current) return [breaking(`loses the ${member}`)];
    if (!old) return [(flow === "in" && !current.optional ? breaking : compatible)(`gains the ${member}`)];
    const findings = compareTypes(comparison, old.type, current.type, flow);
    if (Boolean(old.optional) !== Boolean(current.optional)) {
      const judge = Boolean(current.optional) === (flow === "out") ? breaking : compatible;
      findings.push(judge(current.optional ? "is now optional" : "is no longer optional"));
    }
    return within(member, findings);
  });
}

function compareVariants(
  comparison: Comparison,
  before: readonly Variant[],
  after: readonly Variant[],
  flow: Flow,
): Finding[] {
  return pairUp(before, after, byName).flatMap(([name, old, current]) => {
    if (!current) return [breaking(`loses the variant ${quote(name)}`)];
    // A `match` that was complete no longer is.
    if (!old) return [(flow === "out" ? breaking : compatible)(`gains the variant ${quote(name)}`)];
    // Patterns and constructors both take a variant's fields by position.
    const fields = BOTH_WAYS.flatMap((way) => compareFields(comparison, old.fields, current.fields, way));
    return within(`variant ${quote(name)}`, [
      ...worstOfEach(fields),
      ...reordering(old.fields, current.fields),
    ]);
  });
}

/** Corvid makes a record from its fields in order. */
function compareOrder(before: Definition, after: Definition): Finding[] {
  return before.kind === "record" && after.kind === "record" ? reordering(before.fields, after.fields) : [];
}

function reordering(before: readonly Field[], after: readonly Field[]): Finding[] {
  const [old, current] = [before.map(byName), after.map(byName)];
  const isPermuted = old.join() !== current.join() && old.toSorted().join() === current.toSorted().join();
  return isPermuted ? [breaking("its fields are in another order")] : [];
}
