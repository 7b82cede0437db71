import { type Diagnostic, didYouMean, quote } from "@pkg/diagnostics";
import type { Lockfile } from "@pkg/lockfile";
import { BUILT_IN_EFFECTS, DECLARED_PREFIX, type Policy } from "@pkg/manifest";

/** Any word may be an effect that Corvid code declares, so a slip shows only as a rule that nothing meets. */
export function warnOfUnheardEffects({ denyEffects }: Policy, lockfile: Lockfile): Diagnostic[] {
  const doubtful = denyEffects.filter(({ name, marked }) => !marked && !BUILT_IN_EFFECTS.includes(name));
  if (doubtful.length === 0) return [];
  const heard = new Set([...lockfile.packages.values()].flatMap(({ effects }) => effects ?? []));
  return doubtful
    .filter(({ name }) => !heard.has(name))
    .map(({ name, at }) => ({
      code: "policy-effect-unheard",
      severity: "warning",
      message: `${quote(name)} is not a built-in effect, and no dependency has it`,
      at,
      cause: `the built-in effects are ${BUILT_IN_EFFECTS.join(", ")}`,
      hint:
        didYouMean(name, heard) ??
        `correct it, or write "${DECLARED_PREFIX}${name}" if Corvid code may declare it`,
    }));
}
