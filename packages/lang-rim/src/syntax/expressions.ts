import { quote } from "@pkg/diagnostics";
import type { Branch, Expression, Item, Name, OperatorUse } from "./ast.ts";
import { type Cursor, isName, isWord, pathOf } from "./cursor.ts";
import { parsePrivateItems, parseValEntries } from "./items.ts";
import type { Token } from "./lexer.ts";
import { OPERATORS } from "./operators.ts";

const CONTINUATIONS = ["in", "then", "else"];
const RESERVED = ["val", "let", "if", ...CONTINUATIONS];

export function parseExpression(cursor: Cursor): Expression {
  return cursor.nested(() => {
    const { start } = cursor.token;
    const operands = [parseCall(cursor)];
    const operators: OperatorUse[] = [];
    while (cursor.at("operator")) {
      const token = cursor.advance();
      const operator = OPERATORS.get(token.text);
      if (operator) operators.push({ operator, start: token.start, end: token.end });
      operands.push(parseCall(cursor));
    }
    if (operators.length > 0)
      return { kind: "operators", operands, operators, start, end: cursor.previous.end };
    return operands[0] ?? cursor.expected("a value", reservedHint(cursor));
  });
}

/** `PARAMS = EXPR`, as it follows a `val`'s name. */
export function parseDefinition(cursor: Cursor, name: Name): Expression {
  const parameters = parseParameters(cursor);
  const body = parseExpression(cursor);
  if (cursor.at("=")) {
    cursor.fail(cursor.token, {
      message: "unexpected `=`",
      hint: "for several entries, put the keyword alone on its line and each entry on a deeper one",
    });
  }
  return parameters.length === 0
    ? body
    : { kind: "lambda", parameters, body, start: name.start, end: body.end };
}

function parseParameters(cursor: Cursor): Name[] {
  const parameters = cursor.names();
  if (!cursor.at("=")) cursor.expected("`=`");
  cursor.advance();
  return parameters;
}

function reservedHint({ token, hasMore }: Cursor): string | undefined {
  if (!hasMore || token.kind !== "word") return undefined;
  return `to use a value named ${quote(token.text)}, write ${quote(`.${token.text}`)}`;
}

/** Gives nothing where an operand is left out. */
function parseCall(cursor: Cursor): Expression | undefined {
  if (!atOperand(cursor)) return undefined;
  const callee = parseOperand(cursor);
  const args: Expression[] = [];
  while (atOperand(cursor) && !atSibling(cursor)) args.push(parseOperand(cursor));
  if (args.length === 0) return callee;
  return { kind: "call", callee, args, start: callee.start, end: cursor.previous.end };
}

function atOperand({ token, hasMore }: Cursor): boolean {
  if (token.kind === "word") return hasMore && !CONTINUATIONS.includes(token.text);
  return hasMore && ["path", "string", "(", "\\", "invalid"].includes(token.kind);
}

/** An item or an entry that is lined up under one in the middle of a line, as after `let val a = 1`. */
function atSibling(cursor: Cursor): boolean {
  const { token } = cursor;
  if (!token.beginsLine || !isName(token)) return false;
  if (isWord(token, "val") || isWord(token, "mod")) {
    return token.column === cursor.itemColumn && isName(cursor.peek(1));
  }
  const isLinedUp = token.column === cursor.entryStart?.column && !RESERVED.includes(token.text);
  return isLinedUp && cursor.atNamesAndEquals(RESERVED);
}

