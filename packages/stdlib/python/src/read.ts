// Turns what Python sent into a value of the type that the caller expects.
import type { Descriptor, Fields, Shape, Variants } from "./descriptor.ts";
import { formatPath, type Step, setField } from "./path.ts";
import { Fault, mismatch } from "./result.ts";
import { describe, floatOf, floatsOf, integerOf, type Wire, wireOfFloat } from "./wire.ts";

type Entries = readonly (readonly [Wire, Wire])[];

const DYNAMIC: Shape = { kind: "dynamic" };
const STRING: Shape = { kind: "string" };

export function readResult(wire: Wire, descriptor: Descriptor | undefined): unknown {
  return new Reader(descriptor?.definitions ?? {}).read(wire, descriptor?.type ?? DYNAMIC);
}

function entriesOf(wire: Wire): Entries | undefined {
  if (!Array.isArray(wire) || (wire[0] !== "dict" && wire[0] !== "object" && wire[0] !== "tuple")) return;
  const [, keys, values] = wire;
  return keys.map((key, index) => [key, values[index] ?? null]);
}

function folded(name: unknown): string {
  return String(name).replaceAll("_", "").toLowerCase();
}

class Reader {
  readonly #definitions: Descriptor["definitions"];
  readonly #path: Step[] = [];

  constructor(definitions: Descriptor["definitions"]) {
    this.#definitions = definitions;
  }

  read(wire: Wire, shape: Shape): unknown {
    if (Array.isArray(wire) && wire[0] === "enum" && !["named", "option", "union"].includes(shape.kind)) {
      return this.read(wire[2], shape);
    }
    switch (shape.kind) {
      case "dynamic":
        return this.#untyped(wire);
      case "unit":
        return undefined;
      case "int":
        return this.#int(wire);
      case "float":
      case "number":
        return this.#float(wire);
      case "bool":
        return typeof wire === "boolean" ? wire : this.#expected("a bool", wire);
      case "string":
        return typeof wire === "string" ? wire : this.#expected("a str", wire);
      case "bytes":
        return Array.isArray(wire) && wire[0] === "bytes"
          ? this.#untyped(wire)
          : this.#expected("bytes", wire);
      case "list":
        return this.#list(wire, shape.element);
      case "map":
        return new Map(this.#entries(wire, shape.key, shape.value));
      case "dictionary":
        return Object.fromEntries(this.#entries(wire, STRING, shape.value));
      case "option":
        if (wire === null) return shape.absent ? undefined : null;
        return this.read(wire, shape.value);
      case "result": {
        const { ok } = this.#fields(wire, [{ name: "ok", type: { kind: "bool" } }], {});
        const payload = ok ? { name: "value", type: shape.value } : { name: "error", type: shape.error };
        return this.#fields(wire, [payload], { ok });
      }
      case "union":
        return this.#union(wire, shape.members);
      case "named":
        return this.#named(wire, shape.id);
      default:
        return this.#fail(`Python cannot give a ${shape.kind}`);
    }
  }

  #readAt(step: Step, wire: Wire, shape: Shape): unknown {
    this.#path.push(step);
    const value = this.read(wire, shape);
    this.#path.pop();
    return value;
  }

  #untyped(wire: Wire): unknown {
    if (!Array.isArray(wire)) return wire;
    switch (wire[0]) {
      case "float":
        return floatOf(wire[1]);
      case "int":
        return integerOf(wire[1]);
      case "bytes":
        return new Uint8Array(Buffer.from(wire[1], "base64"));
      case "list":
      case "floats":
        return this.#list(wire, DYNAMIC);
      case "other":
        return this.#fail(`cannot take ${wire[1]}`);
      default: {
        const entries = this.#entries(wire, DYNAMIC, DYNAMIC);
        return entries.every(([key]) => typeof key === "string")
          ? Object.fromEntries(entries)
          : new Map(entries);
      }
    }
  }

