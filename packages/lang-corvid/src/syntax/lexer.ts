// Turns text into tokens. Layout is left to the parser: a token only records whether it starts a line, and
// how far that line is indented, so a block can open inside brackets.

import { MAX_TOKENS } from "@pkg/compiler";

export interface Token {
  /** `name`, `int`, `float`, `money`, `string`, `invalid`, `end`, or the text of a keyword or a symbol. */
  readonly kind: string;
  /** Of a string, its value; of an invalid token, what is wrong with it. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
  /** The column of a token that starts a line, from 0; otherwise -1. */
  readonly indent: number;
}

/** Every other word of the grammar has its meaning by position, and is free as a name. */
const KEYWORDS: ReadonlyMap<string, Pick<Token, "kind" | "text">> = new Map(
  "and approve assert break continue elif else false fn for if import in match not or pass return true try while yield"
    .split(" ")
    .map((word) => [word, { kind: word, text: word }]),
);

/** By first character, longest first. */
const SYMBOLS: string[][] = [];
for (const symbol of "... .. -> == != <= >= += -= *= /= %= ( ) [ ] { } , : . ? @ | + - * / % < > =".split(
  " ",
)) {
  SYMBOLS[symbol.charCodeAt(0)] = [...(SYMBOLS[symbol.charCodeAt(0)] ?? []), symbol];
}

const ESCAPES: Readonly<Record<string, string>> = {
  n: "\n",
  t: "\t",
  r: "\r",
  0: "\0",
  "\\": "\\",
  '"': '"',
};

const FOREIGN_SYMBOLS: Readonly<Record<string, string>> = {
  "'": "text goes in double quotes",
  "“": "text goes in straight double quotes",
  "”": "text goes in straight double quotes",
  "&": "write `and`",
  "!": "write `not`",
  ";": "each statement goes on a line of its own",
};

const NUMBER = /\d+(?:_\d+)*(\.\d+(?:_\d+)*)?([eE][+-]?\d+)?/y;
const ESCAPE = /\\(?:u\{([0-9a-fA-F]{1,6})\}|(?:\r\n?|\n)[ \t]*|.)/gs;
const LINE_JOIN = /\\[ \t]*(?:\r\n?|\n)/y;
const TAB_WIDTH = 4;

const TAB = 9;
const LINE_FEED = 10;
const RETURN = 13;
const SPACE = 32;
const QUOTE = 34;
const HASH = 35;
const DOLLAR = 36;
const BACKSLASH = 92;

export function isKeyword(token: Token): boolean {
  return KEYWORDS.has(token.kind);
}

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

function isLetter(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95;
}

function isLineEnd(code: number): boolean {
  return code === LINE_FEED || code === RETURN;
}

/** Gives one token at a time, so that those which the tree does not keep are short-lived. */
export class Lexer {
  private readonly text: string;
  /** One string for each distinct word, which later passes then hash and compare cheaply. */
  private readonly words = new Map(KEYWORDS);
  private offset = 0;
  private indent = 0;
  private count = 0;

  constructor(text: string) {
    this.text = text;
  }

  get isOverLimit(): boolean {
    return this.count > MAX_TOKENS;
  }

  /** At the end of the text, or past the limit, gives `end` tokens for ever. */
  next(): Token {
    const { text } = this;
    while (this.offset < text.length && !this.isOverLimit) {
      const code = text.charCodeAt(this.offset);
      if (code === SPACE || code === TAB) {
        if (this.indent >= 0) this.indent += code === TAB ? TAB_WIDTH - (this.indent % TAB_WIDTH) : 1;
        this.offset++;
      } else if (isLineEnd(code)) {
        this.indent = 0;
        this.offset++;
      } else if (isLetter(code)) return this.word();
      else if (isDigit(code)) return this.number(this.offset);
      else if (code === QUOTE) return this.string();
      else if (code === HASH) this.comment();
      else if (code === DOLLAR && isDigit(text.charCodeAt(this.offset + 1)))
        return this.number(this.offset + 1);
      else if (code !== BACKSLASH || !this.joinLines()) return this.symbol(code);
    }
    this.indent = 0;
    return this.token("end", "", text.length);
  }

