import { DiagnosticError, quote } from "@pkg/diagnostics";
import { isVersion, type LockedPackage, type Lockfile, withPackages } from "@pkg/lockfile";
import { formatSelector, type Patch } from "@pkg/manifest";
import { isAnyVersion, satisfies } from "./ranges.ts";
import type { PatchRule } from "./request.ts";

/** The one patch that a package gets: that for its version, or else for a range, or else for its name. */
export function choosePatch<Rule extends Patch>(
  rules: readonly Rule[],
  locked: LockedPackage,
): Rule | undefined {
  const [best, rival] = rules
    .filter(({ target }) => target.name === locked.name)
    .filter(({ target: { range = "*" } }) => isAnyVersion(range) || satisfies(locked.version, range))
    .sort((a, b) => precision(b) - precision(a));
  if (!best || !rival || precision(best) > precision(rival)) return best;
  throw new DiagnosticError({
    code: "patch-ambiguous",
    message: `two patches match ${quote(locked.id)}`,
    at: rival.targetAt,
    cause: `the other is for ${quote(formatSelector(best.target))}, and a package gets only one`,
    hint: `narrow one of the ranges, or name a patch for exactly ${quote(`${locked.name}@${locked.version}`)}`,
  });
}

function precision({ target: { range = "*" } }: Patch): number {
  if (isAnyVersion(range)) return 0;
  return isVersion(range) ? 2 : 1;
}

/** Patches change files and never the graph, so they are recorded once it is solved. */
export function recordPatches(lockfile: Lockfile, rules: readonly PatchRule[] = []): Lockfile {
  return withPackages(lockfile, (locked) => {
    const patch = choosePatch(rules, locked)?.hash;
    return patch === locked.patch ? locked : { ...locked, patch };
  });
}

/** Describes each package whose patch is not the one that the lockfile records. */
export function patchChanges(lockfile: Lockfile, rules: readonly PatchRule[] = []): string[] {
  return [...lockfile.packages.values()].flatMap((locked) => {
    const patch = choosePatch(rules, locked)?.hash;
    if (patch === locked.patch) return [];
    if (patch === undefined) return `${quote(locked.id)} is no longer patched`;
    return `the patch for ${quote(locked.id)} ${locked.patch === undefined ? "is new" : "has changed"}`;
  });
}
