import type { Export, Type } from "@pkg/compiler";
import { quote } from "@pkg/diagnostics";
import { type Budget, type Comparison, OverBudget, Visits } from "./comparison.ts";
import { compareExportedTypes } from "./definitions.ts";
import { compareApproval, compareDeclaredEffect } from "./effects.ts";
import {
  ADDED,
  breaking,
  byName,
  compatible,
  type Finding,
  type NamedFindings,
  pairUp,
  REMOVED,
  unjudged,
} from "./findings.ts";
import { compareFunctions } from "./functions.ts";
import { TypeIdentities } from "./identity.ts";
import { effectsText } from "./inferred.ts";
import type { Side, Sides } from "./sides.ts";
import { compareTypes } from "./types.ts";

/** All that one name stands for: a class, say, is both a type and a value. */
interface Meanings {
  readonly name: string;
  readonly exports: Export[];
}

export function compareExports(sides: Sides, budget: Budget): NamedFindings {
  const identities = new TypeIdentities(sides);
  const { before, after } = sides;
  const pairs = pairUp(meaningsOf(before.module.exports), meaningsOf(after.module.exports), byName);
  return pairs.map(([name, old, current]) => {
    if (!current)
      return [name, [after.module.open ? unjudged("is no longer listed, and may be gone") : REMOVED]];
    if (!old)
      return [name, [before.module.open ? unjudged("is now listed, and may be new") : added(after, current)]];
    const comparison: Comparison = {
      ...sides,
      identities,
      budget,
      visits: new Visits(),
      isTrial: false,
      arguments: new Map(),
    };
    try {
      return [name, compareMeanings(comparison, old, current)];
    } catch (error) {
      if (!(error instanceof OverBudget)) throw error;
      return [name, [unjudged("its types are too large or too deeply nested to compare")]];
    }
  });
}

function added({ module }: Side, { exports }: Meanings): Finding {
  const effects = effectsText(module, exports);
  return effects === undefined ? ADDED : { ...ADDED, reason: `${ADDED.reason}, and has ${effects}` };
}

function meaningsOf(exports: readonly Export[]): Meanings[] {
  const all = new Map<string, Meanings>();
  for (const each of exports) {
    const meanings = all.get(each.name) ?? { name: each.name, exports: [] };
    meanings.exports.push(each);
    all.set(each.name, meanings);
  }
  return [...all.values()];
}

function compareMeanings(comparison: Comparison, before: Meanings, after: Meanings): Finding[] {
  const spaceOf = ({ kind }: Export): string => (kind === "function" ? "value" : kind);
  return pairUp(before.exports, after.exports, spaceOf).flatMap(([space, old, current]) => {
    if (!current) return [breaking(`is no longer exported as a ${quote(space)}`)];
    if (!old) return [compatible(`is now exported as a ${quote(space)} too`)];
    return compareExport(comparison, old, current);
  });
}

function compareExport(comparison: Comparison, before: Export, after: Export): Finding[] {
  if (before.kind === "function" && after.kind === "function")
    return compareFunctions(comparison, before, after);
  if (before.kind === "type" && after.kind === "type")
    return compareExportedTypes(comparison, before.id, after.id);
  if (before.kind === "effect" && after.kind === "effect")
    return compareDeclaredEffect(comparison, before.id, after.id);
  if (!("type" in before && "type" in after)) return [];
  const approval = compareApproval(approvalOf(before), approvalOf(after));
  return [...compareTypes(comparison, valueTypeOf(before), valueTypeOf(after), "out"), ...approval];
}

function approvalOf(declared: Export): string | undefined {
  return declared.kind === "function" ? declared.approval : undefined;
}

/** A class that cannot be constructed is an object of its statics, so one that can is compared as that too. */
function valueTypeOf(declared: Export & { readonly type: Type }): Type {
  if (declared.kind !== "function" || declared.role !== "constructor") return declared.type;
  return { kind: "object", fields: [...(declared.statics ?? []), { name: "new", type: declared.type }] };
}
