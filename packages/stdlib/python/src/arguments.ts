// Writes arguments as the JSON that Python reads, which has NaN, Infinity, and `1.0` apart from `1`.
// An object with the key `$` stands for what it still lacks.
import type { Descriptor, Fields, Shape } from "./descriptor.ts";
import { formatPath, isPlainObject, MAX_DEPTH, type Step } from "./path.ts";
import { mismatch } from "./result.ts";
import { floatText } from "./wire.ts";

/** A value with its type, since JavaScript has one kind of number and Python has two. */
export interface Described {
  readonly $described: Descriptor;
  readonly value: unknown;
}

const DYNAMIC: Shape = { kind: "dynamic" };
/** From this length, floats cross faster as their bytes than as digits. */
const PACKED_LENGTH = 32;

export function isDescribed(value: unknown): value is Described {
  return typeof value === "object" && value !== null && "$described" in value;
}

export function writeArguments(root: string, value: unknown): string {
  return new Writer(root).write(value, DYNAMIC);
}

/** The value as the caller had it. It must have been written first, which refuses a cycle. */
export function withoutTypes(value: unknown): unknown {
  if (isDescribed(value)) return value.value;
  if (Array.isArray(value)) return value.map(withoutTypes);
  if (value instanceof Map) {
    return new Map([...value].map(([key, each]) => [withoutTypes(key), withoutTypes(each)]));
  }
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([name, each]) => [name, withoutTypes(each)]));
}

/** With no type to say otherwise, a whole number is an int. */
function isFloat(value: unknown, { kind }: Shape): boolean {
  if (typeof value !== "number") return false;
  return kind === "float" || !Number.isSafeInteger(value) || (kind !== "int" && Object.is(value, -0));
}

function tagged(tag: string, content: string): string {
  return `{"$":"${tag}","v":${content}}`;
}

function packed(tag: string, { buffer, byteOffset, byteLength }: ArrayBufferView): string {
  return tagged(tag, `"${Buffer.from(buffer, byteOffset, byteLength).toString("base64")}"`);
}

class Writer {
  readonly #root: string;
  readonly #path: Step[] = [];
  #definitions: Descriptor["definitions"] = {};

  constructor(root: string) {
    this.#root = root;
  }

  write(value: unknown, shape: Shape): string {
    if (value == null) return "null";
    if (shape.kind === "option") {
      return this.write(isPlainObject(value) && "$some" in value ? value.$some : value, shape.value);
    }
    switch (typeof value) {
      case "number":
        return isFloat(value, shape) ? floatText(value) : String(value);
      case "bigint":
        return shape.kind === "float" ? floatText(Number(value)) : tagged("int", `"${value.toString(16)}"`);
      case "string":
      case "boolean":
        return JSON.stringify(value);
      case "object":
        return this.#object(value, shape);
      default:
        return this.#refuse(`a ${typeof value}`);
    }
  }

  #writeAt(step: Step, value: unknown, shape: Shape): string {
    if (this.#path.push(step) > MAX_DEPTH) {
      this.#path.length = 1;
      this.#refuse(`a value that contains itself, or is nested past ${MAX_DEPTH} levels,`);
    }
    const text = this.write(value, shape);
    this.#path.pop();
    return text;
  }

  #object(value: object, shape: Shape): string {
    if (Array.isArray(value)) return this.#list(value, shape.kind === "list" ? shape.element : DYNAMIC);
    if (isDescribed(value)) return this.#described(value);
    if (value instanceof Map) return this.#entries([...value], shape);
    if (value instanceof Uint8Array) return packed("bytes", value);
    if (value instanceof Float64Array) return packed("floats", value);
    if (value instanceof Float32Array) return packed("floats", Float64Array.from(value));
    if (ArrayBuffer.isView(value) && Symbol.iterator in value) {
      return this.#list([...(value as Iterable<unknown>)], DYNAMIC);
    }
    if (!isPlainObject(value)) return this.#refuse(`an instance of ${value.constructor?.name}`);
    if (shape.kind === "dictionary" || "$" in value) return this.#entries(Object.entries(value), shape);
    const fields = this.#fieldsOf(value, shape);
    const written = Object.entries(value).map(([name, each]) => {
      const type = fields.find((field) => field.name === name)?.type ?? DYNAMIC;
      return `${JSON.stringify(name)}:${this.#writeAt(name, each, type)}`;
    });
    return `{${written.join(",")}}`;
  }

  #described({ $described, value }: Described): string {
    const outer = this.#definitions;
    this.#definitions = $described.definitions;
    const text = this.write(value, $described.type);
    this.#definitions = outer;
    return text;
  }

  #list(values: readonly unknown[], element: Shape): string {
    if (values.length >= PACKED_LENGTH && values.every((each) => isFloat(each, element))) {
      return packed("floats", new Float64Array(values as number[]));
    }
    let text = "[";
    for (let index = 0; index < values.length; index++) {
      text += (index > 0 ? "," : "") + this.#writeAt(index, values[index], element);
    }
    return `${text}]`;
  }

  #entries(entries: readonly (readonly [unknown, unknown])[], shape: Shape): string {
    const keyShape = shape.kind === "map" ? shape.key : DYNAMIC;
    const valueShape = shape.kind === "map" || shape.kind === "dictionary" ? shape.value : DYNAMIC;
    const written = entries.map(
      ([key, each]) =>
        `[${this.#writeAt({ key }, key, keyShape)},${this.#writeAt({ key }, each, valueShape)}]`,
    );
    return tagged("map", `[${written.join(",")}]`);
  }

  #fieldsOf(value: Record<string, unknown>, shape: Shape): Fields {
    if (shape.kind === "result") {
      return [
        { name: "value", type: shape.value },
        { name: "error", type: shape.error },
      ];
    }
    const definition = shape.kind === "named" ? this.#definitions[shape.id] : undefined;
    if (definition?.kind === "record") return definition.fields;
    if (definition?.kind !== "sum") return [];
    return definition.variants.find(({ name }) => name === value.tag)?.fields ?? [];
  }

  #refuse(what: string): never {
    throw mismatch(formatPath(this.#root, this.#path), `${what} cannot be given to Python`);
  }
}
