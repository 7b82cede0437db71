import { quote } from "@pkg/diagnostics";
import { PRIMITIVES_BY_NAME, resolve, type Type } from "./model.ts";

const DEEPEST_SHOWN = 5;

const PRIMITIVE_NAMES = new Map([...PRIMITIVES_BY_NAME].map(([name, { kind }]) => [kind, name]));

/** A type as the source would write it, for messages. */
export function typeName(type: Type, depth = 0): string {
  if (depth > DEEPEST_SHOWN) return "…";
  const name = (part: Type): string => typeName(part, depth + 1);
  const resolved = resolve(type);
  switch (resolved.kind) {
    case "list":
      return `List<${name(resolved.element)}>`;
    case "map":
      return `Map<${name(resolved.key)}, ${name(resolved.value)}>`;
    case "dictionary":
      return `Map<String, ${name(resolved.value)}>`;
    case "option":
      return `Option<${name(resolved.value)}>`;
    case "result":
      return `Result<${name(resolved.value)}, ${name(resolved.error)}>`;
    case "union":
      return resolved.members.map(name).join(" | ");
    case "function": {
      const parameters = resolved.parameters.filter((parameter) => parameter.type.kind !== "descriptor");
      return `(${parameters.map((parameter) => name(parameter.type)).join(", ")}) -> ${name(resolved.result)}`;
    }
    case "record":
    case "sum":
      return resolved.name;
    default:
      return PRIMITIVE_NAMES.get(resolved.kind) ?? "_";
  }
}

export function quoteType(type: Type): string {
  return quote(typeName(type));
}

/** `IssueRefund` for `issue_refund`: the label that approves a tool. */
export function pascalCase(name: string): string {
  return name.replace(/(?:^|_)_*(.)/g, (_, letter: string) => letter.toUpperCase());
}

/** A variant keeps its name under `tag`, so a field of that name moves aside. */
export function variantKey(field: string): string {
  return field === "tag" ? "$tag" : field;
}
