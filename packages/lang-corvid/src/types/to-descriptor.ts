import type { Definition, Descriptor, FieldShape, Shape } from "@pkg/runtime";
import { type Field, hasMethods, type NamedType, resolve, type Type } from "./model.ts";

/** Describes a type for the run-time support, which checks, decodes and shows values by it. */
export function toDescriptor(root: Type): Descriptor {
  const ids = new Map<NamedType, string>();

  function describe(unresolved: Type): Shape {
    const type = resolve(unresolved);
    switch (type.kind) {
      case "list":
        return { kind: "list", element: describe(type.element) };
      case "map":
        return { kind: "map", key: describe(type.key), value: describe(type.value) };
      case "dictionary":
        return { kind: "dictionary", value: describe(type.value) };
      case "option":
        return {
          kind: "option",
          value: describe(type.value),
          absent: type.absent === "undefined" ? type.absent : undefined,
        };
      case "result":
        return { kind: "result", value: describe(type.value), error: describe(type.error) };
      case "union":
        return { kind: "union", members: type.members.map(describe) };
      case "record":
      case "sum": {
        const id = ids.get(type) ?? `${type.name}#${ids.size}`;
        ids.set(type, id);
        return { kind: "named", id };
      }
      case "variable":
      case "unknown":
      case "descriptor":
        return { kind: "dynamic" };
      default:
        return { kind: type.kind };
    }
  }

  function describeFields(fields: readonly Field[]): FieldShape[] {
    return fields.map(({ name, type }) => ({ name, type: describe(type) }));
  }

  function define(type: NamedType): Definition {
    const { name } = type;
    if (type.kind === "sum") {
      const variants = type.variants.map((each) => ({
        name: each.name,
        fields: describeFields(each.fields),
      }));
      return { kind: "sum", name, variants };
    }
    if (hasMethods(type)) return { kind: "opaque", name };
    return { kind: "record", name, fields: describeFields(type.fields), open: type.isShape || undefined };
  }

  const type = describe(root);
  const definitions: Record<string, Definition> = {};
  // Defining one type adds those that it mentions, which this loop then reaches.
  for (const [named, id] of ids) definitions[id] = define(named);
  return { type, definitions };
}
