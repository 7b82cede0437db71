import { MAX_ARGUMENTS } from "@pkg/compiler";
import type { Arm, BinaryOperator, Expression, FieldValue, QualifiedName, TryPolicy } from "./ast.ts";
import type { Cursor } from "./cursor.ts";
import { parseLiteral, parseNumber, parsePattern } from "./patterns.ts";
import { parseBlock, parseStatement } from "./statements.ts";
import { NO_TYPES, parseType, parseTypeArguments } from "./types.ts";

const NOT = 3;
export const COMPARISON = 4;

export const PRECEDENCE: ReadonlyMap<string, number> = new Map([
  ["or", 1],
  ["and", 2],
  ...["==", "!=", "<", "<=", ">", ">="].map((operator) => [operator, COMPARISON] as const),
  ["+", 5],
  ["-", 5],
  ["*", 6],
  ["/", 6],
  ["%", 6],
]);

const TYPE_TOKENS: ReadonlySet<string> = new Set(["name", ".", ",", "<", ">"]);
const LONGEST_TYPE_ARGUMENTS = 40;

export function parseExpression(cursor: Cursor, lowest = 1): Expression {
  cursor.enter();
  let left = cursor.kind === "not" && lowest <= NOT ? parseNot(cursor) : parseUnary(cursor);
  let hasCompared = false;
  for (;;) {
    const precedence = PRECEDENCE.get(cursor.token.kind);
    if (precedence === undefined || precedence < lowest || !cursor.continues(cursor.token.kind)) break;
    if (precedence === COMPARISON && hasCompared) {
      cursor.fail(cursor.token, "comparisons do not chain", "join them with `and`");
    }
    hasCompared = precedence === COMPARISON;
    const token = cursor.advance();
    const operator = token.kind as BinaryOperator;
    const right = parseExpression(cursor, precedence + 1);
    left = { kind: "binary", operator, left, right, at: token.start, start: left.start, end: right.end };
  }
  cursor.leave();
  return left;
}

function parseNot(cursor: Cursor): Expression {
  const { start } = cursor.advance();
  const operand = parseExpression(cursor, NOT);
  return { kind: "unary", operator: "not", operand, start, end: operand.end };
}

function parseUnary(cursor: Cursor): Expression {
  const { kind } = cursor;
  if (kind !== "-" && kind !== "+") return parsePostfix(cursor, parsePrimary(cursor));
  const sign = cursor.advance();
  const isNumber = cursor.kind === "int" || cursor.kind === "float";
  if (kind === "-" && isNumber && !cursor.follows(1, ".")) return parseNumber(cursor, sign);
  cursor.enter();
  const operand = parseUnary(cursor);
  cursor.leave();
  return { kind: "unary", operator: kind, operand, start: sign.start, end: operand.end };
}

function parsePostfix(cursor: Cursor, primary: Expression): Expression {
  const { start } = primary;
  for (let target = primary; ; ) {
    const { kind } = cursor;
    if (cursor.continues(".")) {
      cursor.advance();
      const name = cursor.memberName("a field or a method");
      target = { kind: "field", target, name, start, end: name.end };
    } else if (kind === "(" || (kind === "<" && startsTypeArguments(cursor))) {
      const typeArgs = kind === "<" ? parseTypeArguments(cursor) : NO_TYPES;
      const args = parseArguments(cursor);
      target = { kind: "call", callee: target, typeArgs, args, start, end: cursor.previousEnd };
    } else if (kind === "[") {
      const index = cursor.enclosed("]", parseExpression);
      target = { kind: "index", target, index, start, end: cursor.previousEnd };
    } else if (kind === "?") {
      target = { kind: "propagate", operand: target, start, end: cursor.advance().end };
    } else {
      const path = kind === "{" ? asPath(target) : undefined;
      if (!path) return target;
      target = parseRecord(cursor, path);
    }
  }
}

/** Tells `decode<Order>(text)` from a comparison. */
function startsTypeArguments(cursor: Cursor): boolean {
  if (cursor.token.start !== cursor.previousEnd) return false;
  let depth = 0;
  for (let ahead = 0; ahead < LONGEST_TYPE_ARGUMENTS && TYPE_TOKENS.has(cursor.peek(ahead).kind); ahead++) {
    const { kind } = cursor.peek(ahead);
    if (kind === "<") depth++;
    if (kind === ">" && --depth === 0) return cursor.follows(ahead + 1, "(");
  }
  return false;
}

function asPath(expression: Expression): QualifiedName | undefined {
  const { start, end } = expression;
  if (expression.kind === "name") return { qualifier: undefined, name: expression, start, end };
  if (expression.kind !== "field" || expression.target.kind !== "name") return undefined;
  return { qualifier: expression.target, name: expression.name, start, end };
}

export function parseArguments(cursor: Cursor): Expression[] {
  const opener = cursor.token;
  if (cursor.kind !== "(") cursor.unexpected("`(`");
  const args = cursor.list(")", parseArgument);
  if (args.length > MAX_ARGUMENTS) {
    cursor.report(opener, { code: "corvid-limit", message: `a call has at most ${MAX_ARGUMENTS} arguments` });
  }
  return args;
}

