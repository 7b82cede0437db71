import { quote } from "@pkg/diagnostics";
import type { Expression, FunctionExpression, NameExpression } from "./ast.ts";
import type { Cursor } from "./cursor.ts";
import { tokenizeFragment } from "./lexer.ts";
import { parseEntry, parseLiteral } from "./literals.ts";
import { parseBlock } from "./statements.ts";
import { RESERVED_WORDS, type Token } from "./tokens.ts";

/** What a comma means here: in a `line` it may also separate the arguments of a call without parentheses. */
type Place = "line" | "element" | "argument";

const LEVELS = ["or", "and", "== !=", "< <= > >=", "|", "^", "&", "+ -", "* / % << >>"];
const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  LEVELS.flatMap((level, index) => level.split(" ").map((operator) => [operator, index] as const)),
);
const VALUE_WORDS = new Set(["true", "false", "nil", "self", "Self", "super", "not"]);

export function parseExpression(cursor: Cursor, place: Place = "line"): Expression {
  return cursor.nested(() => {
    if (!atFunction(cursor, place)) return parseBinary(cursor, 0, place);
    const first = cursor.peek();
    const parameters = parseParameters(cursor);
    return { kind: "function", parameters, body: parseBody(cursor, place), ...cursor.since(first) };
  });
}

export function atFunction(cursor: Cursor, place: Place): boolean {
  const inParentheses = cursor.at("(");
  let ahead = inParentheses ? 1 : 0;
  while (cursor.peek(ahead).kind === "word" && ahead < 1000) {
    ahead++;
    if (!cursor.at(",", ahead) || (place === "argument" && !inParentheses)) break;
    ahead++;
  }
  if (inParentheses) return cursor.at(")", ahead) && cursor.at("->", ahead + 1);
  return cursor.at("->", ahead) && (ahead === 0 || !cursor.at(",", ahead - 1));
}

/** Up to and including the arrow. */
export function parseParameters(cursor: Cursor): NameExpression[] {
  const parameter = (): NameExpression => cursor.name("a parameter");
  let parameters: NameExpression[] = [];
  if (cursor.take("(")) parameters = cursor.few(cursor.until(")", parameter));
  else if (!cursor.at("->")) parameters = cursor.separated(parameter);
  cursor.expect("->");
  return parameters;
}

function parseBody(cursor: Cursor, place: Place): FunctionExpression["body"] {
  if (cursor.atBlock) return parseBlock(cursor, "`->`");
  const value = parseExpression(cursor, place);
  return [{ kind: "expression", value, start: value.start, end: value.end }];
}

/** What follows `=` or a key: an expression, or a dictionary as an indented block. */
export function parseValue(cursor: Cursor): Expression {
  if (!cursor.atBlock) return parseExpression(cursor);
  const first = cursor.peek(2);
  const entries = cursor.block("`=`", () => parseEntry(cursor, () => parseValue(cursor)));
  return { kind: "dict", entries, start: first.start, end: first.end };
}

function parseBinary(cursor: Cursor, lowest: number, place: Place): Expression {
  let left = parseUnary(cursor, place);
  for (;;) {
    const level = PRECEDENCE.get(cursor.peek().text);
    if (level === undefined || level < lowest || cursor.isAfterBlock) return left;
    const operator = cursor.next();
    const right = cursor.beside(() => parseBinary(cursor, level + 1, place));
    cursor.link();
    left = { kind: "binary", operator, left, right, ...cursor.since(left) };
  }
}

export function refuseConcurrency(cursor: Cursor): never {
  const word = cursor.peek();
  const wording = {
    message: `${quote(word.text)} is not supported yet`,
    cause: "pkg does not implement Tya's `spawn`, `await`, `scope` and channels",
    hint: "call the function directly; a server can use `run(port, { workers: N })`",
  };
  cursor.fail(word, wording, "tya-unsupported");
}

