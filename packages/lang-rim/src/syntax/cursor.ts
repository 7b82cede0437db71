import { type ImportRequest, MAX_DEPTH, type Reporter } from "@pkg/compiler";
import { type Diagnostic, quote } from "@pkg/diagnostics";
import type { Name, Node, Path } from "./ast.ts";
import { type Token, tokenize } from "./lexer.ts";

/** Unwinds to the next item once an error has been reported. */
export class Abandoned {}

/** What a file refers to outside itself. */
export interface Mentions {
  readonly files: Name[];
  readonly imports: ImportRequest[];
  /** The first names of paths through modules. */
  readonly heads: Name[];
  /** The modules that it defines other than as an alias. */
  readonly modules: string[];
}

/** A place in the tokens, and the layout in force there. */
export class Cursor {
  readonly reporter: Reporter;
  readonly mentions: Mentions = { files: [], imports: [], heads: [], modules: [] };
  /** A line that is indented no deeper than this is outside the construct being read. */
  floor = -1;
  /** How many `let`s wait for their `in`. */
  openLets = 0;
  /** The column of the current item, where that follows something else on its line. */
  itemColumn: number | undefined;
  /** The first token of the current entry, which is on the line that sets the floor. */
  entryStart: Token | undefined;
  readonly #tokens: readonly Token[];
  #index = 0;
  #depth: number;

  /** `depth` is how deep in other files this one is. */
  constructor(reporter: Reporter, depth: number) {
    this.reporter = reporter;
    this.#tokens = tokenize(reporter);
    this.#depth = depth;
  }

  get token(): Token {
    return this.peek(0);
  }

  get previous(): Token {
    return this.peek(-1);
  }

  /** Whether the next token belongs to the construct being read. */
  get hasMore(): boolean {
    return this.owns(this.token);
  }

  peek(ahead: number): Token {
    return (this.#tokens[this.#index + ahead] ?? this.#tokens.at(-1)) as Token;
  }

  owns(token: Token): boolean {
    return !token.beginsLine || token.indent > this.floor || token === this.entryStart;
  }

  advance(): Token {
    const { token } = this;
    if (token.kind !== "end") this.#index++;
    return token;
  }

  at(kind: Token["kind"]): boolean {
    return this.token.kind === kind && this.hasMore;
  }

  /** For `in`, `then` and `else`, which may be level with the line of their `opener`. */
  atContinuation(word: string, opener: Token): boolean {
    const { token } = this;
    return isWord(token, word) && (this.hasMore || token.indent >= opener.indent);
  }

  /** Reads something under another floor. */
  within<T>(floor: number, read: () => T): T {
    const outer = this.floor;
    this.floor = floor;
    try {
      return read();
    } finally {
      this.floor = outer;
    }
  }

  /** Reads an entry, which owns the lines that are deeper than its own. */
  entry<T>(read: () => T): T {
    const outer = this.entryStart;
    this.entryStart = this.token;
    const result = this.within(this.token.indent, read);
    this.entryStart = outer;
    return result;
  }

  /** Whether the rest of the line begins with `NAME PARAMS =`, with none of `keywords` among the parameters. */
  atNamesAndEquals(keywords: readonly string[]): boolean {
    for (let ahead = 1; ; ahead++) {
      const token = this.peek(ahead);
      if (token.beginsLine || keywords.includes(token.text)) return false;
      if (!isName(token)) return token.kind === "=";
    }
  }

  /** Counts one level of nesting. */
  nested<T>(read: () => T): T {
    if (this.#depth >= MAX_DEPTH) {
      this.reporter.error("rim-limit", this.token, {
        message: `this is nested more than ${MAX_DEPTH} deep`,
        hint: "give its inner parts names with `let`",
      });
      this.#index = this.#tokens.length - 1;
      throw new Abandoned();
    }
    this.#depth++;
    try {
      return read();
    } finally {
      this.#depth--;
    }
  }

  name(what: string): Name {
    if (!this.hasMore || !isName(this.token)) this.expected(what);
    return pathOf(this.advance())[0];
  }

  names(stopAt?: string): Name[] {
    const names: Name[] = [];
    while (this.hasMore && isName(this.token) && this.token.text !== stopAt) names.push(this.name("a name"));
    return names;
  }

  modulePath(): Path {
    if (!this.at("word") && !this.at("path")) this.expected("the path of a module");
    const path = pathOf(this.advance());
    this.mentions.heads.push(path[0]);
    return path;
  }

  expected(what: string, hint?: string): never {
    const { token, previous } = this;
    if (token.kind === "invalid") throw new Abandoned();
    if (this.hasMore) {
      this.fail(token, { message: `expected ${what}, found ${quote(this.reporter.excerpt(token))}`, hint });
    }
    const after = quote(this.reporter.excerpt(previous));
    const indent = token.kind === "end" ? undefined : "to go on in the next line, indent that line deeper";
    this.fail(previous, { message: `expected ${what} after ${after}`, hint: hint ?? indent });
  }

  fail(at: Node, wording: Pick<Diagnostic, "message" | "hint">): never {
    this.reporter.error("rim-syntax", at, wording);
    throw new Abandoned();
  }
}

export function isWord(token: Token, word: string): boolean {
  return token.kind === "word" && token.text === word;
}

/** A declaration needs no leading period, but may have one. */
export function isName({ kind, text }: Token): boolean {
  return kind === "word" || (kind === "path" && text.lastIndexOf(".") === 0);
}

export function pathOf({ text, start }: Token): Path {
  const names = Array.from(text.matchAll(/[^.]+/g), ({ 0: name, index }) => {
    return { text: name, start: start + index, end: start + index + name.length };
  });
  return names as unknown as Path;
}
