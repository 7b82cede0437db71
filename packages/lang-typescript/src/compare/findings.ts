import { plural } from "@pkg/diagnostics";

export type Verdict = "breaking" | "compatible" | "unjudged";

/** One difference between two declarations. */
export interface Finding {
  readonly verdict: Verdict;
  /** From the declaration inwards, such as `parameter 1` and then `.timeout`. */
  readonly path: readonly string[];
  readonly text: string;
  /** It breaks those who receive the type and those who supply it alike. */
  readonly eitherWay?: boolean;
  /** It is in the signature of a function. */
  readonly inCall?: boolean;
}

/** Whether values of a type go from the package to its importer, or the other way. */
export type Flow = "received" | "supplied";

export function reversed(flow: Flow): Flow {
  return flow === "received" ? "supplied" : "received";
}

export function finding(verdict: Verdict, text: string): Finding {
  return { verdict, path: [], text };
}

export function breakingIf(breaks: boolean, text: string): Finding {
  return finding(breaks ? "breaking" : "compatible", text);
}

export function breakingEitherWay(text: string): Finding {
  return { ...finding("breaking", text), eitherWay: true };
}

export function within(step: string, findings: readonly Finding[]): Finding[] {
  return findings.map((each) => ({ ...each, path: [step, ...each.path] }));
}

export function breaks(findings: readonly Finding[]): boolean {
  return findings.some(({ verdict }) => verdict === "breaking");
}

/** Turns a break into something that was not judged, and says why. */
export function doubted(each: Finding, why: string): Finding {
  return each.verdict === "breaking" ? { ...each, verdict: "unjudged", text: `${each.text}, ${why}` } : each;
}

export function tooFewGiven(noun: string, [before, after]: readonly [number, number]): string {
  return `needs ${plural(after, noun)}, where it needed ${before}`;
}

export function sentenceOf({ path, text }: Finding): string {
  const place = path
    .map((step, index) => (index === 0 || step.startsWith(".") ? step : ` > ${step}`))
    .join("")
    .replace(/^\./, "");
  return place === "" ? text : `${place}: ${text}`;
}

const MAX_QUOTED = 80;

/** A name or a type as a package wrote it, on one short line. */
export function code(text: string): string {
  const line = text.replace(/[\s\p{Cc}]+/gu, " ");
  return `\`${line.length > MAX_QUOTED ? `${line.slice(0, MAX_QUOTED)}…` : line}\``;
}
