import { MAX_DEPTH, MAX_TOKENS, type Reporter, TOO_MANY_TOKENS, type Wording } from "@pkg/compiler";
import { quote } from "@pkg/diagnostics";
import { StringScanner } from "./strings.ts";
import type { Token } from "./tokens.ts";

const INDENT_WIDTH = 2;
const STRING_START = /[rb]?(?=")/y;
const WORD = /[\p{L}_][\p{L}\p{M}\d_]*\??/uy;
const NUMBER = /\d\w*(\.\d\w*)?/y;
const SYMBOL = /->|[=!<>]=|<<|>>|[-+*/%&|^~<>=:,.()[\]{}]/y;
const PATH = /[^\s#]+/y;
const COMMENT = /#[^\r\n]*/y;
const MARGIN = /[ \t]*/y;
const CONTINUATION = /[+*/%<>&|^.]|[=!]=|- |(and|or)\b/y;
const UNFINISHED = /^([-+*/%<>&|^]|[=!<>]=|<<|>>|and|or)$/;
const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };

const HINTS: Readonly<Record<string, string>> = {
  "@": "a field is `self.name`, and a class's member `Self.name`",
  "'": "a string is written between double quotes",
  "!": "write `not`",
  ";": "put each statement on its own line",
};

/** An open bracket, or the width of an open block. */
type Opening = Token | number;

class Lexer {
  readonly tokens: Token[] = [];
  readonly text: string;
  readonly base: number;
  readonly #reporter: Reporter;
  readonly #open: Opening[] = [];
  #position = 0;
  #lineWidth = 0;
  /** An interpolation is read later. Until then, each of its characters counts as a token. */
  #interpolated = 0;

  constructor(text: string, base: number, reporter: Reporter) {
    this.text = text;
    this.base = base;
    this.#reporter = reporter;
  }

  report(at: number, wording: Wording): void {
    this.#reporter.error("tya-syntax", { start: this.base + at, end: this.base + at + 1 }, wording);
  }

  run(isFile: boolean): void {
    if (isFile) this.#startLine();
    while (this.#position < this.text.length && !this.#reporter.isFull && this.#open.length <= MAX_DEPTH) {
      const character = this.text[this.#position];
      if (character === " ") this.#position++;
      else if (character === "#") this.#take(COMMENT);
      else if (character === "\n" || character === "\r") this.#startLine();
      else this.#readToken();
      if (this.tokens.length + this.#interpolated > MAX_TOKENS) {
        this.#reporter.error("tya-limit", { start: 0, end: 0 }, TOO_MANY_TOKENS);
        this.tokens.length = 0;
        this.#open.length = 0;
        break;
      }
    }
    const bracket = this.#open.findLast((opening) => typeof opening !== "number");
    if (bracket && this.#position >= this.text.length) {
      this.#reporter.error("tya-syntax", bracket, { message: `this ${quote(bracket.text)} is never closed` });
      this.#add("invalid");
    }
    if (isFile) this.#closeBlocks(0);
    this.#add("end");
  }

  #peek(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#position;
    return pattern.exec(this.text)?.[0];
  }

  #take(pattern: RegExp): string | undefined {
    const found = this.#peek(pattern);
    this.#position += found?.length ?? 0;
    return found;
  }

  #add(kind: Exclude<Token["kind"], "string" | "bytes">, text = ""): Token {
    // The end of a line is shown where its last token ends.
    const end = (kind === "newline" ? this.tokens.at(-1)?.end : undefined) ?? this.base + this.#position;
    const token = { kind, text, start: end - text.length, end };
    this.tokens.push(token);
    return token;
  }

  /** Goes to the first token of the next line that has one, and says what its indentation means. */
  #startLine(): void {
    let margin = "";
    for (; this.#position < this.text.length; this.#position++) {
      margin = this.#take(MARGIN) ?? "";
      this.#take(COMMENT);
      if (!"\r\n".includes(this.text.charAt(this.#position))) break;
    }
    this.#position = Math.min(this.#position, this.text.length);
    if (this.#position === this.text.length) return;
    if (margin.includes("\t")) this.#refuseTab(this.#position - margin.length);
    const width = margin.replaceAll("\t", "  ").length;
    this.#layOut(width);
    this.#lineWidth = width;
  }

  #refuseTab(at: number): void {
    this.report(at, { message: "Tya does not allow tabs", hint: "use spaces, two for each level" });
  }

  #layOut(width: number): void {
    const enclosing = this.#open.at(-1) ?? 0;
    const previous = this.tokens.at(-1)?.text;
    if (typeof enclosing !== "number") {
      // Line breaks mean nothing between brackets, except for the body of a function.
      if (previous === "->" && width > this.#lineWidth) this.#openBlock(width);
      return;
    }
    if (previous !== undefined && width >= enclosing && this.#peek(CONTINUATION)) return;
    if (width > enclosing && UNFINISHED.test(previous ?? "")) return;
    if (width > enclosing) {
      if (width !== enclosing + INDENT_WIDTH && width !== this.#lineWidth + INDENT_WIDTH) {
        const hint = `indent it by ${enclosing + INDENT_WIDTH} spaces`;
        this.report(this.#position, { message: "a block is indented by two spaces", hint });
      }
      this.#openBlock(width);
      return;
    }
    this.#closeBlocks(width);
    const reached = this.#open.at(-1) ?? 0;
    if (typeof reached === "number" && reached !== width) {
      const hint = `indent it by ${reached} spaces`;
      this.report(this.#position, { message: "this line lines up with no block above it", hint });
    }
  }

  #openBlock(width: number): void {
    if (this.tokens.length > 0) this.#add("newline");
    this.#add("indent");
    this.#open.push(width);
  }

  #closeBlocks(width: number): void {
    // A comma after a function's last line separates the function from the next argument.
    const comma = this.tokens.at(-1)?.text === "," ? this.tokens.pop() : undefined;
    if (this.tokens.length > 0) this.#add("newline");
    for (let top = this.#open.at(-1); typeof top === "number" && top > width; top = this.#open.at(-1)) {
      this.#open.pop();
      this.#add("dedent");
    }
    if (comma) this.tokens.push(comma);
  }

  #readToken(): void {
    const isImport = this.tokens.at(-1)?.text === "import" && this.tokens.at(-2)?.text !== ".";
    const prefix = this.#peek(STRING_START);
    if (prefix !== undefined) this.#readString(prefix);
    else if (isImport && this.#peek(PATH)) this.#add("path", this.#take(PATH));
    else if (this.#peek(WORD)) this.#add("word", this.#take(WORD));
    else if (this.#peek(NUMBER)) this.#add("number", this.#take(NUMBER));
    else if (this.#peek(SYMBOL)) this.#readSymbol();
    else this.#refuseCharacter();
  }

  #readSymbol(): void {
    const symbol = this.#take(SYMBOL) ?? "";
    const closes = ")]}".includes(symbol) && this.#open.some((opening) => typeof opening !== "number");
    if (closes && typeof this.#open.at(-1) === "number") this.#closeBlocks(-1);
    if (closes) this.#open.pop();
    const token = this.#add("symbol", symbol);
    if (symbol in CLOSERS) this.#open.push(token);
  }

  #refuseCharacter(): void {
    const code = this.text.codePointAt(this.#position) ?? 0;
    const character = String.fromCodePoint(code);
    const shown =
      code > 32 && code < 127 ? quote(character) : `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
    const hint = HINTS[character] ?? "remove it, or retype it as a plain space or quote";
    if (character === "\t") this.#refuseTab(this.#position);
    else this.report(this.#position, { message: `${shown} has no meaning here`, hint });
    this.#position += character.length;
    this.#add("invalid", character);
  }

  #readString(prefix: string): void {
    const { parts, position, failed } = new StringScanner(this, this.#position, prefix);
    const place = { text: "", start: this.base + this.#position, end: this.base + position };
    this.#position = position;
    for (const part of parts) if (typeof part !== "string") this.#interpolated += part.source.length;
    if (failed) {
      // What followed on the line was taken for text, so its brackets will not be closed.
      const restIsGone = "\r\n".includes(this.text.charAt(position));
      while (restIsGone && typeof (this.#open.at(-1) ?? 0) !== "number") this.#open.pop();
      this.#add("invalid");
    } else if (prefix === "b") {
      this.tokens.push({ ...place, kind: "bytes", bytes: Buffer.from(parts.join(""), "latin1") });
    } else this.tokens.push({ ...place, kind: "string", parts });
  }
}

export function tokenizeFile(reporter: Reporter): Token[] {
  const lexer = new Lexer(reporter.source.text, 0, reporter);
  lexer.run(true);
  return lexer.tokens;
}

/** For the expression of an interpolation, which starts at `offset` in the file. */
export function tokenizeFragment(text: string, offset: number, reporter: Reporter): Token[] {
  const lexer = new Lexer(text, offset, reporter);
  lexer.run(false);
  return lexer.tokens;
}
