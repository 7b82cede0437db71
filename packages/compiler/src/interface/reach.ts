import { sortedEntries } from "@pkg/data";
import type { Export, FunctionExport, ModuleInterface, Type, TypeDefinition } from "./model.ts";

/** The types that a type is directly made of. A named type is not followed. */
export function partsOf(type: Type): readonly Type[] {
  switch (type.kind) {
    case "list":
      return [type.element];
    case "map":
      return [type.key, type.value];
    case "dictionary":
    case "option":
      return [type.value];
    case "result":
      return [type.value, type.error];
    case "object":
      return type.fields.map((field) => field.type);
    case "union":
      return type.members;
    case "descriptor":
      return [type.of];
    case "function":
      return [...type.parameters.map((parameter) => parameter.type), type.result];
    default:
      return [];
  }
}

/** Drops the definitions that no export leads to, and sorts the rest by id. */
export function withReachableOnly(module: ModuleInterface): ModuleInterface {
  const typeIds = new Set<string>();
  const effectIds = new Set(module.exports.flatMap((each) => (each.kind === "effect" ? [each.id] : [])));
  const pending = module.exports.flatMap(typesOfExport);
  for (let type = pending.pop(); type; type = pending.pop()) {
    for (const part of partsOf(type)) pending.push(part);
    if (type.kind === "function") for (const id of type.effects ?? []) effectIds.add(id);
    if (type.kind !== "named" || typeIds.has(type.id)) continue;
    typeIds.add(type.id);
    const definition = module.types[type.id];
    if (definition) for (const part of typesOfDefinition(definition)) pending.push(part);
  }
  return { ...module, types: pick(module.types, typeIds), effects: pick(module.effects, effectIds) };
}

function pick<T>(all: Readonly<Record<string, T>>, ids: ReadonlySet<string>): Record<string, T> {
  const kept = Object.entries(all).filter(([id]) => ids.has(id));
  return Object.fromEntries(sortedEntries(kept));
}

function signaturesOf(declared: FunctionExport): Type[] {
  return [declared.type, ...(declared.overloads ?? [])];
}

function typesOfExport(declared: Export): Type[] {
  if (declared.kind === "function") return signaturesOf(declared);
  if (declared.kind === "value") return [declared.type];
  return declared.kind === "type" ? [{ kind: "named", id: declared.id }] : [];
}

function typesOfDefinition(definition: TypeDefinition): Type[] {
  const methods = definition.methods?.flatMap(signaturesOf) ?? [];
  if (definition.kind === "alias") return [definition.type, ...methods];
  const fields =
    definition.kind === "sum" ? definition.variants.flatMap((variant) => variant.fields) : definition.fields;
  return [...fields.map((field) => field.type), ...methods];
}
