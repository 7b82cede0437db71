// What importers in a module's own language see beyond the shared model.
import type { ModuleInterface } from "@pkg/compiler";
import { byName, type NamedFindings, pairValues, REMOVED, unjudged } from "../findings.ts";
import { compareCyrus, onlyInCyrus } from "./cyrus.ts";
import { compareRim } from "./rim.ts";
import { compareTya } from "./tya.ts";

/** Gives `undefined` for a format that it does not know. */
type Comparer = (before: unknown, after: unknown) => NamedFindings | undefined;

const COMPARERS: ReadonlyMap<string, Comparer> = new Map([
  ["cyrus", compareCyrus],
  ["rim", compareRim],
  ["tya", compareTya],
]);

/** `reported` has the exports whose change is known already, and is not said again in other words. */
export function compareNative(
  before: ModuleInterface,
  after: ModuleInterface,
  reported: ReadonlySet<string | undefined>,
): NamedFindings {
  const findings =
    before.language === after.language ? compareIn(before, after) : lostWithLanguage(before, after);
  return findings.filter(([name]) => name === undefined || !reported.has(name));
}

function compareIn(before: ModuleInterface, after: ModuleInterface): NamedFindings {
  const compare = COMPARERS.get(after.language);
  const findings = before.native && after.native ? compare?.(before.native, after.native) : undefined;
  if (!findings) return compareFingerprints(before, after);
  // An importer compiles the body of a generic itself, for types that only it knows.
  const bodies = compareFingerprints(before, after).filter(([name]) => name === undefined);
  return [...findings, ...bodies];
}

function lostWithLanguage(before: ModuleInterface, after: ModuleInterface): NamedFindings {
  if (before.language !== "cyrus" || !before.native) return [];
  const shared = new Set([...before.exports, ...after.exports].map(byName));
  return onlyInCyrus(before.native, shared).map((name) => [name, [REMOVED]]);
}

/** A digest tells that a declaration differs, and nothing of how. */
function compareFingerprints(before: ModuleInterface, after: ModuleInterface): NamedFindings {
  const reason = "a declaration differs, maybe in a way that only importers in its own language see";
  return pairValues(before.fingerprints ?? {}, after.fingerprints ?? {})
    .filter(([, old, current]) => old !== undefined && current !== undefined && old !== current)
    .map(([name]) => [name === "*" ? undefined : name, [unjudged(reason)]]);
}
