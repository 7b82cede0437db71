import { MAX_TOKENS, type Reporter, TOO_MANY_TOKENS } from "@pkg/compiler";

export interface Token {
  /** A keyword or a symbol is its own kind. `invalid` has what is wrong as its `problem`. */
  readonly kind: string;
  readonly text: string;
  readonly start: number;
  readonly end: number;
  readonly problem?: string;
  /** The `///` lines before it. */
  readonly doc?: string;
}

const KEYWORDS: ReadonlySet<string> = new Set(
  `break case const continue defer dynamic else enum extern false fn for goto if import interface null pub
  return static struct switch true undefined union var while`.split(/\s+/),
);

// `>` always stands alone, since it may close type arguments. The parser joins it to what follows.
const SYMBOL =
  /\.\.\.|<<=|&~=|\.\.|::|->|=>|\+\+|--|&&|\|\||\?\?|<<|[-+*/%&|^~=!<]=|[-+*/%&|^~=!<>(){}[\].,;:@]/y;
const BLANK = /\s+/y;
const LINE_COMMENT = /\/\/.*/y;
const WORD = /[\p{ID_Start}_]\p{ID_Continue}*/uy;
const NUMBER = /0[xXbBoO]\w*|\d[\d_]*(?:\.\d[\d_]*)?(?:[eE][-+]?\d+)?\w*/y;
const DIGITS = /\d+/y;

export function isWord({ kind }: Token): boolean {
  return kind === "name" || KEYWORDS.has(kind);
}

/** Ends with a token of the kind `end`. */
export function tokenize(reporter: Reporter): Token[] {
  const { text } = reporter.source;
  const tokens: Token[] = [];
  let doc: string[] = [];
  let at = 0;
  const match = (pattern: RegExp): number | undefined => {
    pattern.lastIndex = at;
    return pattern.test(text) ? pattern.lastIndex : undefined;
  };
  const take = (kind: string, end: number, problem?: string): void => {
    tokens.push({
      kind,
      text: text.slice(at, end),
      start: at,
      end,
      problem,
      doc: doc.join("\n") || undefined,
    });
    if (doc.length > 0) doc = [];
    at = end;
  };

  for (at = match(BLANK) ?? at; at < text.length && tokens.length <= MAX_TOKENS; at = match(BLANK) ?? at) {
    const comment = match(LINE_COMMENT);
    if (comment !== undefined) {
      if (text[at + 2] === "/") doc.push(text.slice(at + 3, comment).trim());
      at = comment;
    } else if (text.startsWith("/*", at)) {
      const end = endOfComment(text, at);
      if (end === undefined) take("invalid", text.length, "this comment is never closed");
      else at = end;
    } else if (text[at] === '"' || text[at] === "'" || text.startsWith('b"', at)) {
      const end = endOfQuoted(text, text[at] === "b" ? at + 1 : at);
      if (end === undefined)
        take("invalid", (text[at] === "'" && match(/.*/y)) || text.length, "this quote is never closed");
      else take(text[at] === "'" ? "character" : "string", end);
    } else {
      const word = match(WORD);
      // After a dot comes a place in a tuple, so `pair.0.1` holds no fraction.
      const number = word ?? match(tokens.at(-1)?.kind === "." ? DIGITS : NUMBER);
      const end = number ?? match(SYMBOL);
      const found = text.slice(at, end ?? at);
      if (end === undefined)
        take("invalid", match(/./suy) ?? text.length, "this character is not part of Cyrus");
      else if (word !== undefined) take(KEYWORDS.has(found) ? found : "name", end);
      else take(number === undefined ? found : "number", end);
    }
  }
  if (tokens.length > MAX_TOKENS) {
    reporter.error("cyrus-limit", { start: 0, end: 0 }, TOO_MANY_TOKENS);
    tokens.length = 0;
  }
  take("end", at);
  return tokens;
}

function endOfComment(text: string, start: number): number | undefined {
  const marks = /\/\*|\*\//g;
  marks.lastIndex = start;
  let depth = 0;
  for (let mark = marks.exec(text); mark; mark = marks.exec(text)) {
    depth += mark[0] === "/*" ? 1 : -1;
    if (depth === 0) return marks.lastIndex;
  }
  return undefined;
}

/** A string may span lines; a character may not. */
function endOfQuoted(text: string, start: number): number | undefined {
  const quote = text[start];
  for (let at = start + 1; at < text.length; at++) {
    if (text[at] === "\\") at++;
    else if (text[at] === quote) return at + 1;
    else if (quote === "'" && text[at] === "\n") break;
  }
  return undefined;
}
