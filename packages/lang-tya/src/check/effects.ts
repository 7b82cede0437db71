import type { EffectDefinition, FunctionType, ModuleInterface } from "@pkg/compiler";
import { signaturesOf } from "./calls.ts";
import type { Module } from "./model.ts";
import { usableExports } from "./names.ts";
import type { Findings } from "./scope.ts";

/** Tya calls through values, so any function may do all that its module's built-ins and imports allow. */
export function effectsOf({ effects, modules }: Findings): string[] | undefined {
  const imported = modules.flatMap(effectLists);
  if (imported.includes(undefined)) return undefined;
  return [...new Set([...effects, ...imported.flatMap((list) => list ?? [])])].sort();
}

function effectLists(module: Module): (readonly string[] | undefined)[] {
  switch (module.kind) {
    case "own-module":
      return [];
    case "standard-module":
      return [module.link.standard?.effects];
    case "tya-module":
      return [module.native.effects];
    case "foreign-module": {
      const exports = usableExports(module).filter((each) => each.kind === "value" || !each.approval);
      const isOpaque = exports.some(({ type }) => type.kind === "dynamic");
      if (module.interface.open || isOpaque) return [undefined];
      return [...exports.flatMap(signaturesOf), ...methodsOf(module.interface)].map(({ effects }) => effects);
    }
  }
}

function methodsOf({ types, exports }: ModuleInterface): FunctionType[] {
  const shapes = [
    ...Object.values(types),
    ...exports.map((each) => (each.kind === "value" ? each.type : undefined)),
  ];
  const fields = shapes.flatMap((shape) => (shape && "fields" in shape ? shape.fields : []));
  return fields.map(({ type }) => type).filter((type) => type.kind === "function");
}

/** The definitions of those effects that an import declared. */
export function definitionsOf(
  effects: readonly string[],
  findings: Findings,
): Record<string, EffectDefinition> {
  const requests = findings.modules.flatMap((module) => ("link" in module && module.link.request) || []);
  const all = requests.flatMap((request) =>
    Object.entries(findings.context.importOf(request).interface.effects),
  );
  return Object.fromEntries(all.filter(([id]) => effects.includes(id)));
}
