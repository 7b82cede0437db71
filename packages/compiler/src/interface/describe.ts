import type { Field, ModuleInterface, Type, TypeId } from "./model.ts";

/**
 * Turns an interface's types into the JSON of the run-time support's `Descriptor`, by which a value from a
 * dynamic language is checked where it enters a typed one.
 */
export class Describer {
  readonly #types: ModuleInterface["types"];
  readonly #mentioned = new Set<TypeId>();
  readonly #expanding = new Set<TypeId>();

  constructor(types: ModuleInterface["types"]) {
    this.#types = types;
  }

  /** Sees through one alias. */
  resolve(type: Type): Type {
    const definition = type.kind === "named" ? this.#types[type.id] : undefined;
    return definition?.kind === "alias" ? definition.type : type;
  }

  shapeOf(type: Type): object {
    switch (type.kind) {
      case "list":
        return { ...type, element: this.shapeOf(type.element) };
      case "map":
        return { ...type, key: this.shapeOf(type.key), value: this.shapeOf(type.value) };
      case "dictionary":
      case "option":
        return { ...type, value: this.shapeOf(type.value) };
      case "result":
        return { ...type, value: this.shapeOf(type.value), error: this.shapeOf(type.error) };
      case "union":
        return { ...type, members: type.members.map((member) => this.shapeOf(member)) };
      case "object":
        return this.#unnamed(type.fields);
      case "named":
        return this.#named(type.id);
      case "parameter":
      case "descriptor":
        return { kind: "dynamic" };
      default:
        return { kind: type.kind };
    }
  }

  /** Of every named type that the shapes so far mention. */
  definitions(): Record<string, object> {
    const definitions: Record<string, object> = { ...this.#objects };
    // Defining one type adds those that it mentions, which this loop then reaches.
    for (const id of this.#mentioned) definitions[id] = this.#define(id);
    return { ...definitions, ...this.#objects };
  }

  readonly #objects: Record<string, object> = {};

  #unnamed(fields: readonly Field[]): object {
    const definition = this.#shape("an object", fields);
    const id = `#${Object.keys(this.#objects).length}`;
    this.#objects[id] = definition;
    return { kind: "named", id };
  }

  #named(id: TypeId): object {
    const definition = this.#types[id];
    // A descriptor has no aliases, so one that mentions itself is checked only down to that mention.
    if (definition === undefined || this.#expanding.has(id)) return { kind: "dynamic" };
    if (definition.kind !== "alias") {
      this.#mentioned.add(id);
      return { kind: "named", id };
    }
    this.#expanding.add(id);
    const shape = this.shapeOf(definition.type);
    this.#expanding.delete(id);
    return shape;
  }

  #fields(fields: readonly Field[]): object[] {
    return fields.map(({ name, type, optional }) => {
      const isMissable = optional && type.kind !== "option";
      return {
        name,
        type: this.shapeOf(isMissable ? { kind: "option", value: type, absent: "undefined" } : type),
      };
    });
  }

  #shape(name: string, fields: readonly Field[]): object {
    if (fields.some(({ type, optional }) => type.kind === "function" && !optional))
      return { kind: "opaque", name };
    return { kind: "record", name, fields: this.#fields(fields), open: true };
  }

  #define(id: TypeId): object {
    const definition = this.#types[id];
    if (definition === undefined || definition.kind === "alias") return { kind: "opaque", name: id };
    const { name } = definition;
    if (definition.kind === "shape") return this.#shape(name, definition.fields);
    if (definition.kind === "record")
      return { kind: "record", name, fields: this.#fields(definition.fields) };
    const variants = definition.variants.map((each) => ({
      name: each.name,
      fields: this.#fields(each.fields),
    }));
    return { kind: "sum", name, variants };
  }
}