  #int(wire: Wire): number | bigint {
    if (Number.isInteger(wire)) return wire as number;
    if (!Array.isArray(wire) || wire[0] !== "int") return this.#expected("an int", wire);
    const value = integerOf(wire[1]);
    return BigInt.asIntN(64, value) === value ? value : this.#expected("an int of 64 bits", wire);
  }

  #float(wire: Wire): number {
    if (typeof wire === "number") return wire;
    if (Array.isArray(wire) && wire[0] === "float") return floatOf(wire[1]);
    if (!Array.isArray(wire) || wire[0] !== "int") return this.#expected("a float", wire);
    const exact = integerOf(wire[1]);
    const value = Number(exact);
    if (Number.isFinite(value) && BigInt(value) === exact) return value;
    return this.#fail(`${describe(wire)} would lose digits as a float`);
  }

  #list(wire: Wire, element: Shape): unknown[] {
    const readAll = (items: readonly Wire[]): unknown[] =>
      items.map((item, index) => this.#readAt(index, item, element));
    if (Array.isArray(wire) && wire[0] === "list") return readAll(wire[1]);
    if (Array.isArray(wire) && wire[0] === "tuple") return readAll(wire[2]);
    if (!Array.isArray(wire) || wire[0] !== "floats") return this.#expected("a list", wire);
    const floats = floatsOf(wire[1]);
    return ["float", "number", "dynamic"].includes(element.kind) ? floats : readAll(floats.map(wireOfFloat));
  }

  #entries(wire: Wire, keyShape: Shape, valueShape: Shape): [PropertyKey, unknown][] {
    return (entriesOf(wire) ?? this.#expected("a dict", wire)).map(([keyWire, valueWire], index) => {
      const key = this.#readAt(`keys()[${index}]`, keyWire, keyShape) as PropertyKey;
      return [key, this.#readAt({ key }, valueWire, valueShape)];
    });
  }

  #union(wire: Wire, members: readonly Shape[]): unknown {
    const depth = this.#path.length;
    for (const member of members) {
      try {
        return this.read(wire, member);
      } catch (thrown) {
        if (!(thrown instanceof Fault)) throw thrown;
        this.#path.length = depth;
      }
    }
    return this.#fail(`${describe(wire)} is none of the types that may stand here`);
  }

  #named(wire: Wire, id: string): unknown {
    const definition = this.#definitions[id];
    if (definition?.kind === "record") return this.#fields(wire, definition.fields, {});
    if (definition?.kind === "sum") return this.#variant(wire, definition.variants);
    return this.#fail(`Python cannot give a \`${definition?.name ?? id}\``);
  }

  /** A variant is named by a `tag`, a class, a member of an enum, or a str. */
  #variant(wire: Wire, variants: Variants): Record<string, unknown> {
    const entries = entriesOf(wire);
    const ownName = Array.isArray(wire) ? (wire[0] === "enum" ? wire[1] : wire[3]) : wire;
    const tag = folded(entries?.find(([key]) => key === "tag")?.[1] ?? ownName);
    const variant = variants.find(({ name }) => folded(name) === tag);
    if (!variant) return this.#expected(`one of ${variants.map(({ name }) => name).join(", ")}`, wire);
    const stored = variant.fields.map((field) => (field.name === "tag" ? { ...field, name: "$tag" } : field));
    return this.#fields(entries ? wire : ["dict", [], []], stored, { tag: variant.name });
  }

  /** Names that the type does not have are passed over. */
  #fields(wire: Wire, fields: Fields, record: Record<string, unknown>): Record<string, unknown> {
    const given = new Map(entriesOf(wire) ?? this.#positional(wire, fields));
    for (const { name, type } of fields) {
      if (!given.has(name) && type.kind !== "option" && type.kind !== "unit") {
        this.#path.push(name);
        this.#fail("the field is missing");
      }
      setField(record, name, this.#readAt(name, given.get(name) ?? null, type));
    }
    return record;
  }

  /** A Python function returns several values as a tuple, which fills a record of as many fields. */
  #positional(wire: Wire, fields: Fields): Entries {
    const [tag, content] = Array.isArray(wire) ? wire : [];
    const items =
      tag === "floats" ? floatsOf(content).map(wireOfFloat) : tag === "list" ? content : undefined;
    if (items?.length !== fields.length) return this.#expected("a dataclass or a dict", wire);
    return fields.map(({ name }, index) => [name, items[index] ?? null]);
  }

  #expected(what: string, wire: Wire): never {
    return this.#fail(`expected ${what}, found ${describe(wire)}`);
  }

  #fail(cause: string): never {
    throw mismatch(formatPath("result", this.#path), cause);
  }
}
