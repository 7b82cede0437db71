// Values and types as text, in the notation that a program would use for them.
import type { Descriptor, FieldShape, Shape } from "./descriptor.ts";
import { floatToString } from "./float.ts";
import { type Fields, isObject, isPlainObject, type Result, unwrap, variantKey } from "./values.ts";

const DYNAMIC: Shape = { kind: "dynamic" };
const UNTYPED: Descriptor = { type: DYNAMIC, definitions: {} };

export function show(value: unknown, descriptor: Descriptor = UNTYPED): string {
  return new Writer(descriptor).write(value, descriptor.type);
}

/** As `show`, but text is given bare. */
export function display(value: unknown, descriptor: Descriptor = UNTYPED): string {
  return typeof value === "string" && descriptor.type.kind !== "option" ? value : show(value, descriptor);
}

export function showType(type: Shape, definitions: Descriptor["definitions"]): string {
  const name = (inner: Shape): string => showType(inner, definitions);
  switch (type.kind) {
    case "unit":
      return "Nothing";
    case "list":
      return `List<${name(type.element)}>`;
    case "map":
      return `Map<${name(type.key)}, ${name(type.value)}>`;
    case "dictionary":
      return `Map<String, ${name(type.value)}>`;
    case "option":
      return `Option<${name(type.value)}>`;
    case "result":
      return `Result<${name(type.value)}, ${name(type.error)}>`;
    case "union":
      return type.members.map(name).join(" | ");
    case "named":
      return definitions[type.id]?.name ?? type.id;
    default:
      return type.kind.charAt(0).toUpperCase() + type.kind.slice(1);
  }
}

class Writer {
  readonly #definitions: Descriptor["definitions"];
  /** The values being written, so that one which holds itself ends. */
  readonly #open = new Set<unknown>();

  constructor(descriptor: Descriptor) {
    this.#definitions = descriptor.definitions;
  }

  write(value: unknown, type: Shape): string {
    if (type.kind === "unit") return "Nothing";
    if (type.kind === "option")
      return value == null ? "None" : `Some(${this.write(unwrap(value), type.value)})`;
    if (typeof value === "string") return JSON.stringify(value);
    if (typeof value === "number" && type.kind === "float") return floatToString(value);
    if (typeof value === "function") return "<function>";
    if (!isObject(value)) return String(value ?? "None");
    if (this.#open.has(value)) return "…";
    this.#open.add(value);
    const text = this.#object(value, type);
    this.#open.delete(value);
    return text;
  }

  #object(value: Fields, type: Shape): string {
    if (type.kind === "result") {
      const result = value as Result<unknown, unknown>;
      return result.ok
        ? `Ok(${this.write(result.value, type.value)})`
        : `Err(${this.write(result.error, type.error)})`;
    }
    const definition = type.kind === "named" ? this.#definitions[type.id] : undefined;
    if (definition?.kind === "record") return this.#fields(definition, (name) => value[name]);
    if (definition?.kind === "sum") {
      const variant = definition.variants.find(({ name }) => name === value.tag);
      if (variant?.fields.length === 0) return variant.name;
      if (variant) return this.#fields(variant, (name) => value[variantKey(name)]);
    }
    if (Array.isArray(value) || value instanceof Uint8Array) {
      const element = type.kind === "list" ? type.element : DYNAMIC;
      return `[${Array.from(value, (item) => this.write(item, element)).join(", ")}]`;
    }
    if (value instanceof Map) return this.#entries([...value], type);
    if (isPlainObject(value)) return this.#entries(Object.entries(value), type);
    return showInstance(value);
  }

  #fields(owner: { name: string; fields: readonly FieldShape[] }, read: (name: string) => unknown): string {
    const fields = owner.fields.map(({ name, type }) => `${name}: ${this.write(read(name), type)}`);
    return `${owner.name}(${fields.join(", ")})`;
  }

  #entries(entries: (readonly [unknown, unknown])[], type: Shape): string {
    const keyType = type.kind === "map" ? type.key : DYNAMIC;
    const valueType = type.kind === "map" || type.kind === "dictionary" ? type.value : DYNAMIC;
    const pairs = entries.map(
      ([key, value]) => `${this.write(key, keyType)}: ${this.write(value, valueType)}`,
    );
    return `{${pairs.join(", ")}}`;
  }
}

function showInstance(value: object): string {
  const hasOwnText = typeof value.toString === "function" && value.toString !== Object.prototype.toString;
  return hasOwnText ? String(value) : `<${value.constructor?.name ?? "object"}>`;
}
