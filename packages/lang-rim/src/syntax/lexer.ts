import { MAX_TOKENS, type Reporter, TOO_MANY_TOKENS } from "@pkg/compiler";
import { quote } from "@pkg/diagnostics";
import type { Node } from "./ast.ts";
import { OPERATORS } from "./operators.ts";

export interface Token extends Node {
  /** A `word` is one name with no period, so it may be a keyword or a number. `invalid` has been reported. */
  readonly kind: "word" | "path" | "string" | "operator" | "(" | ")" | "\\" | "=" | "invalid" | "end";
  /** For a string, its value. */
  readonly text: string;
  /** That of its line. Line breaks inside comments and strings begin no line. */
  readonly indent: number;
  readonly column: number;
  readonly beginsLine: boolean;
  /** The comment that has the line above to itself. */
  readonly doc: string | undefined;
}

const PATH = /[A-Za-z0-9.]+/y;
const SYMBOLS = /[-+*/%$<>:,&|][-+*/%$<>:,&|=]*|={2,}|!=/y;
const SPACES = /[ \t]*/y;
const LINE_BREAK = /\r\n?|\n/y;
const STRAY = /[^\s"#()\\=]+|[\s\S]/uy;
const COMPARISONS = ["==", "===", "!=", "<=", ">=", "/="];

export function tokenize(reporter: Reporter): Token[] {
  return new Lexer(reporter).run();
}

class Lexer {
  readonly #reporter: Reporter;
  readonly #text: string;
  readonly #tokens: Token[] = [];
  #offset = 0;
  #lineStart = 0;
  #margin = "";
  #previousMargin = "";
  #beginsLine = true;
  #comment: { readonly text: string; readonly end: number } | undefined;

  constructor(reporter: Reporter) {
    this.#reporter = reporter;
    this.#text = reporter.source.text;
  }

  run(): Token[] {
    this.#margin = this.#take(SPACES);
    while (this.#offset < this.#text.length && !this.#reporter.isFull) {
      if (this.#take(LINE_BREAK)) {
        this.#lineStart = this.#offset;
        this.#margin = this.#take(SPACES);
        this.#beginsLine = true;
      } else if (!this.#take(SPACES)) {
        this.#next();
      }
      if (this.#tokens.length > MAX_TOKENS) {
        this.#reporter.error("rim-limit", { start: 0, end: 0 }, TOO_MANY_TOKENS);
        this.#tokens.length = 0;
        break;
      }
    }
    const end = this.#tokens.at(-1)?.end ?? 0;
    const place = { start: end, end, indent: -1, column: 0, beginsLine: true };
    return [...this.#tokens, { kind: "end", text: "", doc: undefined, ...place }];
  }

  #take(pattern: RegExp): string {
    pattern.lastIndex = this.#offset;
    const taken = pattern.exec(this.#text)?.[0] ?? "";
    this.#offset += taken.length;
    return taken;
  }

  #next(): void {
    const start = this.#offset;
    const first = this.#text.charAt(start);
    if (first === "#") this.#skipComment(start);
    else if (first === '"') this.#string(start);
    else if (this.#take(PATH)) this.#path(start);
    else if (this.#take(SYMBOLS)) this.#operator(start);
    else if (first === "(" || first === ")" || first === "\\" || first === "=") {
      this.#offset++;
      this.#add(first, start);
    } else this.#stray(start);
  }

  #add(kind: Token["kind"], start: number, text = this.#text.slice(start, this.#offset)): void {
    const beginsLine = this.#beginsLine;
    if (beginsLine) this.#checkMargin(start);
    const gap = this.#comment && this.#text.slice(this.#comment.end, start);
    const doc = gap && /^[ \t]*(\r\n?|\n)[ \t]*$/.test(gap) ? this.#comment?.text : undefined;
    const place = { start, end: this.#offset, indent: this.#margin.length, column: start - this.#lineStart };
    this.#tokens.push({ kind, text, beginsLine, doc, ...place });
    this.#beginsLine = false;
    this.#comment = undefined;
  }

  #reject(start: number, message: string, hint: string): void {
    this.#reporter.error("rim-syntax", { start, end: this.#offset }, { message, hint });
    this.#add("invalid", start);
  }

  /** Depths can be compared only if one margin begins with the other. */
  #checkMargin(start: number): void {
    const [margin, previous] = [this.#margin, this.#previousMargin];
    this.#previousMargin = margin;
    if (margin.startsWith(previous) || previous.startsWith(margin)) return;
    const message = "this line and the one before it mix tabs and spaces in their indentation";
    this.#reporter.error("rim-syntax", { start, end: this.#offset }, { message, hint: "indent both alike" });
  }

  #skipComment(start: number): void {
    const close = this.#text.indexOf("#", start + 1);
    if (close < 0) {
      this.#offset++;
      this.#reject(start, "this comment is never closed", "a comment runs from one `#` to the next: add one");
      this.#offset = this.#text.length;
      return;
    }
    this.#offset = close + 1;
    if (!this.#beginsLine) return;
    const lines = this.#text.slice(start + 1, close).split(/\r\n?|\n/);
    const text = lines.map((line) => line.trim()).join("\n");
    this.#comment = { text: text.trim(), end: this.#offset };
  }

  /** Text goes on across lines that stay indented, and drops that indentation. */
  #string(start: number): void {
    this.#offset++;
    let value = this.#take(/[^"\r\n]*/y);
    const endOfLine = this.#offset;
    while (this.#take(LINE_BREAK)) {
      const indent = this.#take(SPACES).length;
      const isBlank = /[\r\n]/.test(this.#text.charAt(this.#offset));
      if (!isBlank && (indent === 0 || indent < this.#margin.length)) {
        this.#offset = endOfLine;
        break;
      }
      value += `\n${this.#take(/[^"\r\n]*/y)}`;
    }
    if (this.#take(/"/y)) {
      this.#add("string", start, value);
      return;
    }
    this.#offset = endOfLine;
    this.#reject(start, "this text is never closed", 'end it with `"`; there are no escapes');
  }

  #path(start: number): void {
    const text = this.#text.slice(start, this.#offset);
    if (text.includes("..")) {
      const single = quote(text.replace(/\.+/g, "."));
      this.#reject(start, "a path has two periods in a row", `use a single period: ${single}`);
    } else if (text.endsWith(".")) {
      this.#reject(start, "expected a name after the period", "a path has no spaces in it");
    } else {
      this.#add(text.includes(".") ? "path" : "word", start);
    }
  }

  #operator(start: number): void {
    const text = this.#text.slice(start, this.#offset);
    if (OPERATORS.has(text)) {
      this.#add("operator", start);
      return;
    }
    const hint = COMPARISONS.includes(text)
      ? "compare with `builtIn.number.eq` and `builtIn.number.gt`"
      : `the operators are ${[...OPERATORS.keys()].join(" ")}`;
    this.#reject(start, `there is no operator ${quote(text)}`, hint);
  }

  #stray(start: number): void {
    const [character = ""] = this.#take(STRAY);
    const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
    const shown = /[\p{C}\p{Z}]/u.test(character) ? `U+${code}` : quote(character);
    const hint = /[\p{L}_]/u.test(character)
      ? "a name has only ASCII letters and digits"
      : 'remove it; text goes between `"`, and a comment between `#`';
    this.#reject(start, `unexpected character ${shown}`, hint);
  }
}
