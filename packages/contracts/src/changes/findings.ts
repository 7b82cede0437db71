import { sortedEntries } from "@pkg/data";
import type { ApiChange, ApiDiff, Unjudged } from "./model.ts";

export type Verdict = ApiChange["impact"] | "unjudged";

export interface Finding {
  readonly verdict: Verdict;
  readonly reason: string;
  /** By default `changed`. */
  readonly kind?: ApiChange["kind"];
  /** No `.d.ts` would show it. */
  readonly isAboutEffects?: boolean;
}

export const breaking = (reason: string): Finding => ({ verdict: "breaking", reason });
export const compatible = (reason: string): Finding => ({ verdict: "compatible", reason });
export const unjudged = (reason: string): Finding => ({ verdict: "unjudged", reason });

export const REMOVED: Finding = { ...breaking("is no longer exported"), kind: "removed" };
export const ADDED: Finding = { ...compatible("is new"), kind: "added" };

/** Findings by the name of an export; those about a whole entry are under `undefined`. */
export type NamedFindings = readonly (readonly [name: string | undefined, findings: readonly Finding[]])[];

/** Says which part of an export the findings are about. */
export function within(part: string, findings: readonly Finding[]): Finding[] {
  return findings.map((finding) => ({ ...finding, kind: "changed", reason: `${part}: ${finding.reason}` }));
}

export function toDiff(entry: string, named: NamedFindings): ApiDiff {
  const changes: ApiChange[] = [];
  const open: Unjudged[] = [];
  for (const [name, findings] of named) {
    const place = name === undefined ? { entry } : { entry, name };
    for (const { verdict, reason, kind = "changed" } of findings) {
      if (verdict === "unjudged") open.push({ ...place, reason });
      else changes.push({ kind, ...place, impact: verdict, reason });
    }
  }
  return { changes, unjudged: open };
}

/** One diff, sorted by entry and name, with nothing said twice. */
export function mergeDiffs(diffs: readonly ApiDiff[]): ApiDiff {
  return {
    changes: inOrder(diffs.flatMap((diff) => diff.changes)),
    unjudged: inOrder(diffs.flatMap((diff) => diff.unjudged)),
  };
}

function inOrder<Item extends Unjudged>(items: readonly Item[]): Item[] {
  const keyed = new Map(items.map((item) => [[item.entry, item.name, item.reason].join("\0"), item]));
  return sortedEntries(keyed).map(([, item]) => item);
}

/** Each name of either list, with the item that has it on each side. */
export function pairUp<Item>(
  before: readonly Item[],
  after: readonly Item[],
  keyOf: (item: Item) => string,
): (readonly [key: string, before: Item | undefined, after: Item | undefined])[] {
  const old = new Map(before.map((item) => [keyOf(item), item]));
  const current = new Map(after.map((item) => [keyOf(item), item]));
  return [...new Set([...old.keys(), ...current.keys()])].map((key) => [key, old.get(key), current.get(key)]);
}

/** As `pairUp`, for two records. */
export function pairValues<Value>(
  before: Readonly<Record<string, Value>>,
  after: Readonly<Record<string, Value>>,
): (readonly [key: string, before: Value | undefined, after: Value | undefined])[] {
  const pairs = pairUp(Object.entries(before), Object.entries(after), ([key]) => key);
  return pairs.map(([key, old, current]) => [key, old?.[1], current?.[1]]);
}

export const byName = ({ name }: { readonly name: string }): string => name;
