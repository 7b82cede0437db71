import { nearest } from "@pkg/diagnostics";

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

/** Says in a policy that a name is one that Corvid code declares, however much it looks like a slip. */
export const DECLARED_PREFIX = "corvid:";

const FILE_EFFECTS = ["fs.read", "fs.write"];
/** What other tools call the built-in effects. */
const OTHER_NAMES: ReadonlyMap<string, readonly string[]> = new Map([
  ["network", ["net"]],
  ["http", ["net"]],
  ["fs", FILE_EFFECTS],
  ["filesystem", FILE_EFFECTS],
  ["database", ["db"]],
  ["environment", ["env"]],
  ["exec", ["process"]],
  ["child_process", ["process"]],
]);

export function isEffectName(name: string): boolean {
  return BUILT_IN_EFFECTS.includes(name) || /^[\p{L}_][\p{L}\p{M}\p{N}_]*$/u.test(name);
}

/** As a policy has to write it. */
export function spellEffect(name: string): string {
  return BUILT_IN_EFFECTS.includes(name) || builtInsMeant(name).length === 0 ? name : DECLARED_PREFIX + name;
}

/** The built-in effects for which this name is probably a slip. */
export function builtInsMeant(name: string): readonly string[] {
  const lowerCase = name.toLowerCase();
  const known = OTHER_NAMES.get(lowerCase);
  if (known) return known;
  // The names are so short that many real words, such as `send` and `cost`, are two edits from one.
  const letters = (word: string): string => [...word].sort().join("");
  const alike = BUILT_IN_EFFECTS.filter(
    (effect) => effect[0] === lowerCase[0] || letters(effect) === letters(lowerCase),
  );
  const closest = nearest(name, alike);
  return closest === undefined ? [] : [closest];
}
