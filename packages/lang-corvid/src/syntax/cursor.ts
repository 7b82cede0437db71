import { MAX_ERRORS, MAX_NESTING } from "@pkg/compiler";
import { type Diagnostic, quote, type SourceFile } from "@pkg/diagnostics";
import { trimmed } from "../trimmed.ts";
import type { Name, Node, QualifiedName } from "./ast.ts";
import { isKeyword, Lexer, type Token } from "./lexer.ts";

/** Unwinds to the start of the next line that can be parsed. Its diagnostic is already recorded. */
const ABANDON = Symbol("abandon the line");

const CLOSERS: ReadonlySet<string> = new Set([")", "]", "}", ","]);

/** The parser's place in the tokens, and the rules of layout. */
export class Cursor {
  readonly source: SourceFile;

  readonly diagnostics: Diagnostic[] = [];
  token: Token;

  previousEnd = 0;
  /** The calls of `@host` so far, and tools that stand for one. */
  readonly hostCalls: Node[] = [];
  /** While this is set, each name that is passed is added to it. */
  mentions: Set<string> | undefined;
  readonly lexer: Lexer;
  /** The tokens after the current one that have been looked at, from index `taken` on. */
  private readonly ahead: Token[] = [];
  private taken = 0;
  /** The first token of the current line of a block. */
  private lineStart: Token;
  /** Brackets opened since the current block began. Inside them a line break means nothing. */
  private brackets = 0;
  private nesting = 0;

  constructor(source: SourceFile) {
    this.source = source;
    this.lexer = new Lexer(source.text);
    this.token = this.lexer.next();
    this.lineStart = this.token;
  }

  peek(distance: number): Token {
    if (distance === 0) return this.token;
    while (this.ahead.length < this.taken + distance) this.ahead.push(this.lexer.next());
    return this.ahead[this.taken + distance - 1] as Token;
  }

  /** The kind of the next token, or `newline` if the current line has ended. */
  get kind(): string {
    const { token } = this;
    return token.indent >= 0 && this.brackets === 0 && token !== this.lineStart ? "newline" : token.kind;
  }

  advance(): Token {
    const { token } = this;
    this.previousEnd = token.end;
    if (token.kind === "name") this.mentions?.add(token.text);
    this.token = this.taken < this.ahead.length ? this.takeAhead() : this.lexer.next();
    return token;
  }

  private takeAhead(): Token {
    const token = this.ahead[this.taken++] as Token;
    if (this.taken === this.ahead.length) {
      for (; this.taken > 0; this.taken--) this.ahead.pop();
    }
    return token;
  }

  accept(kind: string): boolean {
    if (this.kind !== kind) return false;
    this.advance();
    return true;
  }

  expect(kind: string, wanted?: string): Token {
    return this.kind === kind ? this.advance() : this.unexpected(wanted ?? quote(kind));
  }

  atWord(word: string): boolean {
    return this.kind === "name" && this.token.text === word;
  }

  acceptWord(word: string): boolean {
    return this.atWord(word) && this.accept("name");
  }

  expectWord(word: string): void {
    if (!this.acceptWord(word)) this.unexpected(quote(word));
  }

  /** Whether a token of this kind comes `ahead` tokens on, on the same line. */
  follows(ahead: number, kind: string): boolean {
    const token = this.peek(ahead);
    return token.kind === kind && token.indent < 0;
  }

  name(wanted = "a name"): Name {
    return this.expect("name", wanted);
  }

  /** The name of a field or a method, which may be a keyword. */
  memberName(wanted = "a name"): Name {
    return this.kind !== "newline" && isKeyword(this.token) ? this.advance() : this.name(wanted);
  }

  qualifiedName(wanted: string): QualifiedName {
    const first = this.name(wanted);
    if (!this.accept(".")) return { qualifier: undefined, name: first, start: first.start, end: first.end };
    const name = this.memberName(wanted);
    return { qualifier: first, name, start: first.start, end: name.end };
  }

  /** A further line that starts with `.` or an operator word goes on with the expression, if it is indented. */
  continues(kind: string): boolean {
    return this.token.kind === kind && (this.kind === kind || this.token.indent > this.lineStart.indent);
  }

  /** Parses what is between the current opening bracket and `closer`. */
  enclosed<T>(closer: string, parse: (cursor: Cursor) => T): T {
    const opener = this.open();
    const value = parse(this);
    this.close(opener, closer);
    return value;
  }

