export const EFFECT_CODES = {
  "policy-denied": "A dependency has an effect that `[policy]` denies, or may have one.",
  "policy-effect-unheard": "`deny-effects` names an effect that is not built in, and that no dependency has.",
  "lockfile-effects": "A package has an effect that pkg.lock does not record for it.",
} as const;
