// What importers in a module's own language see beyond the shared model.
import type { ModuleInterface } from "@pkg/compiler";
import { type NamedFindings, pairValues, unjudged } from "../findings.ts";
import { compareRim } from "./rim.ts";
import { compareTya } from "./tya.ts";

/** `reported` has the exports whose change is known already, and is not said again in other words. */
export function compareNative(
  before: ModuleInterface,
  after: ModuleInterface,
  reported: ReadonlySet<string | undefined>,
): NamedFindings {
  if (before.language !== after.language) return [];
  const findings = compareIn(before, after) ?? compareFingerprints(before, after);
  return findings.filter(([name]) => name === undefined || !reported.has(name));
}

function compareIn(before: ModuleInterface, after: ModuleInterface): NamedFindings | undefined {
  if (before.native === undefined || after.native === undefined) return undefined;
  if (after.language === "tya") return compareTya(before.native, after.native);
  return after.language === "rim" ? compareRim(before.native, after.native) : undefined;
}

/** A digest tells that a declaration differs, and nothing of how. */
function compareFingerprints(before: ModuleInterface, after: ModuleInterface): NamedFindings {
  const reason = "its declaration differs, maybe in a way that only importers in its own language see";
  return pairValues(before.fingerprints ?? {}, after.fingerprints ?? {})
    .filter(([, old, current]) => old !== undefined && current !== undefined && old !== current)
    .map(([name]) => [name === "*" ? undefined : name, [unjudged(reason)]]);
}