  private token(kind: string, text: string, end: number): Token {
    const token = { kind, text, start: this.offset, end, indent: this.indent };
    if (kind !== "end") this.count++;
    this.offset = end;
    this.indent = -1;
    return token;
  }

  private joinLines(): boolean {
    LINE_JOIN.lastIndex = this.offset;
    const isJoin = LINE_JOIN.test(this.text);
    if (isJoin) this.offset = LINE_JOIN.lastIndex;
    return isJoin;
  }

  private comment(): void {
    while (this.offset < this.text.length && !isLineEnd(this.text.charCodeAt(this.offset))) this.offset++;
  }

  private word(): Token {
    let end = this.offset + 1;
    for (let code = this.text.charCodeAt(end); isLetter(code) || isDigit(code); )
      code = this.text.charCodeAt(++end);
    const text = this.text.slice(this.offset, end);
    let word = this.words.get(text);
    if (word === undefined) {
      word = { kind: "name", text };
      this.words.set(text, word);
    }
    return this.token(word.kind, word.text, end);
  }

  private number(start: number): Token {
    NUMBER.lastIndex = start;
    const [digits = "", fraction, exponent] = NUMBER.exec(this.text) ?? [];
    const kind = fraction === undefined && exponent === undefined ? "int" : "float";
    return this.token(
      start > this.offset ? "money" : kind,
      digits.replaceAll("_", ""),
      start + digits.length,
    );
  }

  private string(): Token {
    const { text } = this;
    const isTriple = text.startsWith('"""', this.offset);
    const closer = isTriple ? '"""' : '"';
    const first = this.offset + closer.length;
    let end = first;
    let hasEscape = false;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code === QUOTE ? text.startsWith(closer, end) : !isTriple && isLineEnd(code)) break;
      if (code !== BACKSLASH) continue;
      hasEscape = true;
      end += text.startsWith("\r\n", end + 1) ? 2 : 1;
    }
    if (!text.startsWith(closer, end)) {
      return this.token("invalid", `this text has no closing ${closer}`, Math.min(end, text.length));
    }
    // The same program must mean the same whichever line ends it was saved with.
    const raw = isTriple ? text.slice(first, end).replace(/\r\n?/g, "\n") : text.slice(first, end);
    const { value, fault } = hasEscape ? decodeEscapes(raw, isTriple) : { value: raw, fault: undefined };
    return this.token(fault ? "invalid" : "string", fault ?? value, end + closer.length);
  }

  private symbol(code: number): Token {
    for (const symbol of SYMBOLS[code] ?? []) {
      if (symbol.length === 1 || this.text.startsWith(symbol, this.offset)) {
        return this.token(symbol, symbol, this.offset + symbol.length);
      }
    }
    const character = String.fromCodePoint(this.text.codePointAt(this.offset) ?? code);
    return this.token("invalid", describeStray(character), this.offset + character.length);
  }
}

function decodeEscapes(raw: string, isTriple: boolean): { value: string; fault: string | undefined } {
  let fault: string | undefined;
  const value = raw.replace(ESCAPE, (sequence: string, hex: string | undefined) => {
    const scalar = hex === undefined ? Number.NaN : Number.parseInt(hex, 16);
    if (scalar < 0xd800 || (scalar > 0xdfff && scalar <= 0x10ffff)) return String.fromCodePoint(scalar);
    const known = ESCAPES[sequence.slice(1)];
    if (known !== undefined || isTriple) return known ?? sequence;
    if (!isLineEnd(sequence.charCodeAt(1)))
      fault ??= `unknown escape \`${sequence}\`; a backslash is written \`\\\\\``;
    return "";
  });
  return { value, fault };
}

function describeStray(character: string): string {
  const scalar = `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
  if (/\p{Z}/u.test(character)) return `unexpected character ${scalar}; use an ordinary space`;
  if (/\p{C}/u.test(character)) return `unexpected invisible character ${scalar}`;
  const advice = /\p{L}/u.test(character)
    ? "names use ASCII letters, digits and `_`"
    : FOREIGN_SYMBOLS[character];
  return `unexpected character \`${character}\`${advice ? `; ${advice}` : ""}`;
}
