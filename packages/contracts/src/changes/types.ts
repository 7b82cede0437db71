import type { Type } from "@pkg/compiler";
import { quote } from "@pkg/diagnostics";
import { type Comparison, type Flow, tentatively } from "./comparison.ts";
import { compareObjects } from "./definitions.ts";
import { breaking, compatible, type Finding, unjudged } from "./findings.ts";
import { compareSignatures } from "./functions.ts";
import { resolve, type Side, typeText } from "./sides.ts";

export function compareTypes(comparison: Comparison, before: Type, after: Type, flow: Flow): Finding[] {
  return comparison.budget.spend(() => {
    const [old, current] = [resolve(comparison.before, before), resolve(comparison.after, after)];
    // Either side's alias may lead back to itself.
    const isThroughAlias =
      (before.kind === "named" && old.kind !== "named") ||
      (after.kind === "named" && current.kind !== "named");
    const compare = (): Finding[] =>
      compareAlike(comparison, old, current, flow) ?? [judgeUnlike(comparison, old, current, flow)];
    if (!isThroughAlias) return compare();
    return comparison.visits.once(
      `alias ${flow} ${JSON.stringify([before, after])}`,
      comparison.isTrial,
      compare,
    );
  });
}

export function isUnchanged(findings: readonly Finding[]): boolean {
  return findings.length === 0;
}

export function isSafe(findings: readonly Finding[]): boolean {
  return findings.every(({ verdict }) => verdict !== "breaking");
}

/** Gives `undefined` where the two are not built alike. */
function compareAlike(comparison: Comparison, before: Type, after: Type, flow: Flow): Finding[] | undefined {
  const parts = (old: Type, current: Type): Finding[] => compareTypes(comparison, old, current, flow);
  if (after.kind === "parameter") return bindParameter(comparison, before, after.name);
  if (before.kind === "union" || after.kind === "union")
    return compareUnions(comparison, before, after, flow);
  if (isObject(before) && isObject(after)) return compareObjects(comparison, before, after, flow);
  if (before.kind === "function" && after.kind === "function")
    return compareSignatures(comparison, before, after, flow);
  if (before.kind === "list" && after.kind === "list") return parts(before.element, after.element);
  if (before.kind === "map" && after.kind === "map")
    return [...parts(before.key, after.key), ...parts(before.value, after.value)];
  if (before.kind === "dictionary" && after.kind === "dictionary") return parts(before.value, after.value);
  if (before.kind === "result" && after.kind === "result")
    return [...parts(before.value, after.value), ...parts(before.error, after.error)];
  if (before.kind === "descriptor" && after.kind === "descriptor") return parts(before.of, after.of);
  if (before.kind === "option" && after.kind === "option") {
    const reason = `no value is now ${quote(after.absent ?? "null")}`;
    return [
      ...parts(before.value, after.value),
      ...(before.absent === after.absent ? [] : [breaking(reason)]),
    ];
  }
  return before.kind === after.kind ? [] : undefined;
}

function isObject(type: Type): type is Type & { kind: "object" | "named" } {
  return type.kind === "object" || type.kind === "named";
}

function judgeUnlike(comparison: Comparison, before: Type, after: Type, flow: Flow): Finding {
  const reason = changeText(before, after);
  const [given, wanted] = flow === "out" ? [after, before] : [before, after];
  if (wanted.kind === "dynamic") return compatible(reason);
  if (wanted.kind === "number" && (given.kind === "int" || given.kind === "float")) return compatible(reason);
  // Rim's types are worked out from its bodies, which an edit may merely make harder to follow.
  if (after.kind === "dynamic" && comparison.after.module.language === "rim")
    return unjudged(`was ${quote(typeText(before))}, and its type is no longer known`);
  // Every language may give a bare value for what JavaScript has as optional.
  const takesBare = flow === "in" && after.kind === "option" && after.absent === "undefined";
  return takesBare && isSafe(compareTypes(comparison, before, after.value, flow))
    ? compatible(reason)
    : breaking(reason);
}

export function changeText(before: Type, after: Type): string {
  return `${quote(typeText(before))} became ${quote(typeText(after))}`;
}

function bindParameter(comparison: Comparison, before: Type, name: string): Finding[] {
  const bound = comparison.arguments.get(name) ?? before;
  comparison.arguments.set(name, bound);
  const reason = changeText(before, { kind: "parameter", name });
  if (JSON.stringify(bound) !== JSON.stringify(before))
    return [breaking(`${reason}, which is ${quote(typeText(bound))} elsewhere`)];
  return before.kind === "parameter" ? [] : [compatible(reason)];
}

function compareUnions(comparison: Comparison, before: Type, after: Type, flow: Flow): Finding[] {
  const [olds, currents] = [membersOf(comparison.before, before), membersOf(comparison.after, after)];
  const table = olds.map((old) =>
    currents.map((current) => tentatively(comparison, (trial) => compareTypes(trial, old, current, flow))),
  );
  const columns = currents.map((_, index) => table.flatMap((row) => row.slice(index, index + 1)));
  if ([...table, ...columns].every((matches) => matches.some(isUnchanged))) return [];
  // Each member of what is given needs a place among those that are wanted.
  const fits = (flow === "out" ? columns : table).every((matches) => matches.some(isSafe));
  return [(fits ? compatible : breaking)(changeText(before, after))];
}

/** Nested unions are flattened. Other aliases keep their names, by which recursion is noticed. */
function membersOf(side: Side, type: Type): Type[] {
  const all = new Set([type]);
  const members: Type[] = [];
  for (const each of all) {
    const resolved = resolve(side, each);
    if (resolved.kind === "union") for (const inner of resolved.members) all.add(inner);
    else members.push(each);
  }
  return members;
}