function parseArgument(cursor: Cursor): Expression {
  if (cursor.kind === "name" && (cursor.follows(1, "=") || cursor.follows(1, ":"))) {
    cursor.fail(
      cursor.token,
      "arguments have no names",
      "a record takes named fields as `Type { field: value }`",
    );
  }
  return parseExpression(cursor);
}

function parseRecord(cursor: Cursor, path: QualifiedName): Expression {
  const fields: FieldValue[] = [];
  let base: Expression | undefined;
  cursor.list("}", () => {
    if (base === undefined && cursor.accept("..")) {
      base = parseExpression(cursor);
      return;
    }
    const name = cursor.memberName("a field name");
    const { text, start, end } = name;
    fields.push({
      name,
      value: cursor.accept(":") ? parseExpression(cursor) : { kind: "name", text, start, end },
    });
  });
  return { kind: "record", path, fields, base, start: path.start, end: cursor.previousEnd };
}

function parsePrimary(cursor: Cursor): Expression {
  const { start, end, text } = cursor.token;
  switch (cursor.kind) {
    case "name":
      if (
        (text === "replay" || text === "ask") &&
        (cursor.follows(1, "name") || cursor.follows(1, "string"))
      ) {
        cursor.unsupported(cursor.token, `the \`${text}\` expression`);
      }
      cursor.advance();
      return { kind: "name", text, start, end };
    case "(":
      return cursor.enclosed(")", parseExpression);
    case "[":
      return {
        kind: "list",
        items: cursor.list("]", parseExpression),
        start,
        end: cursor.previousEnd,
      };
    case "{":
      return parseMap(cursor);
    case "@":
      return parseHostCall(cursor);
    case "fn":
      return parseLambda(cursor);
    case "match":
      return parseMatch(cursor);
    case "try":
      return parseTry(cursor);
    default:
      return parseLiteral(cursor) ?? cursor.unexpected("an expression");
  }
}

function parseMap(cursor: Cursor): Expression {
  const { start } = cursor.token;
  const entries = cursor.list("}", () => {
    const key = parseExpression(cursor);
    cursor.expect(":");
    return { key, value: parseExpression(cursor) };
  });
  return { kind: "map", entries, start, end: cursor.previousEnd };
}

function parseHostCall(cursor: Cursor): Expression {
  const { start } = cursor.advance();
  cursor.expectWord("host");
  const steps: string[] = [];
  do {
    cursor.expect(".", "`.` and the name of a host function");
    steps.push(cursor.memberName().text);
  } while (cursor.kind === ".");
  const args = parseArguments(cursor);
  const call: Expression = { kind: "host", path: steps.join("."), args, start, end: cursor.previousEnd };
  cursor.hostCalls.push(call);
  return call;
}

function parseLambda(cursor: Cursor): Expression {
  const { start } = cursor.advance();
  if (cursor.kind !== "(") cursor.fail(cursor.token, "a named `fn` is declared at the top level of a file");
  const parameters = cursor.list(")", () => ({
    name: cursor.name("a parameter"),
    type: cursor.accept(":") ? parseType(cursor) : undefined,
  }));
  if (!cursor.accept(":")) cursor.expect("->");
  const body = parseBlock(cursor);
  return { kind: "lambda", parameters, body, start, end: cursor.previousEnd };
}

function parseMatch(cursor: Cursor): Expression {
  const { start } = cursor.advance();
  const subject = parseExpression(cursor);
  const { end } = cursor.expect(":");
  const arms: Arm[] = [];
  cursor.block("the arms of the `match`", () => {
    const pattern = parsePattern(cursor);
    const guard = cursor.accept("if") ? parseExpression(cursor) : undefined;
    cursor.expect("->");
    arms.push({
      pattern,
      guard,
      body: cursor.token.indent < 0 ? [parseStatement(cursor)] : parseBlock(cursor),
    });
  });
  return { kind: "match", subject, arms, start, end };
}

function parseTry(cursor: Cursor): Expression {
  const keyword = cursor.advance();
  const advice = "write `try CALL else VALUE`, or `try CALL on error retry 3 times backoff linear 100`";
  if (cursor.kind === ":") cursor.fail(keyword, "`try` takes an expression, not a block", advice);
  const body = parseExpression(cursor);
  const bodyEnd = cursor.previousEnd;
  const count = (): number =>
    Math.min(Number(cursor.expect("int", "a whole number").text), Number.MAX_SAFE_INTEGER);
  const policy: TryPolicy = { attempts: 1, backoff: "linear", delay: 0 };
  if (cursor.acceptWord("timeout")) policy.timeout = count();
  if (cursor.acceptWord("on")) {
    cursor.expectWord("error");
    cursor.expectWord("retry");
    policy.attempts = Math.max(1, count());
    cursor.expectWord("times");
    cursor.expectWord("backoff");
    if (cursor.acceptWord("exponential")) policy.backoff = "exponential";
    else if (!cursor.acceptWord("linear")) cursor.unexpected("`linear` or `exponential`");
    policy.delay = count();
  }
  const fallback = cursor.accept("else") ? parseExpression(cursor) : undefined;
  if (cursor.previousEnd === bodyEnd)
    cursor.fail(keyword, "this `try` does not say what to do on failure", advice);
  return { kind: "try", body, policy, fallback, start: keyword.start, end: cursor.previousEnd };
}
