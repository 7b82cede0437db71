import { formatPath, MAX_DEPTH, Rejection, type Step, setField } from "./result.ts";

const SPACE = /[ \t\n\r]*/y;
const NUMBER = /-?(?:0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?/y;
const PLAIN_CHARACTERS = /[ !#-[\]-\uffff]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
const WORD = /true|false|null/y;

/** Throws a Rejection. An integer beyond 2^53 becomes a bigint. */
export function parse(source: string): unknown {
  const text = source.startsWith("\ufeff") ? source.slice(1) : source;
  try {
    const value: unknown = JSON.parse(text);
    if (isExact(value, 0)) return value;
  } catch {
    // The parser below finds the same fault, and can say where it is.
  }
  return new Parser(text).document();
}

/** Whether the engine's own parser, which is much quicker, stayed within our limits and rounded no integer. */
function isExact(value: unknown, depth: number): boolean {
  if (typeof value === "number") return Math.abs(value) <= Number.MAX_SAFE_INTEGER;
  if (typeof value !== "object" || value === null) return true;
  if (depth === MAX_DEPTH) return false;
  return (Array.isArray(value) ? value : Object.values(value)).every((each) => isExact(each, depth + 1));
}

class Parser {
  readonly #text: string;
  readonly #path: Step[] = [];
  #position = 0;

  constructor(text: string) {
    this.#text = text;
  }

  document(): unknown {
    const value = this.#value();
    if (this.#peek() !== undefined) this.#expected("the end of the text");
    return value;
  }

  #value(): unknown {
    const first = this.#peek();
    if (first === '"') return this.#string();
    if (first === "{" || first === "[") {
      if (this.#path.length === MAX_DEPTH)
        this.#fail("too-deep", `it nests more than ${MAX_DEPTH} levels deep`);
      this.#position++;
      return first === "{" ? this.#object() : this.#array();
    }
    const word = this.#match(WORD);
    return word ? JSON.parse(word[0]) : this.#number();
  }

  #object(): Record<string, unknown> {
    const object: Record<string, unknown> = {};
    if (this.#take("}")) return object;
    do {
      if (this.#peek() !== '"') this.#expected("a name in double quotes");
      const name = this.#string();
      if (!this.#take(":")) this.#expected('":"');
      setField(object, name, this.#valueAt(name));
    } while (this.#take(","));
    return this.#take("}") ? object : this.#expected('"," or "}"');
  }

  #array(): unknown[] {
    const array: unknown[] = [];
    if (this.#take("]")) return array;
    do array.push(this.#valueAt(array.length));
    while (this.#take(","));
    return this.#take("]") ? array : this.#expected('"," or "]"');
  }

  #valueAt(step: Step): unknown {
    this.#path.push(step);
    const value = this.#value();
    this.#path.pop();
    return value;
  }

  #string(): string {
    const start = this.#position++;
    do this.#match(PLAIN_CHARACTERS);
    while (this.#match(ESCAPE));
    if (this.#text[this.#position] === "\\")
      this.#fail("syntax", "this backslash starts no escape; write \\\\");
    if (this.#text[this.#position] !== '"') this.#expected("the closing quote");
    return JSON.parse(this.#text.slice(start, ++this.#position));
  }

  #number(): number | bigint {
    const start = this.#position;
    const [digits, fraction, exponent] = this.#match(NUMBER) ?? this.#expected("a value");
    const value = Number(digits);
    if (Number.isFinite(value))
      return fraction || exponent || Number.isSafeInteger(value) ? value : BigInt(digits);
    this.#position = start;
    return this.#fail("syntax", "this number is too large");
  }

  #match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#position;
    const match = pattern.exec(this.#text);
    if (match) this.#position = pattern.lastIndex;
    return match;
  }

  /** The next character that is not white space. */
  #peek(): string | undefined {
    if (this.#text.charCodeAt(this.#position) <= 0x20) this.#match(SPACE);
    return this.#text[this.#position];
  }

  #take(character: string): boolean {
    const found = this.#peek() === character;
    if (found) this.#position++;
    return found;
  }

  #expected(what: string): never {
    const [next] = this.#text.slice(this.#position, this.#position + 2);
    return this.#fail("syntax", `expected ${what}, found ${describeCharacter(next)}`);
  }

  #fail(kind: string, cause: string): never {
    const lines = this.#text.slice(0, this.#position).split(/\r\n?|\n/);
    const place = `line ${lines.length}, column ${(lines.at(-1)?.length ?? 0) + 1}`;
    const message = `invalid JSON at ${place}: ${cause}`;
    throw new Rejection({ kind, message, path: formatPath(this.#path) });
  }
}

function describeCharacter(character: string | undefined): string {
  if (character === undefined) return "the end of the text";
  if (character === "\n" || character === "\r") return "a line break";
  if (character === "/") return '"/" (JSON has no comments)';
  if (!/[\p{C}\p{Z}]/u.test(character)) return JSON.stringify(character);
  return `the character U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}`;
}
