import { MAX_ARGUMENTS, MAX_DEPTH, MAX_NESTING, type Reporter, type Wording } from "@pkg/compiler";
import { type DiagnosticCode, quote } from "@pkg/diagnostics";
import type { NameExpression, Node } from "./ast.ts";
import { describeToken, RESERVED_WORDS, type Token } from "./tokens.ts";

/** Thrown once an error has been reported, to give up the statement. */
const GIVE_UP = Symbol("give up");

const BLOCK_HINTS: ReadonlyMap<string, string> = new Map([
  [":", "remove the colon"],
  ["=", "write `==` to compare"],
]);

export class Cursor {
  readonly reporter: Reporter;
  #tokens: readonly Token[];
  #index = 0;
  #nesting = 0;
  /** Of the tree being built. A chain of operators is long without being nested. */
  #height = 0;

  constructor(tokens: readonly Token[], reporter: Reporter) {
    this.#tokens = tokens;
    this.reporter = reporter;
  }

  peek(ahead = 0): Token {
    return this.#tokens[Math.min(Math.max(this.#index + ahead, 0), this.#tokens.length - 1)] as Token;
  }

  next(): Token {
    const token = this.peek();
    if (token.kind !== "end") this.#index++;
    return token;
  }

  /** Whether the word or the symbol comes next. */
  at(text: string, ahead = 0): boolean {
    return this.peek(ahead).text === text;
  }

  take(text: string): boolean {
    if (!this.at(text)) return false;
    this.next();
    return true;
  }

  expect(text: string, hint?: string): void {
    if (!this.take(text)) this.unexpected(quote(text), hint);
  }

  /** A block has just ended, and with it the line that opened it. */
  get isAfterBlock(): boolean {
    return this.#index > 0 && this.peek(-1).kind === "dedent";
  }

  get atBlock(): boolean {
    return this.peek().kind === "newline" && this.peek(1).kind === "indent";
  }

  since({ start }: Node): Node {
    return { start, end: Math.max(start, this.peek(-1).end) };
  }

  name(wanted: string): NameExpression {
    const { kind, text, start, end } = this.peek();
    if (kind !== "word") this.unexpected(wanted);
    if (RESERVED_WORDS.has(text))
      this.unexpected(wanted, `${quote(text)} is a keyword, so choose another name`);
    this.next();
    return { kind: "name", text, start, end };
  }

  fail(at: Node, wording: Wording, code: DiagnosticCode = "tya-syntax"): never {
    this.reporter.error(code, at, wording);
    throw GIVE_UP;
  }

  unexpected(wanted: string, hint?: string): never {
    const token = this.peek();
    if (token.kind === "invalid") throw GIVE_UP;
    this.fail(token, { message: `expected ${wanted}, but found ${describeToken(token)}`, hint });
  }

  #pastLimit(message: string): never {
    this.fail(this.peek(), { message, hint: "give its parts names of their own" }, "tya-limit");
  }

  nested<Parsed>(parse: () => Parsed): Parsed {
    if (this.#nesting >= MAX_NESTING) this.#pastLimit(`this is nested more than ${MAX_NESTING} deep`);
    this.#nesting++;
    try {
      return this.beside(parse, 1);
    } finally {
      this.#nesting--;
    }
  }

  /** Parses what stands beside the tree so far, rather than above it. */
  beside<Parsed>(parse: () => Parsed, levels = 0): Parsed {
    const before = this.#height;
    this.#height = 0;
    try {
      return parse();
    } finally {
      this.#height = Math.max(before, this.#height + levels);
    }
  }

  /** Counts a node that is put above the tree so far. */
  link(): void {
    if (++this.#height > MAX_DEPTH) this.#pastLimit(`this chain is more than ${MAX_DEPTH} long`);
  }

  within<Parsed>(tokens: readonly Token[], parse: () => Parsed): Parsed {
    const outer = { tokens: this.#tokens, index: this.#index };
    this.#tokens = tokens;
    this.#index = 0;
    try {
      return parse();
    } finally {
      this.#tokens = outer.tokens;
      this.#index = outer.index;
    }
  }

  /** Items with commas between them, up to and including `closer`. */
  until<Item>(closer: string, parse: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.take(closer)) {
      items.push(parse());
      if (!this.take(",") && !this.at(closer)) this.unexpected(`\`,\` or ${quote(closer)}`);
    }
    return items;
  }

  separated<Item>(parse: () => Item): Item[] {
    const items = [parse()];
    while (this.take(",")) items.push(parse());
    return this.few(items);
  }

  few<Item>(items: Item[]): Item[] {
    if (items.length > MAX_ARGUMENTS) this.#pastLimit(`this list has more than ${MAX_ARGUMENTS} items`);
    return items;
  }

  /** The lines of an indented block. */
  block<Line>(owner: string, parseLine: () => Line): Line[] {
    if (!this.atBlock) this.unexpected(`an indented block under ${owner}`, BLOCK_HINTS.get(this.peek().text));
    return this.nested(() => {
      this.#index += 2;
      const lines = this.lines(parseLine);
      this.next();
      return lines;
    });
  }

  /** A line with an error is left out, so that the lines after it are still read. */
  lines<Line>(parseLine: () => Line): Line[] {
    const lines: Line[] = [];
    while (this.peek().kind !== "dedent" && this.peek().kind !== "end") {
      const start = this.#index;
      try {
        const line = this.beside(parseLine);
        this.#endLine();
        lines.push(line);
      } catch (thrown) {
        if (thrown !== GIVE_UP) throw thrown;
        this.#skipLine(start);
      }
    }
    return lines;
  }

  #endLine(): void {
    if (this.peek().kind === "newline") this.next();
    else if (!this.isAfterBlock) this.unexpected("the end of the line");
  }

  /** With the blocks that belong to it. */
  #skipLine(start: number): void {
    this.#index = start;
    for (let depth = 0; this.peek().kind !== "end"; ) {
      if (this.peek().kind === "dedent" && depth === 0) return;
      const { kind } = this.next();
      if (kind === "indent") depth++;
      if (kind === "dedent") depth--;
      const goesOn = this.peek().kind === "indent" || /^(else|elseif|catch|[)\]},])$/.test(this.peek().text);
      if ((kind === "newline" || kind === "dedent") && depth === 0 && !goesOn) return;
    }
  }
}
