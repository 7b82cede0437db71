import type * as Interface from "@pkg/compiler";
import { type Field, type FunctionType, resolve, type Type } from "./model.ts";

export function toInterfaceType(unresolved: Type): Interface.Type {
  const type = resolve(unresolved);
  switch (type.kind) {
    case "list":
      return { kind: "list", element: toInterfaceType(type.element) };
    case "map":
      return { kind: "map", key: toInterfaceType(type.key), value: toInterfaceType(type.value) };
    case "dictionary":
      return { kind: "dictionary", value: toInterfaceType(type.value) };
    case "option": {
      const value = toInterfaceType(type.value);
      return type.absent === "undefined"
        ? { kind: "option", value, absent: type.absent }
        : { kind: "option", value };
    }
    case "result":
      return { kind: "result", value: toInterfaceType(type.value), error: toInterfaceType(type.error) };
    case "union":
      return { kind: "union", members: type.members.map(toInterfaceType) };
    case "descriptor":
      return { kind: "descriptor", of: toInterfaceType(type.of) };
    case "record":
      if (type.id === undefined) return { kind: "object", fields: toInterfaceFields(type.fields) };
      return { kind: "named", id: type.id };
    case "sum":
      return { kind: "named", id: type.id };
    case "function":
      return toInterfaceFunction(type);
    case "variable":
    case "unknown":
      return { kind: "dynamic" };
    default:
      return { kind: type.kind };
  }
}

export function toInterfaceFunction(type: FunctionType): Interface.FunctionType {
  return {
    kind: "function",
    parameters: type.parameters.map((parameter) => ({ ...parameter, type: toInterfaceType(parameter.type) })),
    result: toInterfaceType(type.result),
    async: type.waiting.waits,
  };
}

export function toInterfaceFields(fields: readonly Field[]): Interface.Field[] {
  return fields.map(({ name, type }) => ({ name, type: toInterfaceType(type) }));
}
