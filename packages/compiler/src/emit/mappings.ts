import type { Position } from "estree";

/** astring hands on a node's start and no more, so the start itself names the file. */
export type SourcePosition = Position & { readonly file?: string };

const BASE64 = Buffer.from("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/");
const COMMA = ",".charCodeAt(0);
const SEMICOLON = ";".charCodeAt(0);
const DIGIT_BITS = 5;
const MORE_DIGITS = 1 << DIGIT_BITS;

/**
 * Encodes a source map's `mappings` as the code is printed. Libraries keep an array for each segment until
 * the end, and on a large module the garbage collector then takes longer than the printing.
 */
export class Mappings {
  /** The files that positions named, in order of first use; empty text stands for none. */
  readonly sources: string[] = [];
  #bytes = Buffer.allocUnsafe(4096);
  #length = 0;
  #generatedLine = 1;
  #generatedColumn = 0;
  #lineIsEmpty = true;
  #source = 0;
  #line = 1;
  #column = 0;

  /** Takes the places of the output in order. */
  add(generated: Position, original: SourcePosition): void {
    for (; this.#generatedLine < generated.line; this.#generatedLine++) {
      this.#push(SEMICOLON);
      this.#generatedColumn = 0;
      this.#lineIsEmpty = true;
    }
    const source = this.#indexOf(original.file ?? "");
    const isSamePlace =
      source === this.#source && original.line === this.#line && original.column === this.#column;
    if (!this.#lineIsEmpty) {
      if (isSamePlace) return;
      this.#push(COMMA);
    }
    this.#pushNumber(generated.column - this.#generatedColumn);
    this.#pushNumber(source - this.#source);
    this.#pushNumber(original.line - this.#line);
    this.#pushNumber(original.column - this.#column);
    this.#generatedColumn = generated.column;
    this.#lineIsEmpty = false;
    this.#source = source;
    this.#line = original.line;
    this.#column = original.column;
  }

  toString(): string {
    return this.#bytes.toString("latin1", 0, this.#length);
  }

  #indexOf(file: string): number {
    if (this.sources[this.#source] === file) return this.#source;
    const known = this.sources.indexOf(file);
    return known === -1 ? this.sources.push(file) - 1 : known;
  }

  /** Base64 digits from the lowest, after the sign has been moved into the lowest bit. */
  #pushNumber(value: number): void {
    let rest = value < 0 ? (-value << 1) | 1 : value << 1;
    do {
      const digit = rest % MORE_DIGITS;
      rest >>>= DIGIT_BITS;
      this.#push(BASE64[rest > 0 ? digit + MORE_DIGITS : digit] ?? 0);
    } while (rest > 0);
  }

  #push(byte: number): void {
    if (this.#length === this.#bytes.length) this.#bytes = Buffer.concat([this.#bytes], this.#length * 2);
    this.#bytes[this.#length++] = byte;
  }
}
