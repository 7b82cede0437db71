// The effects of the standard library that ships with the command, which is believed as it declares them.
import { type PythonOptions, UNKNOWN_EFFECT } from "@pkg/manifest";
import { Describer } from "../interface/describe.ts";
import type { Export, ModuleInterface, PackageInterface, Type } from "../interface/model.ts";
import { partsOf } from "../interface/reach.ts";
import { sortedAsText } from "./holding.ts";
import type { EffectReport, EffectUse } from "./report.ts";

/** Of a package in the command's own stdlib folder, given its interface.json. No other is to be believed. */
export function stdlibEffects({ entries }: PackageInterface): EffectReport {
  // Further entries are for compiled code alone. A package that imports one has its effects in its own report.
  const entry = ".";
  const module = entries[entry];
  const uses = [...(module ? declaredEffects(module) : [])].flatMap(([name, effects]) =>
    effects.map((effect): EffectUse => ({ effect, trigger: { kind: "export", entry, name } })),
  );
  return { uses: sortedAsText(uses), approvals: [], imports: {} };
}

/** By export: its own effects, and those of every method that can be had from it. */
export function declaredEffects(module: ModuleInterface): Map<string, string[]> {
  const usable = module.exports.filter(({ kind }) => kind === "function" || kind === "value");
  return new Map(usable.map((each) => [each.name, effectsOfExport(each, module)]));
}

function effectsOfExport(declared: Export, { types }: ModuleInterface): string[] {
  const effects = new Set<string>();
  const describer = new Describer(types);
  const seen = new Set<string>();
  const visit = (type: Type, isGiven: boolean): void => {
    if (type.kind === "function") {
      // What a callback does is counted for the code that wrote it.
      for (const effect of isGiven ? [] : (type.effects ?? [UNKNOWN_EFFECT])) effects.add(effect);
      // So is what a middleware's `next` does: it is handed to one callback, and runs others.
      const parts = type.parameters.map((parameter) => describer.resolve(parameter.type));
      for (const part of parts) visit(part, !isGiven || (part.kind === "function" && !part.effects));
      visit(type.result, isGiven);
      return;
    }
    for (const part of partsOf(type)) visit(part, isGiven);
    if (type.kind !== "named" || seen.has(`${isGiven} ${type.id}`)) return;
    seen.add(`${isGiven} ${type.id}`);
    const definition = types[type.id];
    if (definition?.kind === "alias") visit(definition.type, isGiven);
    const holders =
      definition?.kind === "sum" ? definition.variants : definition?.kind === "alias" ? [] : [definition];
    for (const field of holders.flatMap((holder) => holder?.fields ?? [])) visit(field.type, isGiven);
  };
  if (declared.kind === "value") visit(declared.type, false);
  if (declared.kind === "function") {
    const statics = declared.statics?.map(({ type }) => type) ?? [];
    for (const type of [declared.type, ...(declared.overloads ?? []), ...statics]) visit(type, false);
  }
  return [...effects].sort();
}

/** What Python may do under a package's `[ffi.python]`. No setting keeps it from starting programs. */
export function pythonGrants(options: PythonOptions | undefined): string[] {
  const { allowFsRead, allowFsWrite, denyNetwork, env } = options ?? {};
  const isEnforced = !options?.bestEffort;
  const writable = allowFsWrite ?? (allowFsRead && []);
  const isDenied = {
    env: !env?.length,
    "fs.read": isEnforced && allowFsRead?.length === 0 && writable?.length === 0,
    "fs.write": isEnforced && writable?.length === 0,
    net: isEnforced && denyNetwork === true,
    process: false,
  };
  return Object.entries(isDenied).flatMap(([effect, denied]) => (denied ? [] : [effect]));
}
