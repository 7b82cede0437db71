import { compareText, memoized } from "@pkg/data";
import { type Finding, sentenceOf, type Verdict } from "./findings.ts";

/** An entry, or one export of it. */
export interface Place {
  readonly entry: string;
  readonly name?: string;
}

interface Change extends Place {
  readonly kind: "added" | "changed" | "removed";
  readonly impact: "breaking" | "compatible";
  readonly reason: string;
}

export interface DeclarationDiff {
  readonly changes: readonly Change[];
  readonly unjudged: readonly (Place & { readonly reason: string })[];
}

const REASONS_SHOWN = 3;

/** Gathers findings into at most one change, and one thing not judged, for each export. */
export class Report {
  readonly #whole = new Map<string, Change>();
  readonly #findings = new Map<string, { place: Place; findings: Finding[] }>();

  added(place: Place): void {
    const reason = place.name === undefined ? "a new entry" : "a new export";
    this.#whole.set(keyOf(place), { kind: "added", ...place, impact: "compatible", reason });
  }

  removed(place: Place): void {
    const reason = place.name === undefined ? "the entry is gone" : "no longer exported";
    this.#whole.set(keyOf(place), { kind: "removed", ...place, impact: "breaking", reason });
  }

  note(place: Place, findings: readonly Finding[]): void {
    const known = memoized(this.#findings, keyOf(place), () => ({ place, findings: [] }));
    known.findings = known.findings.concat(findings);
  }

  finish(): DeclarationDiff {
    const changes = [...this.#whole.values()];
    const unjudged: (Place & { reason: string })[] = [];
    for (const [key, { place, findings }] of this.#findings) {
      if (this.#whole.get(key)?.kind === "removed") continue;
      const breaking = summarize(findings, "breaking");
      const reason = breaking ?? summarize(findings, "compatible");
      if (reason)
        changes.push({ kind: "changed", ...place, impact: breaking ? "breaking" : "compatible", reason });
      const doubt = summarize(findings, "unjudged");
      if (doubt && !breaking) unjudged.push({ ...place, reason: doubt });
    }
    return { changes: changes.sort(byPlace), unjudged: unjudged.sort(byPlace) };
  }
}

function summarize(findings: readonly Finding[], verdict: Verdict): string | undefined {
  const sentences = [...new Set(findings.filter((each) => each.verdict === verdict).map(sentenceOf))];
  if (sentences.length === 0) return undefined;
  const more = sentences.length > REASONS_SHOWN ? [`and ${sentences.length - REASONS_SHOWN} more`] : [];
  return [...sentences.slice(0, REASONS_SHOWN), ...more].join("; ");
}

function keyOf({ entry, name = "" }: Place): string {
  return `${entry}\0${name}`;
}

function byPlace(left: Place, right: Place): number {
  return compareText(keyOf(left), keyOf(right));
}
