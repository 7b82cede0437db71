import { trimmed } from "../trimmed.ts";
import type { ArithmeticOperator, Block, Claim, ComparisonOperator, Expression, Statement } from "./ast.ts";
import type { Cursor } from "./cursor.ts";
import { COMPARISON, PRECEDENCE, parseArguments, parseExpression } from "./expressions.ts";
import { parsePattern } from "./patterns.ts";
import { parseType } from "./types.ts";

const COMPOUND_OPERATORS: ReadonlyMap<string, ArithmeticOperator> = new Map(
  (["+", "-", "*", "/", "%"] as const).map((operator) => [`${operator}=`, operator]),
);

const NO_VALUE: ReadonlySet<string> = new Set(["newline", "end", ")", "]", "}", ","]);

export function parseBlock(cursor: Cursor): Block {
  const statements: Statement[] = [];
  cursor.block("a block", () => statements.push(parseStatement(cursor)));
  return trimmed(statements);
}

function parseColonBlock(cursor: Cursor): Block {
  if (cursor.kind === "=") cursor.fail(cursor.token, "expected `:`, but found `=`", "compare with `==`");
  cursor.expect(":");
  return parseBlock(cursor);
}

export function parseStatement(cursor: Cursor): Statement {
  const { start, end } = cursor.token;
  const { kind } = cursor;
  switch (kind) {
    case "name":
      return parseNamedStatement(cursor);
    case "return": {
      cursor.advance();
      return { kind, value: NO_VALUE.has(cursor.kind) ? undefined : parseExpression(cursor), start, end };
    }
    case "if":
      return parseIf(cursor);
    case "for": {
      cursor.advance();
      const name = cursor.name("the name of the loop's variable");
      cursor.expect("in");
      return { kind, name, items: parseExpression(cursor), body: parseColonBlock(cursor), start, end };
    }
    case "while":
      cursor.advance();
      return { kind, test: parseExpression(cursor), body: parseColonBlock(cursor), start, end };
    case "approve": {
      cursor.advance();
      const label = cursor.qualifiedName("the tool's name in PascalCase");
      return { kind, label, args: parseArguments(cursor), start, end: cursor.previousEnd };
    }
    case "assert":
      cursor.advance();
      return { kind, claim: parseClaim(cursor), start, end: cursor.previousEnd };
    case "break":
    case "continue":
    case "pass":
    case "...":
      cursor.advance();
      return { kind: kind === "..." ? "pass" : kind, start, end };
    case "yield":
      return cursor.unsupported(cursor.token, "`yield`, like the rest of streams,", "return a List");
    case "import":
      return cursor.fail(cursor.token, "an `import` goes at the top level of a file");
    default:
      return parseAssignment(cursor);
  }
}

function parseNamedStatement(cursor: Cursor): Statement {
  const { text } = cursor.token;
  const startsBlock = cursor.follows(1, ":") && cursor.peek(2).indent >= 0;
  if (startsBlock && (text === "parallel" || text === "atomic"))
    cursor.unsupported(cursor.token, `the \`${text}\` block`);
  if (text === "assert_snapshot" || text === "await_approval")
    cursor.unsupported(cursor.token, `\`${text}\``);
  const { start } = cursor.token;
  const isNew = text === "let" && cursor.follows(1, "name");
  if (isNew) cursor.advance();
  if (startsDestructuring(cursor)) {
    const pattern = parsePattern(cursor);
    cursor.expect("=");
    return { kind: "destructure", pattern, value: parseExpression(cursor), start, end: cursor.previousEnd };
  }
  if (!isNew && !cursor.follows(1, "=") && !cursor.follows(1, ":")) return parseAssignment(cursor);
  const name = cursor.name();
  const type = cursor.accept(":") ? parseType(cursor) : undefined;
  cursor.expect("=", "`=` and a value");
  return { kind: "bind", name, type, value: parseExpression(cursor), isNew, start, end: cursor.previousEnd };
}

/** `Point { x, y } = …`, as against a record that is the value of the line. */
function startsDestructuring(cursor: Cursor): boolean {
  let ahead = cursor.follows(1, ".") ? 3 : 1;
  if (!cursor.follows(ahead, "{")) return false;
  for (let depth = 1; depth > 0; ) {
    const { kind } = cursor.peek(++ahead);
    if (kind === "end" || kind === "=") return false;
    if (kind === "{") depth++;
    if (kind === "}") depth--;
  }
  return cursor.follows(ahead + 1, "=");
}

function parseAssignment(cursor: Cursor): Statement {
  const place = parseExpression(cursor);
  const { start } = place;
  const operator = COMPOUND_OPERATORS.get(cursor.kind);
  if (operator === undefined && cursor.kind !== "=")
    return { kind: "expression", expression: place, start, end: place.end };
  if (place.kind !== "name" && place.kind !== "field" && place.kind !== "index") {
    cursor.fail(place, "only a variable, a field or an element can be assigned to");
  }
  cursor.advance();
  return { kind: "assign", place, operator, value: parseExpression(cursor), start, end: cursor.previousEnd };
}

function parseIf(cursor: Cursor): Statement {
  const { start, end } = cursor.advance();
  const branches: { test: Expression; body: Block }[] = [];
  for (;;) {
    branches.push({ test: parseExpression(cursor), body: parseColonBlock(cursor) });
    if (cursor.acceptAligned("elif")) continue;
    if (!cursor.acceptAligned("else")) return { kind: "if", branches, otherwise: [], start, end };
    if (!cursor.accept("if")) return { kind: "if", branches, otherwise: parseColonBlock(cursor), start, end };
  }
}

function parseClaim(cursor: Cursor): Claim {
  const { token } = cursor;
  if (cursor.kind === "name" && cursor.follows(1, "name")) {
    if (cursor.acceptWord("approved")) return { kind: "approved", label: cursor.qualifiedName("a label") };
    if (cursor.acceptWord("called")) {
      const first = cursor.qualifiedName("a tool");
      return {
        kind: "called",
        first,
        before: cursor.acceptWord("before") ? cursor.qualifiedName("a tool") : undefined,
      };
    }
    if (token.text === "similar" || token.text === "judged")
      cursor.unsupported(token, `\`assert ${token.text}\``);
  }
  if (
    PRECEDENCE.get(cursor.peek(1).kind) === COMPARISON &&
    cursor.follows(2, "money") &&
    cursor.acceptWord("cost")
  ) {
    return {
      kind: "cost",
      operator: cursor.advance().kind as ComparisonOperator,
      amount: Number(cursor.advance().text),
    };
  }
  const value = parseExpression(cursor);
  if (cursor.atWord("with")) cursor.unsupported(cursor.token, "a statistical assertion");
  return { kind: "value", value };
}
