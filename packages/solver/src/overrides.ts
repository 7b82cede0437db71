import { formatSelector, type Selector } from "@pkg/manifest";
import { intersects, tolerates } from "./ranges.ts";
import type { OverrideRule } from "./request.ts";
import { parseSpec } from "./spec.ts";

export const REMOVED = "-";

/** The overrides as they stand at one place in the graph: for each rule, how many of its parents lie above. */
export class OverrideScope {
  readonly #rules: readonly OverrideRule[];
  readonly #progress: readonly number[];
  /** Equal for scopes that override alike, here and further down. */
  readonly key: string;

  constructor(rules: readonly OverrideRule[], progress: readonly number[] = rules.map(() => 0)) {
    this.#rules = rules;
    this.#progress = progress;
    this.key = progress.some((matched) => matched > 0) ? progress.join() : "";
  }

  /** The scope of this package's own dependencies. */
  inside(name: string | undefined, version: string | undefined): OverrideScope {
    if (this.#rules.length === 0) return this;
    const matches = (parent: Selector | undefined): boolean =>
      parent !== undefined &&
      parent.name === name &&
      (parent.range === undefined || tolerates(version ?? "", parent.range));
    const progress = this.#rules.map(({ parents }, index) => {
      for (let matched = this.#progress[index] ?? 0; ; matched--) {
        if (matches(parents[matched])) return matched + 1;
        // This package stands between a direct parent and what had to follow it, so that match is lost.
        if (!parents[matched - 1]?.direct) return matched;
      }
    });
    return new OverrideScope(this.#rules, progress);
  }

  /** The spec that replaces this one, from the most specific rule that selects it. */
  replacement(name: string, spec: string): string | undefined {
    let best: OverrideRule | undefined;
    for (const [index, rule] of this.#rules.entries()) {
      if (rule.target.name !== name || this.#progress[index] !== rule.parents.length) continue;
      if (rule.target.range !== undefined && !overlaps(name, spec, rule.target.range)) continue;
      if (best === undefined || specificity(rule) > specificity(best)) best = rule;
    }
    return best?.spec;
  }
}

function overlaps(name: string, spec: string, range: string): boolean {
  const parsed = parseSpec(name, spec);
  return parsed?.kind === "range" ? intersects(parsed.range, range) : spec === range;
}

function specificity(rule: OverrideRule): number {
  return rule.parents.length * 2 + (rule.target.range === undefined ? 0 : 1);
}

/** Whether one package can have different dependencies at different places in the graph. */
export function dependsOnPlace(rules: readonly OverrideRule[]): boolean {
  return rules.some(({ parents }) => parents.length > 1 || parents[0]?.direct === false);
}

/** The rules as the lockfile records them. */
export function describeOverrides(rules: readonly OverrideRule[]): Map<string, string> {
  return new Map(
    rules.map(({ parents, target, spec }) => {
      const chain = parents.map((parent) => `${formatSelector(parent)} ${parent.direct ? ">" : ">>"} `);
      return [chain.join("") + formatSelector(target), spec];
    }),
  );
}

export function sameOverrides(
  rules: readonly OverrideRule[],
  recorded: ReadonlyMap<string, string>,
): boolean {
  const current = describeOverrides(rules);
  return current.size === recorded.size && [...current].every(([key, spec]) => recorded.get(key) === spec);
}
