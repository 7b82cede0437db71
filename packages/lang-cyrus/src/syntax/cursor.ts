import { MAX_DEPTH, MAX_NESTING, type Reporter, type Wording } from "@pkg/compiler";
import { quote } from "@pkg/diagnostics";
import { type Feature, notSupported } from "../unsupported.ts";
import type { Module, Name, Node } from "./ast.ts";
import { isWord, type Token, tokenize } from "./lexer.ts";

/** Unwinds to the next statement or declaration. Its diagnostic is already recorded. */
const ABANDON = Symbol("abandon");

const OPENERS: ReadonlySet<string> = new Set(["(", "[", "{"]);
const CLOSERS: ReadonlySet<string> = new Set([")", "]", "}"]);

/** The parser's place in the tokens. */
export class Cursor {
  readonly tokens: readonly Token[];
  readonly reporter: Reporter;
  readonly private: Module["private"][number][] = [];
  /** The standard library may declare a function without its body. */
  readonly isStandard: boolean;
  /** Inside a generic function or type, whose bodies importers need. */
  isGeneric = false;
  position = 0;
  private readonly closers = new Map<number, number>();
  private nesting = 0;
  private depth = 0;

  constructor(reporter: Reporter, { isStandard }: { isStandard: boolean }) {
    this.reporter = reporter;
    this.isStandard = isStandard;
    this.tokens = tokenize(reporter);
    const open: number[] = [];
    for (const [index, { kind }] of this.tokens.entries()) {
      if (OPENERS.has(kind)) open.push(index);
      else if (CLOSERS.has(kind)) this.closers.set(open.pop() ?? -1, index);
    }
  }

  get token(): Token {
    return this.peek(0);
  }

  peek(ahead: number): Token {
    return this.tokens[Math.min(this.position + ahead, this.tokens.length - 1)] as Token;
  }

  at(kind: string, ahead = 0): boolean {
    return this.peek(ahead).kind === kind;
  }

  atWord(word: string): boolean {
    return this.at("name") && this.token.text === word;
  }

  /** How far ahead the token after a bracket's partner is. */
  pastBracket(ahead: number): number {
    return (this.closers.get(this.position + ahead) ?? this.tokens.length) + 1 - this.position;
  }

  advance(): Token {
    const { token } = this;
    if (token.kind !== "end") this.position++;
    return token;
  }

  accept(kind: string): boolean {
    if (!this.at(kind)) return false;
    this.position++;
    return true;
  }

  acceptWord(word: string): boolean {
    return this.atWord(word) && this.accept("name");
  }

  expect(kind: string, wanted = quote(kind)): Token {
    return this.at(kind) ? this.advance() : this.unexpected(wanted);
  }

  name(wanted = "a name"): Name {
    return this.expect("name", wanted);
  }

  /** The name of a field or a method, which may be a keyword. */
  memberName(): Name {
    return isWord(this.token) ? this.advance() : this.name();
  }

  /** From the start of a node to the last token read. */
  since({ start }: Node): Node {
    return { start, end: this.peek(-1).end };
  }

  /** Items with commas between them, up to and including `close`. */
  list<Item>(close: string, item: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.accept(close)) {
      items.push(item());
      if (!this.at(close)) this.expect(",", `\`,\` or ${quote(close)}`);
    }
    return items;
  }

  nested<Result>(parse: () => Result): Result {
    const { nesting, depth } = this;
    try {
      if (++this.nesting > MAX_NESTING) this.refuse(`this is nested more than ${MAX_NESTING} levels deep`);
      return parse();
    } finally {
      this.nesting = nesting;
      this.depth = depth;
    }
  }

  /** Counts one link of a chain of operators or calls, until the enclosing `nested` ends. */
  lengthen(): void {
    if (++this.depth > MAX_DEPTH) this.refuse(`this chain has more than ${MAX_DEPTH} operators and calls`);
  }

  refuse(message: string): never {
    this.reporter.error("cyrus-limit", this.token, {
      message,
      hint: "split it into smaller parts with names",
    });
    this.position = this.tokens.length - 1;
    throw ABANDON;
  }

  fail(node: Node, wording: Wording): never {
    this.reporter.error("cyrus-syntax", node, wording);
    throw ABANDON;
  }

  unsupported(node: Node, feature: Feature): never {
    this.reporter.error("cyrus-unsupported", node, notSupported(feature));
    throw ABANDON;
  }

  unexpected(wanted: string): never {
    const { token } = this;
    if (token.problem) this.fail({ start: token.start, end: token.start + 1 }, { message: token.problem });
    if (token.kind === "end" && this.reporter.hasErrors) throw ABANDON;
    const found = token.kind === "end" ? "the end of the file" : quote(this.reporter.excerpt(token));
    const place = wanted === "`;`" ? this.peek(-1) : token;
    this.fail(place, { message: `expected ${wanted}, but found ${found}` });
  }

  /** Parses items up to `close`. One that fails is skipped, so that a run reports several errors. */
  sequence<Item>(close: string, item: () => readonly Item[]): Item[] {
    const items: Item[] = [];
    while (!this.at(close) && !this.at("end") && !this.reporter.isFull) {
      const { position, isGeneric } = this;
      try {
        for (const each of item()) items.push(each);
      } catch (error) {
        if (error !== ABANDON) throw error;
        this.isGeneric = isGeneric;
        this.skipItem(position);
      }
    }
    return items;
  }

  /** Moves from an item's first token to its `;` or closing brace, passing the place of the error. */
  private skipItem(first: number): void {
    const failedAt = this.position;
    this.position = first;
    do {
      const { kind } = this.token;
      this.position = Math.min(
        this.position + (OPENERS.has(kind) ? this.pastBracket(0) : 1),
        this.tokens.length - 1,
      );
      const isOver = kind === ";" || (kind === "{" && !this.at("else") && !this.at(";"));
      if (isOver && this.position >= failedAt) return;
    } while (!this.at("end") && !this.at("}"));
  }
}
