import type { FormOf } from "@pkg/runtime/cyrus";
import { type Field, isText, roleOf, type Type, widthOf } from "./model.ts";

type Entry = FormOf<number>;

/** The run-time descriptions of the types that one module copies, compares or converts. */
export class FormTable {
  readonly #entries: Entry[] = [];
  readonly #indexes = new Map<Type | string, number>();
  readonly #pending: (() => void)[] = [];

  /** `keys` names a function's parameters. */
  indexOf(type: Type, keys?: readonly string[]): number {
    // Types of one id may still look different outside Cyrus, so only the simplest are shared by name.
    const isSimple = type.kind === "int" || type.kind === "float" || isText(type);
    const key = isSimple ? type.name : type;
    const known = keys ? undefined : this.#indexes.get(key);
    if (known !== undefined) return known;
    const index = this.#reserve(() => ({
      name: type.name,
      outside: type.outside,
      keys,
      ...this.#describe(type),
    }));
    if (!keys) this.#indexes.set(key, index);
    return index;
  }

  finish(): readonly Entry[] {
    for (const describe of this.#pending) describe();
    return this.#entries;
  }

  /** Described later and in a loop, since types may lead to each other without end of depth. */
  #reserve(describe: () => Entry): number {
    const index = this.#pending.length;
    this.#pending.push(() => {
      this.#entries[index] = describe();
    });
    return index;
  }

  #all(types: readonly Type[]): number[] {
    return types.map((type) => this.indexOf(type));
  }

  #fields(fields: readonly Field[]): Pick<Entry, "keys" | "parts"> {
    return { keys: fields.map(({ key }) => key), parts: this.#all(fields.map(({ type }) => type)) };
  }

  #describe(type: Type): Omit<Entry, "name"> {
    const { kind, id } = type;
    switch (type.kind) {
      case "int":
      case "float":
        return { kind: type.kind, parts: [], size: kind === "int" ? widthOf(type) : type.bits };
      case "pointer": {
        if (isText(type)) return { kind: "text", parts: [] };
        const outside = type.isReadonly ? "readonly" : undefined;
        return { kind: "pointer", parts: this.#all([type.target]), id: type.target.id, outside };
      }
      case "array":
        return { kind: "array", parts: this.#all([type.element]), size: type.length };
      case "tuple":
      case "list":
      case "map":
        return { kind: type.kind, parts: this.#all(type.parts) };
      case "function":
        return { kind: "function", parts: this.#all([type.result, ...type.parameters]) };
      case "struct":
        return { kind: "struct", ...this.#fields(type.members().fields) };
      case "enum": {
        const parts = type
          .members()
          .variants.map(({ name, fields }) =>
            this.#reserve(() => ({ kind: "variant", name, ...this.#fields(fields) })),
          );
        return { kind: "enum", parts, outside: type.outside ?? roleOf(type) };
      }
      case "interface":
        return { kind: "interface", parts: [], id };
      case "bool":
      case "object":
        return { kind: type.kind, parts: [] };
      default:
        return { kind: kind === "void" ? "unit" : "any", parts: [] };
    }
  }
}