function parseOperand(cursor: Cursor): Expression {
  const { token } = cursor;
  if (token.kind === "invalid") cursor.expected("a value");
  if (token.kind === "(") return parseParenthesized(cursor);
  if (token.kind === "\\") return parseLambda(cursor);
  if (isWord(token, "if")) return parseIf(cursor);
  if (isWord(token, "let") || isWord(token, "val")) return parseLet(cursor);
  const { start, end, text, kind } = cursor.advance();
  if (kind === "string") return { kind: "literal", value: text, start, end };
  if (/^\d+$/.test(text)) return { kind: "literal", value: Number(text), start, end };
  const path = pathOf(token);
  if (/^\d+\.\d+$/.test(text)) {
    const fraction = `${Number(text.replace(".", ""))} / 1${"0".repeat(path[1]?.text.length ?? 0)}`;
    cursor.fail(token, { message: "a number is written whole", hint: `divide: ${quote(`(${fraction})`)}` });
  }
  if (/^\d/.test(text) || (!text.startsWith(".") && RESERVED.includes(path[0].text))) {
    cursor.fail(token, {
      message: `${quote(text)} begins with ${/^\d/.test(text) ? "a digit" : "a keyword"}`,
      hint: `to use it as a name, put a period before it: ${quote(`.${text}`)}`,
    });
  }
  if (path.length > 1) cursor.mentions.heads.push(path[0]);
  return { kind: "path", path, start, end };
}

function parseParenthesized(cursor: Cursor): Expression {
  const open = cursor.advance();
  const inner = parseExpression(cursor);
  if (cursor.token.kind !== ")") {
    if (cursor.hasMore) cursor.expected("`)`");
    cursor.fail(open, {
      message: "this `(` is never closed",
      hint: "add `)`, or indent the lines inside it",
    });
  }
  cursor.advance();
  return inner;
}

/** What follows `=`, `in`, `then` or `else`. It may also begin on the next line, level with its `opener`. */
function parseBody(cursor: Cursor, opener: Token): Expression {
  const { beginsLine, indent } = cursor.token;
  const floor = beginsLine && indent <= opener.indent ? cursor.floor : opener.indent;
  return cursor.within(floor, () => parseExpression(cursor));
}

function parseLambda(cursor: Cursor): Expression {
  const fillsParentheses = cursor.previous.kind === "(";
  const opener = cursor.advance();
  const parameters = parseParameters(cursor);
  const body = fillsParentheses ? parseExpression(cursor) : parseBody(cursor, opener);
  return parameters.length === 0
    ? body
    : { kind: "lambda", parameters, body, start: opener.start, end: body.end };
}

function parseIf(cursor: Cursor): Expression {
  const { start } = cursor.token;
  const branches: Branch[] = [];
  for (;;) {
    const opener = cursor.advance();
    const condition = parseBody(cursor, opener);
    skipContinuation(cursor, "then", opener);
    branches.push({ condition, result: parseBody(cursor, opener) });
    skipContinuation(cursor, "else", opener);
    if (isWord(cursor.token, "if") && !cursor.token.beginsLine) continue;
    const otherwise = parseBody(cursor, opener);
    return { kind: "if", branches, otherwise, start, end: otherwise.end };
  }
}

function parseLet(cursor: Cursor): Expression {
  const { start } = cursor.token;
  const layers: Item[][] = [];
  for (;;) {
    const opener = cursor.advance();
    if (cursor.token.kind !== "word" && cursor.token.kind !== "path") {
      const hint = `to use a value named ${quote(opener.text)}, write ${quote(`.${opener.text}`)}`;
      cursor.fail(opener, { message: `${quote(opener.text)} is a keyword here`, hint });
    }
    layers.push(
      opener.text === "let" ? parsePrivateItems(cursor, opener).items : parseValEntries(cursor, opener),
    );
    skipContinuation(cursor, "in", opener);
    const { token } = cursor;
    const isChained = !token.beginsLine || (cursor.hasMore && token.indent === opener.indent);
    if (isChained && (isWord(token, "let") || isWord(token, "val"))) continue;
    const body = parseBody(cursor, opener);
    return { kind: "let", layers, body, start, end: body.end };
  }
}

function skipContinuation(cursor: Cursor, word: string, opener: Token): void {
  if (cursor.atContinuation(word, opener)) {
    cursor.advance();
    return;
  }
  if (cursor.hasMore) cursor.expected(quote(word));
  cursor.fail(opener, {
    message: `this ${quote(opener.text)} has no ${quote(word)}`,
    hint: `add ${quote(word)}, level with this line or deeper`,
  });
}
