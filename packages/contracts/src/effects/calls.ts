import type { EffectTrigger, EffectUse } from "@pkg/compiler";
import { quote } from "@pkg/diagnostics";
import type { Instance } from "@pkg/lockfile";
import type { EffectGraph } from "./graph.ts";

/** One link of the way to an effect: this part of this package leads on, or has the effect itself. */
export interface Call extends Omit<EffectUse, "effect"> {
  /** The package's id. */
  readonly package: string;
}

/** The exports that lead to an effect along a chain of dependencies. An opaque package leaves a gap. */
export function callsAlong(graph: EffectGraph, chain: readonly Instance[], effect: string): Call[] {
  if (!chain.some((instance) => graph.reportOf(instance))) return [];
  const calls: Call[] = [];
  let called: string | undefined;
  for (const [index, instance] of chain.entries()) {
    const uses = usesTowards(graph, instance, chain[index + 1]).filter((use) => use.effect === effect);
    const exported = uses.filter(({ trigger }) => trigger.kind === "export");
    const use =
      exported.find(({ trigger }) => "name" in trigger && trigger.name === called) ?? exported[0] ?? uses[0];
    if (use) calls.push({ package: instance.package.id, trigger: use.trigger, through: use.through });
    called = use?.through?.symbol;
  }
  return calls;
}

function usesTowards(graph: EffectGraph, instance: Instance, next: Instance | undefined): EffectUse[] {
  const uses = graph.reportOf(instance)?.uses ?? [];
  if (next) return uses.filter((use) => graph.providerOf(instance, use) === next);
  const own = graph.ownUsesOf(instance);
  return [...own, ...uses.filter((use) => !own.includes(use))];
}

export function describeCall({ trigger, through }: Call): string {
  if (!through) return `${describeTrigger(trigger)} has that effect`;
  const symbol = through.symbol === undefined ? "" : `${quote(through.symbol)} of `;
  return oneLine(`${describeTrigger(trigger)} uses ${symbol}${through.dependency}`);
}

function describeTrigger(trigger: EffectTrigger): string {
  if (trigger.kind === "command") return oneLine(`the command ${quote(trigger.name)}`);
  const isMain = trigger.entry === ".";
  if (trigger.kind === "import") return oneLine(`importing ${isMain ? "it" : trigger.entry}`);
  return oneLine(`${quote(trigger.name)}${isMain ? "" : ` in ${trigger.entry}`}`);
}

/** A name from a package must not be able to add a line to a report. */
export function oneLine(text: string): string {
  return text.replace(/[\n\t]/g, " ");
}
