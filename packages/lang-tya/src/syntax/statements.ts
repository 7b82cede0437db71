import { quote } from "@pkg/diagnostics";
import type { Block, Expression, Statement, Target } from "./ast.ts";
import type { Cursor } from "./cursor.ts";
import { atDeclaration } from "./declarations.ts";
import { parseExpression, parseValue, refuseConcurrency } from "./expressions.ts";
import { parsePattern } from "./literals.ts";

const BELONGS_UNDER: Readonly<Record<string, string>> = {
  else: "if",
  elseif: "if",
  catch: "try",
  case: "match",
};

export function parseBlock(cursor: Cursor, owner: string): Block {
  return cursor.block(owner, () => {
    const first = cursor.peek();
    if (atDeclaration(cursor)) {
      const hint = "move it out of the block";
      cursor.fail(first, { message: `${quote(first.text)} belongs at the top level of a file`, hint });
    }
    return parseStatement(cursor);
  });
}

export function parseStatement(cursor: Cursor): Statement {
  const first = cursor.peek();
  if (atAssignment(cursor)) return parseAssignment(cursor);
  switch (first.text) {
    case "if":
      return parseIf(cursor);
    case "while": {
      cursor.next();
      const test = parseExpression(cursor);
      return { kind: "while", test, ...cursor.since(first), body: parseBlock(cursor, "`while`") };
    }
    case "for":
      return parseFor(cursor);
    case "match":
      return parseMatch(cursor);
    case "break":
    case "continue":
      cursor.next();
      return { kind: first.text, ...cursor.since(first) };
    case "return": {
      cursor.next();
      const values = cursor.peek().kind === "newline" ? [] : cursor.separated(() => parseExpression(cursor));
      return { kind: "return", values, ...cursor.since(first) };
    }
    case "raise":
      cursor.next();
      return { kind: "raise", value: parseExpression(cursor), ...cursor.since(first) };
    case "scope":
      return refuseConcurrency(cursor);
    case "else":
    case "elseif":
    case "catch":
    case "case":
      return cursor.fail(first, {
        message: `this ${quote(first.text)} follows no \`${BELONGS_UNDER[first.text]}\``,
      });
  }
  if (cursor.at("try") && cursor.peek(1).kind === "newline") return parseTry(cursor);
  const value = parseExpression(cursor);
  return { kind: "expression", value, ...cursor.since(first) };
}

/** Whether the line has a `=` outside any bracket, before any function's body. */
function atAssignment(cursor: Cursor): boolean {
  if (["if", "elseif", "while", "for", "return"].includes(cursor.peek().text) && !cursor.at("=", 1))
    return false;
  for (let ahead = 0, depth = 0; ; ahead++) {
    const { kind, text } = cursor.peek(ahead);
    if (kind === "newline" || kind === "end") return false;
    if (kind !== "symbol") continue;
    if ("([{".includes(text)) depth++;
    else if (")]}".includes(text)) depth--;
    else if (text === "=") return depth === 0;
  }
}

function parseTarget(cursor: Cursor): Target {
  if (cursor.at("[") || cursor.at("{")) return parsePattern(cursor);
  if (cursor.at("=", 1) || cursor.at(",", 1)) return cursor.name("a name to assign to");
  const target = parseExpression(cursor, "argument");
  if (target.kind === "member" || target.kind === "index") return target;
  cursor.fail(target, { message: "this cannot be assigned to", hint: "write `==` to compare" });
}

function parseAssignment(cursor: Cursor): Statement {
  const first = cursor.peek();
  const operator = cursor.peek(1);
  if (operator.kind === "symbol" && /^[-+*/%]$/.test(operator.text) && cursor.at("=", 2)) {
    const hint = `write ${quote(`${first.text} = ${first.text} ${operator.text} …`)}`;
    cursor.fail(operator, { message: `Tya has no \`${operator.text}=\``, hint });
  }
  const targets = cursor.separated(() => parseTarget(cursor));
  const pattern = targets.find(({ kind }) => kind === "array-pattern" || kind === "dict-pattern");
  if (pattern && targets.length > 1) {
    const hint = "put all the targets into one pattern";
    cursor.fail(pattern, { message: "a pattern must be the only target of an assignment", hint });
  }
  cursor.expect("=");
  const values = cursor.separated(() => parseValue(cursor));
  return { kind: "assign", targets, values, ...cursor.since(first) };
}

function parseIf(cursor: Cursor): Statement {
  const { start, end } = cursor.peek();
  const branches: { test: Expression; body: Block }[] = [];
  do {
    const keyword = cursor.next();
    branches.push({ test: parseExpression(cursor), body: parseBlock(cursor, quote(keyword.text)) });
  } while (cursor.at("elseif"));
  if (cursor.at("else") && cursor.at("if", 1)) {
    cursor.fail(cursor.peek(), { message: "Tya has no `else if`", hint: "write `elseif`" });
  }
  const otherwise = cursor.take("else") ? parseBlock(cursor, "`else`") : [];
  return { kind: "if", branches, otherwise, start, end };
}

function parseFor(cursor: Cursor): Statement {
  const first = cursor.next();
  const names = [cursor.name("a name for the element")];
  if (cursor.take(",")) names.push(cursor.name("a second name"));
  const over = cursor.at("of") ? "of" : "in";
  cursor.expect(over, "`for item in array` walks an array, and `for key, value of dict` a dictionary");
  const subject = parseExpression(cursor);
  return { kind: "for", over, names, subject, ...cursor.since(first), body: parseBlock(cursor, "`for`") };
}

function parseMatch(cursor: Cursor): Statement {
  const { start, end } = cursor.next();
  const subject = parseExpression(cursor);
  const cases = cursor.block("`match`", () => {
    cursor.expect("case");
    return { pattern: parsePattern(cursor), body: parseBlock(cursor, "`case`") };
  });
  return { kind: "match", subject, cases, start, end };
}

function parseTry(cursor: Cursor): Statement {
  const { start, end } = cursor.next();
  const body = parseBlock(cursor, "`try`");
  cursor.expect("catch", "a `try` block is followed by `catch NAME`");
  const name = cursor.name("a name for what was raised, or `_`");
  return { kind: "try-catch", body, name, handler: parseBlock(cursor, "`catch`"), start, end };
}
