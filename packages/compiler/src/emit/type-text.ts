import type { Field, FunctionType, Parameter, Type, TypeId } from "../interface/model.ts";
import { partsOf } from "../interface/reach.ts";
import { keyText, NameTable } from "./names.ts";

/** Who makes a value: an int that the caller gives may be a `bigint`. */
type Direction = "given" | "received";

const PRIMITIVES = {
  float: "Float",
  number: "number",
  bool: "boolean",
  string: "string",
  bytes: "Uint8Array",
  unit: "void",
  dynamic: "unknown",
} as const;

/** Writes interface types in TypeScript, by the table of docs/interop.md. */
export class TypeText {
  readonly #names: ReadonlyMap<TypeId, string>;

  constructor(names: ReadonlyMap<TypeId, string>) {
    this.#names = names;
  }

  of(type: Type, direction: Direction = "received"): string {
    switch (type.kind) {
      case "int":
        return direction === "given" ? "Int | bigint" : "Int";
      case "list":
        return `${this.#operand(type.element, direction)}[]`;
      case "map":
        return `Map<${this.of(type.key)}, ${this.of(type.value)}>`;
      case "dictionary":
        return `Record<string, ${this.of(type.value, direction)}>`;
      case "option":
        return `${this.#some(type.value, direction)} | ${type.absent ?? "null"}`;
      case "result":
        return `{ ok: true; value: ${this.of(type.value, direction)} } | { ok: false; error: ${this.of(type.error, direction)} }`;
      case "object":
        return this.object(type.fields);
      case "union":
        return type.members.map((member) => this.#operand(member, direction)).join(" | ") || "never";
      case "named":
        return this.#names.get(type.id) ?? "unknown";
      case "parameter":
        return type.name;
      case "descriptor":
        return "unknown";
      case "function":
        return this.#function(type, direction);
      default:
        return PRIMITIVES[type.kind];
    }
  }

  object(fields: readonly Field[], leading: readonly string[] = []): string {
    const members = [...leading, ...fields.map((field) => this.field(field))];
    return members.length === 0 ? "{}" : `{ ${members.join("; ")} }`;
  }

  field({ name, optional, type }: Field): string {
    return `${keyText(name)}${optional ? "?" : ""}: ${this.of(type)}`;
  }

  /** `<T>(a: A): R`, as it follows a function's name. */
  signature(type: FunctionType): string {
    const generics = [...new Set(parametersIn(type))];
    const result = this.of(type.result);
    const head = generics.length === 0 ? "" : `<${generics.join(", ")}>`;
    return `${head}(${this.#parameters(type.parameters, "given")}): ${type.async ? `Promise<${result}>` : result}`;
  }

  #function(type: FunctionType, direction: Direction): string {
    const parameters = this.#parameters(type.parameters, direction === "given" ? "received" : "given");
    const result = this.#operand(type.result, direction);
    if (!type.async) return `(${parameters}) => ${result}`;
    return `(${parameters}) => ${direction === "given" ? `${result} | ` : ""}Promise<${result}>`;
  }

  #parameters(parameters: readonly Parameter[], direction: Direction): string {
    const names = new NameTable();
    const written = parameters.map(({ name, type, optional, rest }) =>
      rest
        ? `...${names.claim(name)}: ${this.#operand(type, direction)}[]`
        : `${names.claim(name)}${optional ? "?" : ""}: ${this.of(type, direction)}`,
    );
    return written.join(", ");
  }

  /** `Some(None)` is boxed, so that it differs from `None`. */
  #some(value: Type, direction: Direction): string {
    if (value.kind === "function") return this.#operand(value, direction);
    if (value.kind !== "option") return this.of(value, direction);
    return `${this.#some(value.value, direction)} | { $some: unknown }`;
  }

  #operand(type: Type, direction: Direction): string {
    const text = this.of(type, direction);
    return / \| | => /.test(text) ? `(${text})` : text;
  }
}

function parametersIn(type: Type): string[] {
  return type.kind === "parameter" ? [type.name] : partsOf(type).flatMap(parametersIn);
}
