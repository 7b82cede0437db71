import type { FunctionExport, FunctionType, Parameter } from "@pkg/compiler";
import { plural, quote } from "@pkg/diagnostics";
import { type Comparison, type Flow, opposite, tentatively } from "./comparison.ts";
import { compareFields } from "./definitions.ts";
import { compareApproval, compareDimensions, compareEffects, compareKeptEffects } from "./effects.ts";
import { breaking, compatible, type Finding, within } from "./findings.ts";
import { compareTypes, isSafe, isUnchanged } from "./types.ts";

type Role = FunctionExport["role"];

/** Corvid's `fn` may call none of these. */
const IMPURE_ROLES: readonly Role[] = ["agent", "tool", "prompt"];

export function compareFunctions(
  comparison: Comparison,
  before: FunctionExport,
  after: FunctionExport,
): Finding[] {
  // Where a function has dimensions, they cover those of its effects.
  const dimensions =
    before.dimensions || after.dimensions
      ? compareDimensions(before.dimensions ?? {}, after.dimensions ?? {})
      : compareKeptEffects(comparison, before.type.effects, after.type.effects);
  return [
    ...compareOverloads({ ...comparison, arguments: new Map() }, signaturesOf(before), signaturesOf(after)),
    ...compareRoles(before.role, after.role),
    ...compareApproval(before.approval, after.approval),
    ...dimensions,
    ...within("static", compareFields(comparison, before.statics ?? [], after.statics ?? [], "out")),
  ];
}

function signaturesOf({ type, overloads = [] }: FunctionExport): FunctionType[] {
  return [type, ...overloads];
}

function compareRoles(before: Role, after: Role): Finding[] {
  const reason = `${quote(before ?? "function")} became ${quote(after ?? "function")}`;
  if ((before === "constructor") !== (after === "constructor")) return [breaking(reason)];
  if (IMPURE_ROLES.includes(before) === IMPURE_ROLES.includes(after)) return [];
  return [
    IMPURE_ROLES.includes(after) ? breaking(`${reason}, which a \`fn\` cannot call`) : compatible(reason),
  ];
}

function compareOverloads(
  comparison: Comparison,
  before: readonly FunctionType[],
  after: readonly FunctionType[],
): Finding[] {
  const [[onlyOld], [onlyCurrent]] = [before, after];
  if (onlyOld && onlyCurrent && before.length === 1 && after.length === 1)
    return compareSignatures(comparison, onlyOld, onlyCurrent, "out");
  const findings = before.flatMap((old) => {
    const attempts = after.map((current) =>
      tentatively(comparison, (trial) => compareSignatures(trial, old, current, "out")),
    );
    const best = attempts.find(isUnchanged) ?? attempts.find(isSafe);
    if (best || attempts.length === 1) return best ?? attempts.flat();
    return [breaking(`no overload stands for the one with ${plural(old.parameters.length, "parameter")}`)];
  });
  return after.length > before.length ? [...findings, compatible("gains an overload")] : findings;
}

/** With the flow `out` the importer calls the function; with `in` it is a callback that the importer wrote. */
export function compareSignatures(
  comparison: Comparison,
  before: FunctionType,
  after: FunctionType,
  flow: Flow,
): Finding[] {
  return [
    ...compareArity(before.parameters, after.parameters, flow),
    ...compareParameters(comparison, before.parameters, after.parameters, opposite(flow)),
    ...within("result", compareTypes(comparison, before.result, after.result, flow)),
    ...compareWaiting(before.async, after.async, flow),
    ...(flow === "out" ? compareEffects(before.effects, after.effects) : []),
  ];
}

function compareWaiting(before: boolean, after: boolean, flow: Flow): Finding[] {
  if (before === after) return [];
  // Even the loss of a promise breaks a caller in JavaScript, who may call its `then`.
  if (flow === "out") return [breaking(after ? "is now async" : "is no longer async")];
  return [after ? compatible("may now be async") : breaking("may no longer be async")];
}

interface Arity {
  readonly least: number;
  readonly most: number;
}

function arityOf(parameters: readonly Parameter[]): Arity {
  return {
    least: parameters.findLastIndex(({ optional, rest }) => !optional && !rest) + 1,
    most: parameters.some(({ rest }) => rest) ? Number.POSITIVE_INFINITY : parameters.length,
  };
}

function arityText({ least, most }: Arity): string {
  if (least === most) return String(least);
  return Number.isFinite(most) ? `${least} to ${most}` : `${least} or more`;
}

function compareArity(before: readonly Parameter[], after: readonly Parameter[], flow: Flow): Finding[] {
  const [old, current] = [arityOf(before), arityOf(after)];
  if (old.least === current.least && old.most === current.most) return [];
  const noun = current.least === 1 && current.most === 1 ? "argument" : "arguments";
  const reason = `takes ${arityText(current)} ${noun} instead of ${arityText(old)}`;
  const takesEveryOldCall = current.least <= old.least && current.most >= old.most;
  // Corvid and Cyrus want a callback to have exactly the parameters of its type.
  return [flow === "out" && takesEveryOldCall ? compatible(reason) : breaking(reason)];
}

function compareParameters(
  comparison: Comparison,
  before: readonly Parameter[],
  after: readonly Parameter[],
  flow: Flow,
): Finding[] {
  const at = (parameters: readonly Parameter[], index: number): Parameter | undefined =>
    parameters[index] ?? parameters.find(({ rest }) => rest);
  return Array.from({ length: Math.max(before.length, after.length) }).flatMap((_, index) => {
    const [old, current] = [at(before, index), at(after, index)];
    if (!old || !current) return [];
    return within(`parameter ${quote(current.name)}`, compareTypes(comparison, old.type, current.type, flow));
  });
}
