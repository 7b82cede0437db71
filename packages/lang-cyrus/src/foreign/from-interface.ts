// The types of another language, as Cyrus's. docs/interop.md has the table.
import type * as Interface from "@pkg/compiler";
import { isMapKey, newInstance } from "../check/nominal.ts";
import type { Scope } from "../check/scope.ts";
import type { ForeignModule } from "../check/symbols.ts";
import { loadStandard } from "../modules/load.ts";
import {
  ANY,
  BOOL,
  collectionOf,
  ERROR,
  type Field,
  FLOAT64,
  functionOf,
  INT64,
  type Members,
  TEXT,
  type Type,
  UINT8,
  VOID,
  variantKey,
} from "../types/model.ts";

export type Bindings = ReadonlyMap<string, Type>;

const PRIMITIVES: Readonly<Record<Interface.PrimitiveKind, Type>> = {
  int: { ...INT64, isLoose: true },
  float: FLOAT64,
  number: { ...FLOAT64, name: "number", isLoose: true },
  bool: BOOL,
  string: TEXT,
  bytes: { ...collectionOf("list", [UINT8]), outside: "bytes" },
  unit: VOID,
  dynamic: ANY,
};

const NOWHERE = { start: 0, end: 0 };

/** `Option<T>` or `Result<T, E>` of `std`. */
export function standardEnum(scope: Scope, name: "Option" | "Result", args: readonly Type[]): Type {
  const symbol = loadStandard(scope.checker, `std::${name.toLowerCase()}`)?.entries.get(name)?.meaning;
  return symbol?.kind === "type" ? newInstance(scope, NOWHERE, symbol, args) : ERROR;
}

export class TypeReader {
  readonly module: ForeignModule;
  readonly #scope: Scope;
  readonly #aliases = new Set<string>();

  constructor(scope: Scope, module: ForeignModule) {
    this.#scope = scope;
    this.module = module;
  }

  /** A type parameter without a binding is any value. */
  read(type: Interface.Type, bindings?: Bindings): Type {
    const read = (part: Interface.Type): Type => this.read(part, bindings);
    switch (type.kind) {
      case "list":
        return collectionOf("list", [read(type.element)]);
      case "map":
        return isMapKey(read(type.key)) ? collectionOf("map", [read(type.key), read(type.value)]) : ANY;
      case "dictionary":
        return { ...collectionOf("map", [TEXT, read(type.value)]), outside: "dictionary" };
      case "option":
        return this.#option(read(type.value), type.absent ? "optional" : "option");
      case "result":
        return standardEnum(this.#scope, "Result", [read(type.value), read(type.error)]);
      case "object":
        return this.#shape(type, {
          id: JSON.stringify(type),
          name: `{ ${type.fields
            .map(({ name }) => name)
            .join(", ")
            .slice(0, 60)} }`,
          fields: type.fields,
        });
      case "named":
        return this.#named(type);
      case "parameter":
        return bindings?.get(type.name) ?? ANY;
      case "function": {
        const required = type.parameters.filter(({ optional, rest }) => !optional && !rest);
        return functionOf(
          required.map((parameter) => read(parameter.type)),
          read(type.result),
        );
      }
      case "union":
      case "descriptor":
        return ANY;
      default:
        return PRIMITIVES[type.kind] ?? ANY;
    }
  }

  /** One that may be left out is an option. */
  readOptional({ type, optional }: Interface.Field, bindings?: Bindings): Type {
    return optional && type.kind !== "option"
      ? this.#option(this.read(type, bindings), "optional")
      : this.read(type, bindings);
  }

  /** Looks through aliases and options. */
  callbackOf(type: Interface.Type, seen = 0): Interface.FunctionType | undefined {
    if (type.kind === "function") return type;
    const definition = type.kind === "named" ? this.module.interface.types[type.id] : undefined;
    const inner =
      type.kind === "option" ? type.value : definition?.kind === "alias" ? definition.type : undefined;
    return inner && seen < 10 ? this.callbackOf(inner, seen + 1) : undefined;
  }

  #option(value: Type, outside: "option" | "optional"): Type {
    return value.kind === "any" ? value : { ...standardEnum(this.#scope, "Option", [value]), outside };
  }

  #named(type: Interface.Type & { kind: "named" }): Type {
    const { foreignTypes } = this.#scope.checker;
    const { id } = type;
    const definition = this.module.interface.types[id];
    if (definition === undefined || this.#aliases.has(id)) return ANY;
    const key = `${this.module.route.request.target} ${this.module.route.via} ${id}`;
    const known = foreignTypes.get(key) ?? this.#define(type, definition);
    foreignTypes.set(key, known);
    return known;
  }

  #define(type: Interface.Type & { kind: "named" }, definition: Interface.TypeDefinition): Type {
    const names = { id: type.id, name: definition.name };
    if (definition.kind === "alias") {
      this.#aliases.add(type.id);
      const target = this.read(definition.type);
      this.#aliases.delete(type.id);
      return target;
    }
    if (definition.kind === "shape") return this.#shape(type, { ...names, fields: definition.fields });
    if (definition.kind === "record")
      return this.#nominal("struct", type, names, () => ({
        fields: this.#fields(definition.fields),
        variants: [],
      }));
    return this.#nominal("enum", type, names, () => {
      const variants = definition.variants.map(({ name, fields }) => ({
        name,
        fields: this.#fields(fields, variantKey),
      }));
      return { fields: [], variants };
    });
  }

  /** Plain data is copied into a struct. An object with methods stays where it is. */
  #shape(
    type: Interface.Type,
    { fields, ...names }: { id: string; name: string; fields: readonly Interface.Field[] },
  ): Type {
    if (fields.length === 0 || fields.some((field) => this.callbackOf(field.type))) {
      return { kind: "object", ...names, fields, foreign: { reader: this, type } };
    }
    const struct = this.#nominal("struct", type, names, () => ({
      fields: this.#fields(fields),
      variants: [],
    }));
    return { ...struct, isUnnamed: true, outside: "open" } as Type;
  }

  #nominal(
    kind: "struct" | "enum",
    type: Interface.Type,
    names: { id: string; name: string },
    resolve: () => Members,
  ): Type {
    let resolved: Members | undefined;
    const members = (): Members => {
      resolved ??= resolve();
      return resolved;
    };
    return { kind, ...names, args: [], isUnnamed: false, foreign: { reader: this, type }, members };
  }

  #fields(fields: readonly Interface.Field[], keyOf = (name: string): string => name): Field[] {
    return fields.map((field) => ({
      name: field.name,
      key: keyOf(field.name),
      type: this.readOptional(field),
      isPublic: true,
    }));
  }
}
