/** The effect of code that pkg cannot see through. It may be any other. */
export const UNKNOWN_EFFECT = "unknown";

/** Every other effect is one that some Corvid module declares. */
export const BUILT_IN_EFFECTS: readonly string[] = [
  "db",
  "env",
  "fs.read",
  "fs.write",
  "host",
  "net",
  "process",
  "python",
  UNKNOWN_EFFECT,
];

export function isEffectName(name: string): boolean {
  return BUILT_IN_EFFECTS.includes(name) || /^[\p{L}_][\p{L}\p{M}\p{N}_]*$/u.test(name);
}
