// Holds a function to its annotations, such as `@budget` and `@trust`, and to its `uses` row.

import type { DimensionValue, Reporter } from "@pkg/compiler";
import { didYouMean, quote } from "@pkg/diagnostics";
import type { Annotation, FunctionDeclaration, Node } from "../syntax/ast.ts";
import { UNKNOWN_EFFECT } from "../types/from-interface.ts";
import type { Behavior, Step } from "./behavior.ts";
import { expectedValue, formatValue, isWithin, KNOWN_DIMENSIONS, rounded, SUMMED } from "./dimensions.ts";
import { type EffectTable, totalOf } from "./infer.ts";

interface Subject {
  readonly behavior: Behavior;
  readonly table: EffectTable;
  readonly reporter: Reporter;
}

interface Bound {
  readonly dimension: string;
  readonly value: DimensionValue;
  readonly at: Node;
}

const ANNOTATIONS = ["budget", "min_confidence", "deterministic", "replayable", ...KNOWN_DIMENSIONS];
const CALLS_LISTED = 4;

export function checkBounds(declaration: FunctionDeclaration, subject: Subject): void {
  if (declaration.uses.length > 0) checkRow(declaration, subject);
  for (const annotation of declaration.annotations) {
    const { text } = annotation.name;
    if (text === "deterministic") forbid(annotation, () => true, subject);
    else if (text === "replayable") forbid(annotation, (id) => id === UNKNOWN_EFFECT, subject);
    else for (const bound of boundsOf(annotation, subject)) checkBound(bound, subject);
  }
}

function checkRow({ name }: FunctionDeclaration, { behavior, table, reporter }: Subject): void {
  for (const id of behavior.effects) {
    const effect = table.get(id);
    if (!effect || behavior.declared.includes(id)) continue;
    reporter.warn("effect-undeclared", name, {
      message: `${quote(behavior.name)} has the effect ${quote(effect.name)}, which its \`uses\` row leaves out`,
      cause: `it comes through ${chainTo(id, behavior)}`,
      hint: "add it to the row, or remove the row and let it be inferred",
    });
  }
}

function forbid(annotation: Annotation, isForbidden: (id: string) => boolean, subject: Subject): void {
  const { behavior, table, reporter } = subject;
  const id = [...behavior.effects].find(isForbidden);
  if (id === undefined) return;
  reporter.error("bound-exceeded", annotation, {
    message: `${quote(behavior.name)} is not ${annotation.name.text}`,
    cause: `it has the effect ${quote(table.get(id)?.name ?? id)}, through ${chainTo(id, behavior)}`,
    hint: "make that call in its caller and pass the value in, or remove the annotation",
  });
}

function boundsOf(annotation: Annotation, { table, reporter }: Subject): Bound[] {
  const { name, args } = annotation;
  if (name.text === "budget" && args.length > 0) {
    return args.flatMap(({ name: key, value }) => {
      const dimension = key?.text === "latency" ? "latency_ms" : (key?.text ?? "cost");
      if (SUMMED.includes(dimension)) return [{ dimension, value: value.value, at: annotation }];
      const message = `a budget is for \`cost\`, \`tokens\` or \`latency\`, not ${quote(dimension)}`;
      reporter.error("invalid-dimension", key ?? annotation, { message });
      return [];
    });
  }
  const values = args.map(({ value }) => value.value);
  const value = values.length > 1 ? values.join(", ") : (values[0] ?? true);
  const dimension = dimensionBoundedBy(name.text, value);
  const isDeclared = (): boolean =>
    [...table.values()].some(({ dimensions }) => Object.hasOwn(dimensions, dimension));
  if (KNOWN_DIMENSIONS.includes(dimension) || isDeclared()) return [{ dimension, value, at: annotation }];
  const hint = didYouMean(name.text, ANNOTATIONS);
  const message = `${quote(`@${name.text}`)} bounds nothing, since no effect has such a dimension`;
  if (hint) reporter.error("invalid-dimension", name, { message, hint });
  else reporter.warn("bound-unproven", name, { message });
  return [];
}

function dimensionBoundedBy(annotation: string, value: DimensionValue): string {
  if (annotation === "budget") return "cost";
  if (annotation === "min_confidence") return "confidence";
  return annotation === "latency" && typeof value === "number" ? "latency_ms" : annotation;
}

