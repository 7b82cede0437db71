import type { Wording } from "@pkg/compiler";
import type { Hole } from "./tokens.ts";

const TRIPLE = '"""';
const ESCAPES: Readonly<Record<string, string>> = {
  n: "\n",
  t: "\t",
  r: "\r",
  '"': '"',
  "\\": "\\",
  "{": "{",
  "}": "}",
};
const BRACE_HINT = "write `{{` and `}}` for the braces themselves";
const LINE_BREAK = /\r\n?|\n/g;
const BLANK_TO_LINE_END = /[ \t]*(\r\n?|\n)/y;
const CLOSING_LINE = /^( *)"""/gm;

export interface StringSource {
  readonly text: string;
  /** Where `text` starts in the file. */
  readonly base: number;
  report(at: number, wording: Wording): void;
}

/** Reads one literal: plain, raw (`r`) or bytes (`b`), between `"` or `"""`. */
export class StringScanner {
  /** For bytes, each character of a part is one byte. */
  readonly parts: (string | Hole)[] = [];
  position: number;
  failed = false;
  readonly #source: StringSource;
  readonly #prefix: string;
  #pending = "";

  constructor(source: StringSource, start: number, prefix: string) {
    this.#source = source;
    this.#prefix = prefix;
    this.position = start + prefix.length;
    const isTriple = source.text.startsWith(TRIPLE, this.position);
    this.position += isTriple ? TRIPLE.length : 1;
    const isClosed = this.#opensBlock(isTriple) ? this.#readBlock() : this.#readLine(isTriple ? TRIPLE : '"');
    if (!isClosed) {
      const hint = isTriple
        ? 'end it with a line that holds only `"""`'
        : 'close it with `"` on the same line';
      this.#fail(start, { message: "this string is never closed", hint });
    }
    if (this.#pending !== "") this.parts.push(this.#pending);
  }

  #fail(at: number, wording: Wording): void {
    if (!this.failed) this.#source.report(at, wording);
    this.failed = true;
  }

  #opensBlock(isTriple: boolean): boolean {
    BLANK_TO_LINE_END.lastIndex = this.position;
    if (!isTriple || !BLANK_TO_LINE_END.test(this.#source.text)) return false;
    this.position = BLANK_TO_LINE_END.lastIndex;
    return true;
  }

  /** Each line loses as much indentation as the closing quotes have. */
  #readBlock(): boolean {
    const { text } = this.#source;
    CLOSING_LINE.lastIndex = this.position;
    const closing = CLOSING_LINE.exec(text);
    const margin = closing?.[1] ?? "";
    while (closing && this.position < closing.index) {
      LINE_BREAK.lastIndex = this.position;
      const lineEnd = LINE_BREAK.test(text) ? LINE_BREAK.lastIndex : closing.index;
      if (text.startsWith(margin, this.position)) {
        this.position += margin.length;
        this.#readLine(undefined);
      } else if (text.slice(this.position, lineEnd).trim() !== "") {
        const hint = 'indent it at least as far as the closing `"""`';
        this.#fail(this.position, { message: "this line of the string is indented too little", hint });
      }
      this.#pending += "\n";
      this.position = lineEnd;
    }
    this.position = closing ? closing.index + closing[0].length : text.length;
    return closing !== null;
  }

  #atLineEnd(at: number): boolean {
    const character = this.#source.text[at];
    return character === undefined || character === "\n" || character === "\r";
  }

  #readLine(closer: string | undefined): boolean {
    const { text } = this.#source;
    while (!this.#atLineEnd(this.position)) {
      if (closer !== undefined && text.startsWith(closer, this.position)) {
        this.position += closer.length;
        return true;
      }
      const character = String.fromCodePoint(text.codePointAt(this.position) ?? 0);
      if (character === "\\" && this.#prefix !== "r") this.#readEscape();
      else if ((character === "{" || character === "}") && this.#prefix === "") this.#readBrace(character);
      else {
        this.#pending += this.#prefix === "b" ? Buffer.from(character).toString("latin1") : character;
        this.position += character.length;
      }
    }
    return false;
  }

  #readEscape(): void {
    const written = this.#source.text.slice(this.position + 1, this.position + 4);
    const plain = ESCAPES[written.charAt(0)];
    if (plain !== undefined) {
      this.#pending += plain;
      this.position += 2;
    } else if (this.#prefix === "b" && /^x[\da-fA-F]{2}$/.test(written)) {
      this.#pending += String.fromCharCode(Number.parseInt(written.slice(1), 16));
      this.position += 4;
    } else {
      this.#fail(this.position++, {
        message: `\`\\${written.charAt(0).trim()}\` is not an escape`,
        hint: 'there are \\n, \\t, \\r, \\" and \\\\, and \\xHH in bytes; r"…" takes backslashes as they are',
      });
    }
  }

  #readBrace(brace: string): void {
    const { text, base } = this.#source;
    const start = this.position++;
    if (text[this.position] === brace) {
      this.#pending += brace;
      this.position++;
      return;
    }
    const end = brace === "{" && !this.failed ? this.#closingBrace() : undefined;
    if (end === undefined) {
      this.#fail(start, { message: `this \`${brace}\` in a string has no partner`, hint: BRACE_HINT });
      return;
    }
    const written = text.slice(this.position, end);
    if (written.trim() === "") this.#fail(start, { message: "`{}` holds no expression", hint: BRACE_HINT });
    // v0.58 has the quotes inside an interpolation escaped. They may be bare too.
    const isEscaped = written[written.indexOf('"') - 1] === "\\";
    if (this.#pending !== "") this.parts.push(this.#pending);
    const source = isEscaped ? written.replace(/\\(["\\])/g, "$1") : written;
    this.parts.push({ source, offset: base + this.position });
    this.#pending = "";
    this.position = end + 1;
  }

  #closingBrace(): number | undefined {
    let depth = 1;
    let isQuoted = false;
    for (let at = this.position; !this.#atLineEnd(at); at++) {
      const character = this.#source.text[at];
      if (character === '"') isQuoted = !isQuoted;
      else if (character === "{" && !isQuoted) depth++;
      else if (character === "}" && !isQuoted && --depth === 0) return at;
    }
    return undefined;
  }
}
