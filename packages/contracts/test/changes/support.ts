import { compareInterfaces } from "../../src/changes/index.ts";

export const [int, number, string, dynamic] = ["int", "number", "string", "dynamic"].map((kind) => ({
  kind,
}));
export const list = (element) => ({ kind: "list", element });
export const union = (...members) => ({ kind: "union", members });
export const named = (name, file = "lib/src/main") => ({ kind: "named", id: `${file}#${name}` });
export const fields = (types) => Object.entries(types).map(([name, type]) => ({ name, type }));

/** A parameter is a type, or has one beside its marks. */
export function signature(parameters, result, rest = {}) {
  const written = parameters.map((each, index) => ({
    name: `p${index}`,
    ...(each.kind ? { type: each } : each),
  }));
  return { kind: "function", parameters: written, result, async: false, effects: [], ...rest };
}

export const fn = (type, rest = {}) => ({ kind: "function", name: "f", visibility: "public", type, ...rest });
export const typeExport = (name, { id }) => ({ kind: "type", name, visibility: "public", id });

export function packageOf(module) {
  return {
    formatVersion: 1,
    name: "lib",
    entries: { ".": { language: "corvid", types: {}, effects: {}, ...module } },
  };
}

export const compare = (before, after) => compareInterfaces(packageOf(before), packageOf(after));
