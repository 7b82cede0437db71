import type * as Interface from "@pkg/compiler";
import { partsOf } from "@pkg/compiler";
import { once } from "@pkg/data";
import {
  DYNAMIC,
  type Field,
  type FunctionType,
  listOf,
  mapOf,
  PRIMITIVES_BY_NAME,
  PRINTABLE,
  type RecordType,
  resultOf,
  type Type,
  type Variable,
  variable,
} from "./model.ts";
import { ALWAYS_WAITS, NEVER_WAITS } from "./waiting.ts";

/** The effect of a call into code that does not say what it does. */
export const UNKNOWN_EFFECT = "unknown";

const PRIMITIVES = new Map([...PRIMITIVES_BY_NAME.values()].map((type) => [type.kind, type]));
const FIELDS_IN_A_NAME = 3;

interface Reading {
  readonly isForeign: boolean;
  /** Of the generic function being read, by name. */
  readonly variables?: Map<string, Variable>;
}

/** Reads the types of imported interfaces. A named type is read once, and only when it is looked into. */
export class TypeReader {
  /** Of every imported interface. */
  readonly definitions = new Map<Interface.TypeId, Interface.TypeDefinition>();
  private readonly foreignIds = new Set<Interface.TypeId>();
  private readonly named = new Map<Interface.TypeId, Type>();

  add({ types, language }: Interface.ModuleInterface): void {
    for (const [id, definition] of Object.entries(types)) {
      if (this.definitions.has(id)) continue;
      this.definitions.set(id, definition);
      if (language !== "corvid" || definition.kind === "shape") this.foreignIds.add(id);
    }
  }

  read(type: Interface.Type, reading: Reading): Type {
    switch (type.kind) {
      case "list":
        return listOf(this.read(type.element, reading));
      case "map":
        return mapOf(this.read(type.key, reading), this.read(type.value, reading));
      case "dictionary":
        return { kind: "dictionary", value: this.read(type.value, reading) };
      case "option": {
        const absent = type.absent ?? (reading.isForeign ? "null" : undefined);
        return { kind: "option", value: this.read(type.value, reading), absent };
      }
      case "result":
        return resultOf(this.read(type.value, reading), this.read(type.error, reading));
      case "union":
        return { kind: "union", members: type.members.map((member) => this.read(member, reading)) };
      case "descriptor":
        return { kind: "descriptor", of: this.read(type.of, reading) };
      case "object":
        return this.object(type.fields, reading);
      case "named":
        return this.readNamed(type.id);
      case "parameter":
        return this.parameter(type.name, reading);
      case "function":
        return this.readFunction(type, reading);
      default:
        return PRIMITIVES.get(type.kind) ?? DYNAMIC;
    }
  }

  readFunction(type: Interface.FunctionType, reading: Reading): FunctionType {
    const read: FunctionType = {
      kind: "function",
      parameters: type.parameters.map((parameter) => ({
        ...parameter,
        type: this.read(parameter.type, reading),
      })),
      result: this.read(type.result, reading),
      resultForm: type.resultForm,
      waiting: type.async ? ALWAYS_WAITS : NEVER_WAITS,
      foreignEffects: reading.isForeign ? (type.effects ?? [UNKNOWN_EFFECT]) : undefined,
    };
    if (reading.variables || !mentionsParameter(type)) return read;
    const instantiate = (): { type: FunctionType; variables: Variable[] } => {
      const variables = new Map<string, Variable>();
      return { type: this.readFunction(type, { ...reading, variables }), variables: [...variables.values()] };
    };
    return { ...read, instantiate };
  }

  readNamed(id: Interface.TypeId): Type {
    const known = this.named.get(id);
    const definition = this.definitions.get(id);
    if (known || !definition) return known ?? DYNAMIC;
    // Where an alias mentions itself, it is dynamic.
    this.named.set(id, DYNAMIC);
    const type = this.define(id, definition, { isForeign: this.foreignIds.has(id) });
    this.named.set(id, type);
    return type;
  }

  private define(id: Interface.TypeId, definition: Interface.TypeDefinition, reading: Reading): Type {
    const { name } = definition;
    if (definition.kind === "alias") {
      const isPrintable = reading.isForeign && name === "Printable" && definition.type.kind === "dynamic";
      return isPrintable ? PRINTABLE : this.read(definition.type, reading);
    }
    if (definition.kind === "sum") {
      const variants = once(() =>
        definition.variants.map((each) => ({ ...each, fields: this.fields(each.fields, reading) })),
      );
      return {
        kind: "sum",
        id,
        name,
        get variants() {
          return variants();
        },
      };
    }
    const fields = once(() => this.fields(definition.fields, reading));
    return {
      kind: "record",
      id,
      name,
      isShape: definition.kind === "shape",
      get fields() {
        return fields();
      },
    };
  }

  private object(fields: readonly Interface.Field[], reading: Reading): RecordType {
    const names = fields.slice(0, FIELDS_IN_A_NAME).map(({ name }) => name);
    const name = `{ ${names.join(", ")}${fields.length > FIELDS_IN_A_NAME ? ", …" : ""} }`;
    return { kind: "record", id: undefined, name, isShape: true, fields: this.fields(fields, reading) };
  }

  private fields(fields: readonly Interface.Field[], reading: Reading): Field[] {
    return fields.map((field) => {
      const type = this.read(field.type, reading);
      return { name: field.name, type: field.optional ? omissible(type) : type };
    });
  }

  private parameter(name: string, { variables }: Reading): Type {
    if (variables && !variables.has(name)) variables.set(name, variable(true));
    return variables?.get(name) ?? DYNAMIC;
  }
}

/** The type of an optional field or parameter. */
export function omissible(type: Type): Type {
  return { kind: "option", value: type.kind === "option" ? type.value : type, absent: "undefined" };
}

function mentionsParameter(type: Interface.Type): boolean {
  return type.kind === "parameter" || partsOf(type).some(mentionsParameter);
}