function parseUnary(cursor: Cursor, place: Place): Expression {
  const first = cursor.peek();
  if (cursor.at("spawn") || cursor.at("await")) refuseConcurrency(cursor);
  if (!["not", "-", "~", "try"].includes(first.text)) return parsePostfix(cursor, place);
  cursor.next();
  const operand = cursor.nested(() => parseUnary(cursor, place));
  if (first.text === "try") return { kind: "try", operand, ...cursor.since(first) };
  return { kind: "unary", operator: first.text, operand, ...cursor.since(first) };
}

function parseArguments(cursor: Cursor): Expression[] {
  return cursor.few(cursor.until(")", () => parseExpression(cursor, "argument")));
}

function parsePostfix(cursor: Cursor, place: Place): Expression {
  let target = parsePrimary(cursor);
  while (!cursor.isAfterBlock) {
    if (atBareArgument(cursor, target)) {
      const argument = (): Expression => parseExpression(cursor, place);
      const args = place === "line" ? cursor.separated(argument) : [argument()];
      return { kind: "call", callee: target, args, ...cursor.since(target) };
    }
    if (cursor.take(".")) {
      const name = cursor.peek().kind === "word" ? cursor.next() : cursor.unexpected("the name of a member");
      target = { kind: "member", target, name, ...cursor.since(target) };
    } else if (cursor.take("(")) {
      const args = parseArguments(cursor);
      target = { kind: "call", callee: target, args, ...cursor.since(target) };
    } else if (cursor.take("[")) {
      const index = parseExpression(cursor, "element");
      cursor.expect("]");
      target = { kind: "index", target, index, ...cursor.since(target) };
    } else break;
    cursor.link();
  }
  return target;
}

/** Whether a call without parentheses starts here. It must be on the callee's own line. */
function atBareArgument(cursor: Cursor, callee: Expression): boolean {
  const token = cursor.peek();
  if ((callee.kind !== "name" && callee.kind !== "member") || token.start <= callee.end) return false;
  if (cursor.reporter.source.text.slice(callee.end, token.start).includes("\n")) return false;
  if (token.kind === "word") return !RESERVED_WORDS.has(token.text) || VALUE_WORDS.has(token.text);
  if (["string", "bytes", "number"].includes(token.kind) || token.text === "{") return true;
  // After any other name, these index or subtract.
  const prints = callee.kind === "name" && /^print(ln)?$/.test(callee.text);
  return prints && ["[", "-", "~"].includes(token.text);
}

function parsePrimary(cursor: Cursor): Expression {
  const first = cursor.peek();
  const literal = parseLiteral(cursor);
  if (literal) return literal;
  if (first.kind === "string") return parseTemplate(cursor, first);
  if (first.kind === "bytes") {
    cursor.next();
    return { kind: "bytes", bytes: first.bytes, ...cursor.since(first) };
  }
  if (cursor.take("self")) return { kind: "self", ...cursor.since(first) };
  if (cursor.take("Self")) return { kind: "own-class", ...cursor.since(first) };
  if (cursor.take("super")) {
    cursor.expect("(", "`super(…)` calls the parent's method of the same name");
    return { kind: "super", args: parseArguments(cursor), ...cursor.since(first) };
  }
  const element = (): Expression => parseExpression(cursor, "element");
  if (cursor.take("["))
    return { kind: "array", elements: cursor.until("]", element), ...cursor.since(first) };
  if (cursor.take("{")) {
    const entries = cursor.until("}", () => parseEntry(cursor, element));
    return { kind: "dict", entries, ...cursor.since(first) };
  }
  if (!cursor.take("(")) return cursor.name("an expression");
  const inner = element();
  cursor.expect(")");
  return inner;
}

function parseTemplate(cursor: Cursor, token: Token & { kind: "string" }): Expression {
  const { start, end } = cursor.next();
  const parts = token.parts.map((part): Expression => {
    if (typeof part === "string") return { kind: "literal", value: part, start, end };
    return cursor.within(tokenizeFragment(part.source, part.offset, cursor.reporter), () => {
      const value = parseExpression(cursor, "element");
      if (cursor.peek().kind !== "end")
        cursor.unexpected("`}`", "write `{{` and `}}` for the braces themselves");
      return value;
    });
  });
  return { kind: "template", parts, start, end };
}
