import type { Descriptor, Fields, Shape, Variants } from "./descriptor.ts";
import { formatPath, Rejection, type Step, setField } from "./result.ts";

type JsonObject = Record<string, unknown>;

const BASE64 = /^[\w+/-]*={0,2}$/;

/** Turns parsed JSON into a value of the described type. Throws a Rejection at the first mismatch. */
export function conform(json: unknown, descriptor: Descriptor): unknown {
  return new Reader(descriptor).read(json, descriptor.type);
}

function isObject(json: unknown): json is JsonObject {
  return typeof json === "object" && json !== null && !Array.isArray(json);
}

function describe(json: unknown): string {
  if (Array.isArray(json)) return "a list";
  if (isObject(json)) return "an object";
  if (typeof json !== "string") return String(json);
  return `the text ${JSON.stringify(json.length > 40 ? `${json.slice(0, 40)}…` : json)}`;
}

class Reader {
  readonly #definitions: Descriptor["definitions"];
  readonly #path: Step[] = [];

  constructor(descriptor: Descriptor) {
    this.#definitions = descriptor.definitions;
  }

  read(json: unknown, shape: Shape): unknown {
    switch (shape.kind) {
      case "dynamic":
        return json;
      case "int":
        return this.#int(json);
      case "float":
      case "number":
        return typeof json === "number" || typeof json === "bigint"
          ? Number(json)
          : this.#expected("a number", json);
      case "bool":
        return typeof json === "boolean" ? json : this.#expected("true or false", json);
      case "string":
        return typeof json === "string" ? json : this.#expected("text", json);
      case "bytes":
        if (typeof json === "string" && BASE64.test(json)) return new Uint8Array(Buffer.from(json, "base64"));
        return this.#expected("bytes in base64", json);
      case "unit":
        return json == null ? undefined : this.#expected("null", json);
      case "list":
        if (!Array.isArray(json)) return this.#expected("a list", json);
        return json.map((each, index) => this.#readAt(index, each, shape.element));
      case "dictionary":
        return Object.fromEntries(this.#entries(json, { kind: "string" }, shape.value));
      case "map":
        return new Map(this.#entries(json, shape.key, shape.value));
      case "option":
        if (json == null) return shape.absent ? undefined : null;
        if (shape.value.kind !== "option" || !isObject(json) || !("$some" in json)) {
          return this.read(json, shape.value);
        }
        return { $some: this.#readAt("$some", json.$some, shape.value) };
      case "result": {
        const { ok } = this.#fields(json, [{ name: "ok", type: { kind: "bool" } }], {});
        const payload = ok ? { name: "value", type: shape.value } : { name: "error", type: shape.error };
        return this.#fields(json, [payload], { ok });
      }
      case "union":
        return this.#union(json, shape.members);
      case "named":
        return this.#named(json, shape.id);
      default:
        return this.#fail(`JSON cannot hold a value of the kind ${shape.kind}`);
    }
  }

  #readAt(step: Step, json: unknown, shape: Shape): unknown {
    this.#path.push(step);
    const value = this.read(json, shape);
    this.#path.pop();
    return value;
  }

  #int(json: unknown): number | bigint {
    // Adding zero turns -0 into 0.
    if (Number.isSafeInteger(json)) return (json as number) + 0;
    if (typeof json === "bigint" && BigInt.asIntN(64, json) === json) return json;
    const isWhole = typeof json === "bigint" || Number.isInteger(json);
    return this.#expected(isWhole ? "a 64-bit integer, written in full" : "a whole number", json);
  }

  /** An object, whose names are read as keys, or a list of pairs where the keys are not text. */
  #entries(json: unknown, key: Shape, value: Shape): [PropertyKey, unknown][] {
    if (isObject(json)) {
      return Object.entries(json).map(([name, each]) => [
        this.#readAt(name, key.kind === "string" ? name : keyFromName(name), key) as PropertyKey,
        this.#readAt(name, each, value),
      ]);
    }
    if (!Array.isArray(json) || key.kind === "string") return this.#expected("an object", json);
    return json.map((pair, index) => {
      this.#path.push(index);
      if (!Array.isArray(pair) || pair.length !== 2) this.#expected("a key and a value in a list", pair);
      const entry = [this.#readAt(0, pair[0], key), this.#readAt(1, pair[1], value)];
      this.#path.pop();
      return entry as [PropertyKey, unknown];
    });
  }

  #union(json: unknown, members: readonly Shape[]): unknown {
    const depth = this.#path.length;
    for (const member of members) {
      try {
        return this.read(json, member);
      } catch (thrown) {
        if (!(thrown instanceof Rejection)) throw thrown;
        this.#path.length = depth;
      }
    }
    return this.#fail(`${describe(json)} is none of the types that may stand here`);
  }

  #named(json: unknown, id: string): unknown {
    const definition = this.#definitions[id];
    if (definition?.kind === "record") return this.#fields(json, definition.fields, {});
    if (definition?.kind === "sum") return this.#variant(json, definition.variants);
    return this.#fail(`JSON cannot hold a ${definition?.name ?? id}`);
  }

  /** A variant with no fields may be written as its name alone. */
  #variant(json: unknown, variants: Variants): JsonObject {
    const object = typeof json === "string" ? { tag: json } : json;
    if (!isObject(object)) return this.#expected('an object with a "tag"', json);
    const variant = variants.find(({ name }) => name === object.tag);
    if (!variant) {
      if (object === json) this.#path.push("tag");
      return this.#expected(`one of ${variants.map(({ name }) => `"${name}"`).join(", ")}`, object.tag);
    }
    const stored = variant.fields.map((field) => (field.name === "tag" ? { ...field, name: "$tag" } : field));
    return this.#fields(object, stored, { tag: variant.name });
  }

  /** Names that the type does not have are passed over, so that a sender may add some. */
  #fields(json: unknown, fields: Fields, record: JsonObject): JsonObject {
    if (!isObject(json)) return this.#expected("an object", json);
    for (const { name: given, type } of fields) {
      // A program can write its own descriptor, with a name that reads differently each time.
      const name = String(given);
      setField(record, name, this.#readAt(name, Object.hasOwn(json, name) ? json[name] : undefined, type));
    }
    return record;
  }

  #expected(what: string, json: unknown): never {
    return this.#fail(
      `expected ${what}, ${json === undefined ? "but it is missing" : `found ${describe(json)}`}`,
    );
  }

  #fail(cause: string): never {
    const path = formatPath(this.#path);
    throw new Rejection({ kind: "mismatch", message: `${path}: ${cause}`, path });
  }
}

/** What `encode` wrote as the name of a key that is a number or a boolean. */
function keyFromName(name: string): unknown {
  if (name === "true" || name === "false") return name === "true";
  if (/^-?\d{1,19}$/.test(name)) return Number.isSafeInteger(Number(name)) ? Number(name) : BigInt(name);
  return /^-?\d/.test(name) && Number.isFinite(Number(name)) ? Number(name) : name;
}
