import type { ModuleInterface, PackageInterface } from "@pkg/compiler";
import { Budget } from "./comparison.ts";
import { compareExports } from "./exports.ts";
import {
  ADDED,
  type Finding,
  mergeDiffs,
  type NamedFindings,
  pairValues,
  REMOVED,
  toDiff,
  unjudged,
} from "./findings.ts";
import { compareInferred } from "./inferred.ts";
import type { ApiDiff } from "./model.ts";
import { compareNative } from "./native/index.ts";
import type { Sides } from "./sides.ts";

const UNTYPED_LANGUAGES: ReadonlyMap<string, string> = new Map([
  ["tya", "Tya"],
  ["rim", "Rim"],
]);

export interface CompareOptions {
  /** For entries whose names and types TypeScript's checker is asked about instead. */
  readonly onlyEffects?: boolean;
}

/** What an importer of `before` can tell of `after`, as far as the two interfaces show. */
export function compareInterfaces(
  before: PackageInterface,
  after: PackageInterface,
  { onlyEffects = false }: CompareOptions = {},
): ApiDiff {
  const budget = new Budget();
  const diffs = pairValues(before.entries, after.entries).map(([entry, old, current]) => {
    if (!old || !current) return toDiff(entry, [[undefined, [old ? REMOVED : ADDED]]]);
    const sides = {
      before: { packageName: before.name, module: old },
      after: { packageName: after.name, module: current },
    };
    const named = compareEntries(sides, budget);
    return toDiff(
      entry,
      onlyEffects ? named.map(([name, all]) => [name, all.filter(isAboutEffects)]) : named,
    );
  });
  return mergeDiffs(diffs);
}

function compareEntries(sides: Sides, budget: Budget): NamedFindings {
  const [before, after] = [sides.before.module, sides.after.module];
  const shared = compareExports(sides, budget);
  const reported = new Set(
    shared.flatMap(([name, findings]) => (findings.some(isBreakingOrNew) ? [name] : [])),
  );
  return [
    [undefined, blindSpots(before, after)],
    ...shared,
    ...compareInferred(before, after),
    ...compareNative(before, after, reported),
  ];
}

function isAboutEffects(finding: Finding): boolean {
  return finding.isAboutEffects === true;
}

function isBreakingOrNew({ verdict, kind }: Finding): boolean {
  return verdict === "breaking" || kind === "added";
}

function blindSpots(before: ModuleInterface, after: ModuleInterface): Finding[] {
  const untyped = UNTYPED_LANGUAGES.get(after.language) ?? UNTYPED_LANGUAGES.get(before.language);
  const reasons = [
    untyped && `${untyped} declares no types, so what its functions take and give was not compared`,
    (before.open || after.open) && "it may export names that its interface does not list",
    before.language !== after.language &&
      `it was ${before.language} and is ${after.language}, and only what all languages see was compared`,
  ];
  return reasons.flatMap((reason) => (reason ? [unjudged(reason)] : []));
}