  /** Items between brackets, with commas between them and perhaps after the last. */
  list<T>(closer: string, parseItem: (cursor: Cursor) => T): T[] {
    const opener = this.open();
    const items: T[] = [];
    while (this.token.kind !== closer && this.token.kind !== "end") {
      items.push(parseItem(this));
      if (!this.accept(",")) break;
    }
    this.close(opener, closer);
    return trimmed(items);
  }

  private open(): Token {
    this.brackets++;
    return this.advance();
  }

  private close(opener: Token, closer: string): void {
    if (this.token.kind !== closer) {
      if (this.token.indent < 0) this.unexpected(`\`,\` or ${quote(closer)}`);
      this.fail(
        opener,
        `this ${quote(opener.text)} is not closed`,
        `add a ${quote(closer)}, or a missing \`,\``,
      );
    }
    this.brackets--;
    this.advance();
  }

  enter(): void {
    if (++this.nesting <= MAX_NESTING) return;
    this.report(this.token, {
      code: "corvid-limit",
      message: `the source is nested more than ${MAX_NESTING} levels deep`,
      hint: "move the inner part into a function or a variable",
    });
    throw ABANDON;
  }

  leave(): void {
    this.nesting--;
  }

  /** Parses the lines of an indented block, or the one item that follows on the same line. */
  block(wanted: string, parseLine: () => void): void {
    this.enter();
    if (this.token.indent < 0) parseLine();
    else if (this.token.indent > this.lineStart.indent) this.lines(this.token.indent, parseLine);
    else
      this.fail(
        { start: this.previousEnd - 1, end: this.previousEnd },
        `expected ${wanted}, indented below this`,
      );
    this.leave();
  }

  /** Parses each line at this indentation. After an error it goes on with the next. */
  lines(indent: number, parseLine: () => void): void {
    const { lineStart, brackets, nesting } = this;
    const atCloser = (): boolean => indent > 0 && CLOSERS.has(this.token.kind);
    while (this.token.indent >= indent && this.token.kind !== "end" && !atCloser()) {
      const first = this.token;
      this.lineStart = this.token;
      this.brackets = 0;
      try {
        if (this.token.indent > indent)
          this.fail(this.token, "this line's indentation matches no block above it");
        parseLine();
        if (this.token.indent < 0 && !(brackets > 0 && atCloser())) this.unexpected("the end of the line");
      } catch (thrown) {
        if (thrown !== ABANDON) throw thrown;
        this.nesting = nesting;
        this.skipLine(first, indent);
      }
    }
    this.lineStart = lineStart;
    this.brackets = brackets;
  }

  /** Takes an `elif` or an `else` that is lined up with the start of the current line. */
  acceptAligned(kind: string): boolean {
    if (this.token.kind !== kind || this.token.indent !== this.lineStart.indent) return false;
    this.advance();
    return true;
  }

  private skipLine(first: Token, indent: number): void {
    const isHopeless = this.diagnostics.length >= MAX_ERRORS;
    if (this.token === first) this.advance();
    while (this.token.kind !== "end") {
      const { kind, indent: column } = this.token;
      const belongsToLine = CLOSERS.has(kind) || kind === "else" || kind === "elif";
      if (!isHopeless && column >= 0 && (column < indent || (column === indent && !belongsToLine))) return;
      this.advance();
    }
  }

  report(at: Node, diagnostic: Omit<Diagnostic, "at">): void {
    if (this.diagnostics.length >= MAX_ERRORS || this.diagnostics.at(-1)?.at?.start === at.start) return;
    this.diagnostics.push({ ...diagnostic, at: { source: this.source, start: at.start, end: at.end } });
  }

  fail(at: Node, message: string, hint?: string): never {
    this.report(at, { code: "corvid-syntax", message, hint });
    throw ABANDON;
  }

  unsupported(at: Node, construct: string, hint?: string): never {
    this.report(at, { code: "corvid-unsupported", message: `${construct} is not supported`, hint });
    throw ABANDON;
  }

  unexpected(wanted: string): never {
    const { token } = this;
    if (this.kind === "newline" || token.kind === "end") {
      this.fail({ start: this.previousEnd, end: this.previousEnd }, `expected ${wanted}, but the line ends`);
    }
    if (token.kind === "invalid") this.fail(token, token.text);
    const found = token.kind === "string" ? "text" : quote(this.source.text.slice(token.start, token.end));
    return this.fail(
      token,
      `expected ${wanted}, but found ${isKeyword(token) ? "the keyword " : ""}${found}`,
    );
  }
}
