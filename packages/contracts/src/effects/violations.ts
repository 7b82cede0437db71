import type { Instance, LockedPackage } from "@pkg/lockfile";
import { type NamedEffect, type Policy, type Selector, selectsName, UNKNOWN_EFFECT } from "@pkg/manifest";
import satisfies from "semver/functions/satisfies.js";
import { type Call, callsAlong } from "./calls.ts";
import type { EffectGraph } from "./graph.ts";
import { instancesOn, type Route, shortestRoutes } from "./routes.ts";

export interface Rules {
  readonly policy: Policy;
  /** Whether its install script would run, which may do anything. */
  runsScript(instance: Instance): boolean;
  /** A tarball or a repository can call itself anything, so an exception by name may not cover it. */
  hasProvenName(locked: LockedPackage): boolean;
}

/** A package that has an effect itself, on a chain that no exception permits. */
export interface Violation {
  /** One that is denied, or else `unknown`, which may be one. */
  readonly effect: string;
  readonly rule: NamedEffect;
  readonly route: Route;
  readonly calls: readonly Call[];
  /** The effect is `unknown` only because of its install script. */
  readonly byScript: boolean;
}

/** One for each package and effect, on the shortest chain that is not permitted. */
export function findViolations(graph: EffectGraph, rules: Rules): Violation[] {
  const { lockfile } = graph;
  const violations = new Map<string, Violation>();
  for (const rule of rules.policy.denyEffects) {
    for (const effect of new Set([rule.name, UNKNOWN_EFFECT])) {
      const isPermitted = (instance: Instance): boolean => hasException(rules, instance, [rule.name, effect]);
      for (const route of shortestRoutes(lockfile, lockfile.importers.keys(), isPermitted)) {
        const { instance } = route;
        const key = `${effect} ${instance.package.id}`;
        if (violations.has(key)) continue;
        const inCode = graph.ownEffectsOf(instance).includes(effect);
        if (!inCode && !(effect === UNKNOWN_EFFECT && rules.runsScript(instance))) continue;
        const calls = inCode ? callsAlong(graph, instancesOn(route), effect) : [];
        violations.set(key, { effect, rule, route, calls, byScript: !inCode });
      }
    }
  }
  return [...violations.values()];
}

function hasException(rules: Rules, { package: locked }: Instance, effects: readonly string[]): boolean {
  const selects = (selector: Selector): boolean =>
    selectsName(selector, locked.name) &&
    (selector.name === "*" || rules.hasProvenName(locked)) &&
    (selector.range === undefined || satisfies(locked.version, selector.range, { includePrerelease: true }));
  return rules.policy.allow.some(
    (exception) =>
      exception.effects.some(({ name }) => effects.includes(name)) && selects(exception.selector),
  );
}
