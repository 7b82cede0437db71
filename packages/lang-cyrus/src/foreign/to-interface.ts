// Cyrus's types as other languages see them. The run-time support converts values to match.
import type * as Interface from "@pkg/compiler";
import { typeId } from "@pkg/compiler";
import { pathOf } from "../check/symbols.ts";
import {
  type Field,
  type FunctionType,
  isText,
  type NominalType,
  partOf,
  payloadOf,
  roleOf,
  type Type,
  withoutDigests,
} from "../types/model.ts";

const DYNAMIC: Interface.Type = { kind: "dynamic" };

export class TypeWriter {
  readonly #types: Record<Interface.TypeId, Interface.TypeDefinition> = {};
  readonly #pending = new Map<Interface.TypeId, NominalType>();
  /** A run-time descriptor has a name for every struct, and knows nothing of other modules. */
  readonly #isDescriptor: boolean;

  constructor({ isDescriptor = false } = {}) {
    this.#isDescriptor = isDescriptor;
  }

  /** Every definition that the written types lead to. */
  definitions(): Record<Interface.TypeId, Interface.TypeDefinition> {
    for (const [id, type] of this.#pending) {
      const { fields, variants } = type.members();
      const name =
        type.origin || type.foreign?.type.kind === "named"
          ? type.name.replace(/\P{ID_Continue}+/gu, "_").replace(/(?<=.)_$/, "")
          : "Unnamed";
      this.#types[id] =
        type.kind === "struct"
          ? { kind: "record", name, fields: this.#fields(fields) }
          : {
              kind: "sum",
              name,
              variants: variants.map((each) => ({ name: each.name, fields: this.#fields(each.fields) })),
            };
    }
    return this.#types;
  }

  write(type: Type): Interface.Type {
    if ("foreign" in type && type.foreign && !this.#isDescriptor) {
      Object.assign(this.#types, type.foreign.reader.module.interface.types);
      return type.foreign.type;
    }
    switch (type.kind) {
      case "int":
      case "bool":
        return { kind: type.kind };
      case "float":
        return { kind: type.isLoose ? "number" : "float" };
      case "void":
        return { kind: "unit" };
      case "pointer":
        return isText(type) ? { kind: "string" } : DYNAMIC;
      case "array":
        return { kind: "list", element: this.write(type.element) };
      case "list":
        return type.outside === "bytes"
          ? { kind: "bytes" }
          : { kind: "list", element: this.write(partOf(type)) };
      case "tuple": {
        const members = [
          ...new Map(
            type.parts.map((part) => this.write(part)).map((part) => [JSON.stringify(part), part]),
          ).values(),
        ];
        return {
          kind: "list",
          element: members.length > 1 ? { kind: "union", members } : (members[0] ?? DYNAMIC),
        };
      }
      case "map": {
        const value = this.write(partOf(type, 1));
        return type.outside === "dictionary"
          ? { kind: "dictionary", value }
          : { kind: "map", key: this.write(partOf(type)), value };
      }
      case "function":
        return this.writeFunction(type);
      case "struct":
      case "enum":
        return this.#nominal(type);
      default:
        return DYNAMIC;
    }
  }

  /** A pointer to a struct, an enum or an array is lent the caller's own object. */
  writeFunction({ parameters, result }: FunctionType, names?: readonly string[]): Interface.FunctionType {
    const written = parameters.map((type, index) => {
      const target = names && type.kind === "pointer" ? type.target : undefined;
      const isLent =
        target &&
        ["struct", "enum", "array", "tuple"].includes(target.kind) &&
        !(target.kind === "enum" && roleOf(target));
      return { name: names?.[index] ?? `value${index}`, type: this.write(isLent ? target : type) };
    });
    return { kind: "function", parameters: written, result: this.write(result), async: false };
  }

  #nominal(type: NominalType): Interface.Type {
    const role = roleOf(type);
    if (role === "result")
      return {
        kind: role,
        value: this.write(payloadOf(type, "Ok")),
        error: this.write(payloadOf(type, "Err")),
      };
    if (role === "option") {
      return {
        kind: role,
        value: this.write(payloadOf(type, "Some")),
        absent: type.outside === "optional" ? "undefined" : undefined,
      };
    }
    const { origin } = type;
    if (!origin && type.kind === "struct" && !this.#isDescriptor)
      return { kind: "object", fields: this.#fields(type.members().fields) };
    // A module's digest would make another type of it with each edit.
    const args = type.args.length > 0 ? `<${type.args.map(({ id }) => withoutDigests(id)).join(", ")}>` : "";
    const id = origin
      ? typeId(origin.namespace.unit.identity, pathOf(origin).join("::") + args)
      : withoutDigests(type.id);
    if (!this.#pending.has(id)) this.#pending.set(id, type);
    return { kind: "named", id };
  }

  #fields(fields: readonly Field[]): Interface.Field[] {
    return fields.map(({ name, type }) => ({ name, type: this.write(type) }));
  }
}

/** For a function that checks data against a type, such as the decoding of JSON. */
export function descriptorOf(type: Type): unknown {
  const writer = new TypeWriter({ isDescriptor: true });
  return { type: writer.write(type), definitions: writer.definitions() };
}