function checkBound(bound: Bound, subject: Subject): void {
  const { dimension, at } = bound;
  const { behavior, table, reporter } = subject;
  const expected = expectedValue(dimension, bound.value);
  if (expected) {
    reporter.error("invalid-dimension", at, {
      message: `the bound on the ${dimension} of ${quote(behavior.name)} must be ${expected}`,
    });
    return;
  }
  if (SUMMED.includes(dimension)) {
    checkTotal(bound, subject);
    return;
  }
  for (const id of behavior.effects) {
    const effect = table.get(id);
    const value =
      effect && Object.hasOwn(effect.dimensions, dimension) ? effect.dimensions[dimension] : undefined;
    if (!effect || value === undefined || isWithin(dimension, value, bound.value)) continue;
    reporter.error("bound-exceeded", at, {
      message: `${quote(behavior.name)} has ${quote(`${dimension}: ${value}`)}, outside its bound of ${quote(String(bound.value))}`,
      cause: `it has the effect ${quote(effect.name)}, through ${chainTo(id, behavior)}`,
      hint: "loosen the bound, or remove that call",
    });
    return;
  }
}

function checkTotal({ dimension, value, at }: Bound, { behavior, reporter }: Subject): void {
  const total = behavior.totals.get(dimension);
  if (total === undefined) return;
  const name = quote(behavior.name);
  const limit = formatValue(dimension, value);
  if (total.amount > Number(value)) {
    reporter.error("bound-exceeded", at, {
      message: `the ${dimension} of ${name} can reach ${formatValue(dimension, total.amount)}, over its budget of ${limit}`,
      cause: describeSpending(behavior, dimension),
      hint: "raise the budget, or make fewer or cheaper calls",
    });
  } else if (!total.isBounded) {
    const step = behavior.steps.find((each) => !totalOf([each], dimension).isBounded);
    reporter.warn("bound-unproven", step && "at" in step ? step.at : at, {
      message: `the ${dimension} of ${name} is unbounded, so its budget of ${limit} cannot be proved`,
      cause:
        "it spends in a loop of unknown length, in recursion, or in a function that is passed on as a value",
      hint: "loop over a list literal, or over a `range` of two literals",
    });
  }
}

function describeSpending(behavior: Behavior, dimension: string): string {
  const counts = new Map<Behavior, number>();
  const count = (steps: readonly Step[], times: number): void => {
    for (const step of steps) {
      if (step.kind === "repeat") count(step.steps, times * (step.times ?? 1));
      if (step.kind === "branch") count(dearest(step.paths, dimension), times);
      if (step.kind === "call") counts.set(step.callee, (counts.get(step.callee) ?? 0) + times);
    }
  };
  count(behavior.steps, 1);
  const calls = [...counts].flatMap(([{ name, totals }, times]) => {
    const amount = totals.get(dimension)?.amount;
    return amount
      ? [`${times > 1 ? `${times} × ` : ""}${quote(name)} at ${formatValue(dimension, rounded(amount))}`]
      : [];
  });
  if (calls.length === 0) return "its own `uses` row adds up to that";
  return `it calls ${calls.slice(0, CALLS_LISTED).join(", ")}${calls.length > CALLS_LISTED ? " and more" : ""}`;
}

function dearest(paths: readonly (readonly Step[])[], dimension: string): readonly Step[] {
  const amountOf = (path: readonly Step[]): number => totalOf(path, dimension).amount;
  return paths.reduce((worst, path) => (amountOf(path) > amountOf(worst) ? path : worst), []);
}

/** Names the calls by which a function comes to have an effect. */
function chainTo(id: string, start: Behavior): string {
  const chain = new Set([start]);
  for (const { callees } of chain) {
    const next = [...callees].find((callee) => callee.effects.has(id) && !chain.has(callee));
    if (next) chain.add(next);
  }
  const names = [...chain].map(({ name }) => quote(name));
  if (names.length > 2 * CALLS_LISTED) names.splice(CALLS_LISTED, names.length - 2 * CALLS_LISTED, "…");
  return names.join(" → ");
}
