import { formatPath, type Int, MAX_DEPTH, type Step } from "./result.ts";

/**
 * Writes a value as JSON: on one line, or laid out with `indent` spaces for each level. It fails the program,
 * naming the path, on what JSON cannot hold: a function, NaN, an infinity, or a value that contains itself.
 * @effects
 */
export function encode(value: unknown, indent?: Int): string {
  return new Writer(" ".repeat(Math.max(0, indent ?? 0))).write(value);
}

class Writer {
  readonly #indent: string;
  readonly #path: Step[] = [];
  readonly #open = new Set<object>();

  constructor(indent: string) {
    this.#indent = indent;
  }

  write(value: unknown): string {
    switch (typeof value) {
      case "string":
        return JSON.stringify(value);
      case "number":
        if (!Number.isFinite(value)) return this.#fail(`JSON has no ${value}`);
        // In full, the rounded digits of a large float would be read back as an exact integer.
        return Math.abs(value) > Number.MAX_SAFE_INTEGER ? value.toExponential() : String(value);
      case "bigint":
      case "boolean":
        return String(value);
      case "undefined":
        return "null";
      case "object":
        return value === null ? "null" : this.#object(value);
      default:
        return this.#fail(`JSON cannot hold a ${typeof value}`);
    }
  }

  #object(value: object): string {
    if (value instanceof Uint8Array) return `"${Buffer.from(value).toString("base64")}"`;
    if (this.#open.has(value)) return this.#fail("it contains itself");
    if (this.#path.length === MAX_DEPTH) return this.#fail(`it nests more than ${MAX_DEPTH} levels deep`);
    this.#open.add(value);
    const written = this.#collection(value);
    this.#open.delete(value);
    return written;
  }

  #collection(value: object): string {
    if (value instanceof Map) {
      const hasPlainKeys = [...value.keys()].every((key) => typeof key !== "object");
      return hasPlainKeys ? this.#members([...value]) : this.#list(value);
    }
    if (Array.isArray(value) || value instanceof Set) return this.#list(value);
    if ("toJSON" in value && typeof value.toJSON === "function") return this.write(value.toJSON());
    return this.#members(Object.entries(value).filter(([, each]) => each !== undefined));
  }

  #list(items: Iterable<unknown>): string {
    const written = Array.from(items, (each, index) => this.#writeAt(index, each));
    return `[${this.#join(written)}]`;
  }

  #members(entries: readonly [unknown, unknown][]): string {
    const colon = this.#indent ? ": " : ":";
    const written = entries.map(
      ([key, each]) => JSON.stringify(String(key)) + colon + this.#writeAt(String(key), each),
    );
    return `{${this.#join(written)}}`;
  }

  #writeAt(step: Step, value: unknown): string {
    this.#path.push(step);
    const written = this.write(value);
    this.#path.pop();
    return written;
  }

  #join(items: readonly string[]): string {
    if (this.#indent === "" || items.length === 0) return items.join(",");
    const outer = `\n${this.#indent.repeat(this.#path.length)}`;
    const inner = outer + this.#indent;
    return inner + items.join(`,${inner}`) + outer;
  }

  #fail(cause: string): never {
    throw new TypeError(`cannot encode ${formatPath(this.#path)}: ${cause}`);
  }
}
