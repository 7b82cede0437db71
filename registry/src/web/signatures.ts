// Writes the exports of an interface.json as text. The file is a publisher's, so no part of its shape is assumed.

import { type JsonObject, listOf, objectOf } from "@pkg/data";
import { textOf } from "../json.ts";

/** Of interface.json and of docs.json. */
export const KNOWN_FORMAT = 1;

const MAX_DEPTH = 12;
const MAX_NAME_LENGTH = 200;

/** More fields, parameters or members than this are left out, which bounds the work for one export. */
const MAX_ITEMS = 100;

const PRIMITIVES = new Set(["int", "float", "number", "bool", "string", "bytes", "unit", "dynamic"]);

export function nameOf(value: unknown): string {
  return textOf(objectOf(value).name, MAX_NAME_LENGTH);
}

/** The last part of `PACKAGE/PATH#Name`. */
export function nameInId(id: unknown): string {
  const text = textOf(id);
  return text.slice(text.lastIndexOf("#") + 1).slice(0, MAX_NAME_LENGTH);
}

/** `undefined` for a kind of export that is not shown on its own. */
export function signatureOf(exported: JsonObject, module: JsonObject): string | undefined {
  const name = nameOf(exported);
  const definitionIn = (table: unknown): JsonObject => objectOf(objectOf(table)[textOf(exported.id)]);
  switch (exported.kind) {
    case "function":
      return functionText(exported);
    case "value":
      return `${name}: ${typeText(exported.type)}`;
    case "type":
      return definitionText(name, definitionIn(module.types));
    case "effect":
      return `effect ${name} ${block(dimensionsOf(definitionIn(module.effects)))}`;
    default:
      return undefined;
  }
}

export function dimensionsOf({ dimensions }: JsonObject): string[] {
  return each(Object.entries(objectOf(dimensions)), ([name, value]) => {
    const text = typeof value === "object" ? "?" : String(value);
    return `${name}: ${text}`.slice(0, MAX_NAME_LENGTH);
  });
}

function functionText(exported: JsonObject): string {
  const role = textOf(exported.role, 20) || "fn";
  const signatures = each([exported.type, ...listOf(exported.overloads)], (value) => {
    const type = objectOf(value);
    const keyword = role === "constructor" ? "new" : role;
    return `${type.async === true ? "async " : ""}${keyword} ${nameOf(exported)}${callText(type, 0)}`;
  });
  return signatures.join("\n");
}

function definitionText(name: string, definition: JsonObject): string {
  const methods = each(listOf(definition.methods), (method) => functionText(objectOf(method)));
  if (definition.kind === "alias") return `type ${name} = ${typeText(definition.type)}`;
  if (definition.kind !== "sum")
    return `type ${name} ${block([...fieldsText(definition.fields, 0), ...methods])}`;
  const variants = each(listOf(definition.variants), (variant) => {
    const fields = fieldsText(objectOf(variant).fields, 0);
    return `| ${nameOf(variant)}${fields.length > 0 ? `(${fields.join(", ")})` : ""}`;
  });
  return `type ${name} ${block([...variants, ...methods])}`;
}

function typeText(value: unknown, depth = 0): string {
  if (depth > MAX_DEPTH) return "…";
  const type = objectOf(value);
  const inner = (part: unknown): string => typeText(part, depth + 1);
  switch (type.kind) {
    case "list":
      return `List<${inner(type.element)}>`;
    case "map":
      return `Map<${inner(type.key)}, ${inner(type.value)}>`;
    case "dictionary":
      return `Dictionary<${inner(type.value)}>`;
    case "option":
      return `Option<${inner(type.value)}>`;
    case "result":
      return `Result<${inner(type.value)}, ${inner(type.error)}>`;
    case "object":
      return `{ ${fieldsText(type.fields, depth + 1).join(", ")} }`;
    case "union":
      return each(listOf(type.members), inner).join(" | ");
    case "named":
      return nameInId(type.id);
    case "parameter":
      return nameOf(type);
    case "function":
      return `${type.async === true ? "async " : ""}${callText(type, depth + 1)}`;
    default:
      return PRIMITIVES.has(textOf(type.kind)) ? textOf(type.kind) : "?";
  }
}

function callText(type: JsonObject, depth: number): string {
  return `(${fieldsText(type.parameters, depth).join(", ")}) -> ${typeText(type.result, depth)}`;
}

function fieldsText(fields: unknown, depth: number): string[] {
  return each(listOf(fields), (value) => {
    const { rest, optional, type } = objectOf(value);
    return `${rest === true ? "..." : ""}${nameOf(value)}${optional === true ? "?" : ""}: ${typeText(type, depth)}`;
  });
}

function block(lines: readonly string[]): string {
  return lines.length === 0 ? "{}" : `{\n${lines.map((line) => `  ${line}\n`).join("")}}`;
}

function each<Item>(items: readonly Item[], write: (item: Item) => string): string[] {
  const written = items.slice(0, MAX_ITEMS).map((item) => write(item));
  return items.length > MAX_ITEMS ? [...written, "…"] : written;
}
