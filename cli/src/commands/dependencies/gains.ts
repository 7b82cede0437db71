import { describeCall, type Gain, oneLine } from "@pkg/contracts/effects";
import { plural } from "@pkg/diagnostics";
import { isStdlibName, UNKNOWN_EFFECT } from "@pkg/manifest";

const SHOWN_PER_EFFECT = 5;
const DEPENDENCIES_NAMED = 3;

/** A line for each package that gains a known effect, and one for all that gain `unknown`. */
export function gainLines(gains: readonly Gain[]): string[] {
  if (gains.length === 0) return [];
  const known = new Set(gains.map(({ effect }) => effect).filter((effect) => effect !== UNKNOWN_EFFECT));
  const withEffect = (wanted: string): Gain[] => gains.filter(({ effect }) => effect === wanted);
  const rows = [
    ...[...known].flatMap((effect) => describeKnown(withEffect(effect)).map((text) => ({ effect, text }))),
    ...describeUnknown(withEffect(UNKNOWN_EFFECT)).map((text) => ({
      effect: UNKNOWN_EFFECT,
      text: `${text} (JavaScript may do anything)`,
    })),
  ];
  const width = Math.max(...rows.map(({ effect }) => effect.length));
  return [
    "Effects gained:",
    ...rows.map(({ effect, text }) => oneLine(`  ${effect.padEnd(width)}  ${text}`)),
  ];
}

function describeKnown(gains: readonly Gain[]): string[] {
  const lines = gains.slice(0, SHOWN_PER_EFFECT).map(describeGain);
  const others = gains.length - lines.length;
  return others > 0 ? [...lines, `and ${plural(others, "more package")}`] : lines;
}

function describeGain(gain: Gain): string {
  const chain = [...(gain.importer === "." ? [] : [gain.importer]), ...gain.path].join(" > ");
  const call = gain.calls.find((each) => each.package === gain.package);
  // Which of the standard library's exports matter is up to the member that calls them.
  return call && !isStdlibName(gain.name) ? `${chain}: ${describeCall(call)}` : chain;
}

function describeUnknown(gains: readonly Gain[]): string[] {
  if (gains.length <= 1) return gains.map(describeGain);
  const direct = [...new Set(gains.map(({ path }) => path[0]))];
  const others = direct.length - DEPENDENCIES_NAMED;
  const named = direct.slice(0, DEPENDENCIES_NAMED).join(", ") + (others > 0 ? ` and ${others} more` : "");
  return [`${gains.length} packages, through ${named}`];
}
