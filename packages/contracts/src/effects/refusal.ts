import path from "node:path";
import { type Diagnostic, plural, quote } from "@pkg/diagnostics";
import { type Manifest, spellEffect, UNKNOWN_EFFECT } from "@pkg/manifest";
import { describeCall, oneLine } from "./calls.ts";
import { sortedSet } from "./graph.ts";
import { instancesOn } from "./routes.ts";
import type { Rules, Violation } from "./violations.ts";

const SHOWN = 5;

export interface RefusalContext extends Pick<Rules, "hasProvenName"> {
  /** The manifest that has the policy. */
  readonly root: Manifest;
  memberName(importer: string): string;
}

interface Wording extends RefusalContext {
  /** The effects that each name needs an exception for, so that two hints for one name agree. */
  readonly needed: ReadonlyMap<string, readonly string[]>;
}

/** A few errors, however many violations there are. */
export function explainViolations(violations: readonly Violation[], given: RefusalContext): Diagnostic[] {
  const needed = new Map<string, string[]>();
  for (const violation of violations) {
    const name = nameToExcept(violation, given);
    needed.set(name, sortedSet([...(needed.get(name) ?? []), violation.effect]));
  }
  const context = { ...given, needed };
  const unknown = violations.filter(({ effect }) => effect === UNKNOWN_EFFECT);
  const known = new Map<string, [Violation, ...Violation[]]>();
  for (const violation of violations.filter(({ effect }) => effect !== UNKNOWN_EFFECT)) {
    const { id } = violation.route.instance.package;
    const earlier = known.get(id);
    known.set(id, earlier ? [...earlier, violation] : [violation]);
  }
  const packages = [...known.values()];
  return [
    ...packages.slice(0, SHOWN).map((ofOne) => explainDenied(ofOne, context)),
    ...summariseRest(packages.slice(SHOWN)),
    ...explainUnknown(unknown, context),
  ];
}

function explainDenied(violations: [Violation, ...Violation[]], context: Wording): Diagnostic {
  const [first] = violations;
  const effects = sortedSet(violations.map(({ effect }) => effect));
  const noun = effects.length === 1 ? "effect" : "effects";
  const { id } = first.route.instance.package;
  const lines = violations.flatMap((violation) => describeChain(violation, context));
  const exception = writeExceptions(context, [nameToExcept(first, context)], effects);
  return {
    code: "policy-denied",
    message: `${quote(id)} has the ${noun} ${effects.map(quote).join(" and ")}, which the policy denies`,
    at: first.rule.at,
    cause: [...new Set(lines)].join("\n  "),
    hint: `to accept that, set ${exception} ${placeOfExceptions(context.root)}`,
  };
}

function summariseRest(packages: readonly [Violation, ...Violation[]][]): Diagnostic[] {
  if (packages.length === 0) return [];
  return [
    {
      code: "policy-denied",
      message: `the policy denies effects of ${plural(packages.length, "more package")}`,
      cause: abridged(packages.map(([{ route }]) => route.instance.package.id)).join(", "),
      hint: "`pkg import-summary` shows the effects of each package that the project has",
    },
  ];
}

function explainUnknown(violations: readonly Violation[], context: Wording): Diagnostic[] {
  const [first] = violations;
  if (!first) return [];
  const { root } = context;
  const isAlone = violations.length === 1;
  const subject = isAlone
    ? `${quote(first.route.instance.package.id)} has`
    : `${plural(violations.length, "package")} have`;
  const denied = sortedSet(root.policy.denyEffects.map(({ name }) => name));
  const objection = denied.includes(UNKNOWN_EFFECT)
    ? "which the policy denies"
    : `and the policy denies ${denied.map(quote).join(" and ")}`;
  const chains = violations.map((violation) => describeChain(violation, context).join("\n    "));
  // An exception for a direct dependency covers all that it brings in.
  const names = isAlone
    ? [nameToExcept(first, context)]
    : sortedSet(violations.flatMap(({ route }) => instancesOn(route)[0]?.package.name ?? []));
  const these = writeExceptions(context, names.slice(0, SHOWN), [UNKNOWN_EFFECT]);
  const more = names.length > SHOWN ? ` and the same for ${names.length - SHOWN} more` : "";
  const all = writeExceptions(context, ["*"], [UNKNOWN_EFFECT]);
  return [
    {
      code: "policy-denied",
      message: `${subject} ${quote(UNKNOWN_EFFECT)} effects, ${objection}`,
      at: first.rule.at,
      cause: [
        "pkg cannot see what JavaScript or an install script does, so it may have any effect",
        ...abridged(chains),
      ].join("\n  "),
      hint: `to trust ${isAlone ? "it" : "them"}, set ${these}${more} ${placeOfExceptions(root)}; ${all} trusts all such code`,
    },
  ];
}

function describeChain({ route, calls, byScript }: Violation, { memberName }: RefusalContext): string[] {
  const ids = instancesOn(route).map((instance) => instance.package.id);
  const chain = [memberName(route.importer), ...ids].join(" > ");
  return [
    byScript ? `${chain}, whose install script is allowed to run` : chain,
    ...calls.map((call) => `${call.package}: ${describeCall(call)}`),
  ].map(oneLine);
}

/** The package at fault, or the nearest one above it whose name can be believed. */
function nameToExcept({ route }: Violation, { hasProvenName }: RefusalContext): string {
  const proven = instancesOn(route).findLast((instance) => hasProvenName(instance.package));
  return (proven ?? route.instance).package.name;
}

/** Each line keeps what the manifest already allows under that key, since a key can stand only once. */
function writeExceptions(
  { root, needed }: Wording,
  keys: readonly string[],
  effects: readonly string[],
): string {
  const lines = keys.map((key) => {
    const allowed = root.policy.allow.find((exception) => exception.key === key)?.effects ?? [];
    const names = [...new Set([...allowed.map(({ name }) => name), ...(needed.get(key) ?? []), ...effects])];
    const list = names.map((name) => JSON.stringify(spellEffect(name))).join(", ");
    return quote(`${JSON.stringify(key)}${isInToml(root) ? " =" : ":"} [${list}]`);
  });
  return lines.join(", ");
}

function placeOfExceptions(root: Manifest): string {
  return `under ${isInToml(root) ? "[policy.allow]" : '"pkg": { "policy": { "allow": … } }'} in ${policyFile(root)}`;
}

function isInToml(root: Manifest): boolean {
  return policyFile(root).endsWith(".toml");
}

function policyFile(root: Manifest): string {
  return path.basename((root.policy.at ?? root).source.path);
}

function abridged(items: readonly string[]): string[] {
  const rest = items.length > SHOWN ? [`and ${items.length - SHOWN} more`] : [];
  return [...items.slice(0, SHOWN), ...rest];
}
