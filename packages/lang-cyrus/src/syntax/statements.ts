import type { Binding, Block, Case, Expression, Pattern, Statement } from "./ast.ts";
import type { Cursor } from "./cursor.ts";
import { parseExpression, parseUnary } from "./expressions.ts";
import { parseType } from "./types.ts";

export function parseBlock(cursor: Cursor): Block {
  return cursor.nested(() => {
    const first = cursor.expect("{");
    const statements = cursor.sequence("}", () => parseStatements(cursor));
    cursor.expect("}");
    return { kind: "block", statements, ...cursor.since(first) };
  });
}

/** Reads `@release()` or `@debug()`. A build is always a release, so it says whether what follows is kept. */
export function parseProfile(cursor: Cursor): { readonly isKept: boolean } | undefined {
  const { text } = cursor.peek(1);
  if (!cursor.at("@") || (text !== "release" && text !== "debug")) return undefined;
  cursor.position += 2;
  cursor.expect("(");
  cursor.expect(")");
  return { isKept: text === "release" };
}

function parseStatements(cursor: Cursor): readonly Statement[] {
  if (cursor.accept(";")) return [];
  const profile = parseProfile(cursor);
  if (profile === undefined) return [parseStatement(cursor)];
  const body = parseBranch(cursor);
  return profile.isKept ? [body] : [];
}

/** A block, or one statement in place of it. */
function parseBranch(cursor: Cursor): Block {
  if (cursor.at("{")) return parseBlock(cursor);
  const statement = cursor.nested(() => parseStatement(cursor));
  return { kind: "block", statements: [statement], ...cursor.since(statement) };
}

function parseStatement(cursor: Cursor): Statement {
  const first = cursor.token;
  const { kind } = first;
  if (kind === "goto" || (kind === "name" && cursor.at(":", 1))) cursor.unsupported(first, "goto");
  switch (kind) {
    case "{":
      return parseBlock(cursor);
    case "if":
      return parseIf(cursor);
    case "for":
      return parseFor(cursor);
    case "switch":
      return parseSwitch(cursor);
    case "while":
      cursor.advance();
      return { kind: "loop", test: parseSubject(cursor), body: parseBlock(cursor), ...cursor.since(first) };
    case "defer":
      cursor.advance();
      return { kind, body: parseBranch(cursor), ...cursor.since(first) };
    default: {
      const statement = parseSimple(cursor);
      cursor.expect(";");
      return statement;
    }
  }
}

function parseSimple(cursor: Cursor): Statement {
  const first = cursor.token;
  const { kind } = first;
  if (kind === "break" || kind === "continue") return { kind, ...cursor.since(cursor.advance()) };
  if (cursor.accept("return")) {
    return {
      kind: "return",
      value: cursor.at(";") ? undefined : parseExpression(cursor),
      ...cursor.since(first),
    };
  }
  if (kind !== "var" && kind !== "const") {
    return { kind: "expression", value: parseExpression(cursor), ...cursor.since(first) };
  }
  const binding = parseBinding(cursor, false);
  const value = cursor.accept("=") ? parseExpression(cursor) : undefined;
  return { kind: "declare", binding, value, ...cursor.since(first) };
}

function parseBinding(cursor: Cursor, inherited: boolean): Binding {
  return cursor.nested(() => {
    const first = cursor.token;
    const isMutable = cursor.accept("var") || (!cursor.accept("const") && inherited);
    const shape = cursor.accept("(")
      ? { kind: "tuple" as const, parts: cursor.list(")", () => parseBinding(cursor, isMutable)) }
      : { kind: "name" as const, name: cursor.name() };
    const type = cursor.accept(":") ? parseType(cursor) : undefined;
    return { ...shape, isMutable, type, ...cursor.since(first) };
  });
}

function parseSubject(cursor: Cursor): Expression {
  cursor.expect("(");
  const subject = parseExpression(cursor);
  cursor.expect(")");
  return subject;
}

function parseIf(cursor: Cursor): Statement {
  const first = cursor.token;
  const arms: { test: Expression; body: Block }[] = [];
  while (cursor.accept("if")) {
    arms.push({ test: parseSubject(cursor), body: parseBlock(cursor) });
    if (!cursor.accept("else")) return { kind: "if", arms, ...cursor.since(first) };
  }
  return { kind: "if", arms, otherwise: parseBlock(cursor), ...cursor.since(first) };
}

function parseFor(cursor: Cursor): Statement {
  const keyword = cursor.advance();
  if (!cursor.accept("(")) return { kind: "loop", body: parseBlock(cursor), ...cursor.since(keyword) };
  const first = cursor.at(";") ? undefined : parseSimple(cursor);
  cursor.expect(";");
  const test = cursor.at(";") || cursor.at(")") ? undefined : parseExpression(cursor);
  const step = cursor.accept(";") && !cursor.at(")") ? parseExpression(cursor) : undefined;
  cursor.expect(")");
  return { kind: "loop", first, test, step, body: parseBlock(cursor), ...cursor.since(keyword) };
}

function parseSwitch(cursor: Cursor): Statement {
  const first = cursor.advance();
  const subject = parseSubject(cursor);
  if (cursor.accept("case")) {
    const pattern = parsePattern(cursor);
    cursor.expect("else");
    return { kind: "guard", subject, pattern, otherwise: parseBlock(cursor), ...cursor.since(first) };
  }
  cursor.expect("{");
  const cases: Case[] = [];
  const body = (): Block => {
    cursor.expect("=>");
    return parseBranch(cursor);
  };
  while (cursor.accept("case")) {
    const patterns = [parsePattern(cursor)];
    while (cursor.accept("|") || cursor.accept(",")) patterns.push(parsePattern(cursor));
    cases.push({ patterns, body: body() });
  }
  const otherwise = cursor.accept("else") || cursor.acceptWord("default") ? body() : undefined;
  cursor.expect("}", otherwise ? "`}` after the last branch" : "`case`, `else` or `}`");
  return { kind: "switch", subject, cases, otherwise, ...cursor.since(first) };
}

function parseValueOrRange(cursor: Cursor): Pattern {
  const lowest = parseUnary(cursor);
  if (!cursor.accept("...") && !cursor.accept("..")) return lowest;
  const includesLimit = cursor.accept("=");
  return { kind: "range-pattern", lowest, includesLimit, limit: parseUnary(cursor), ...cursor.since(lowest) };
}

function parsePattern(cursor: Cursor): Pattern {
  const first = cursor.token;
  if (!cursor.accept(".")) return cursor.nested(() => parseValueOrRange(cursor));
  const name = cursor.name("a variant");
  let hasRest = false;
  const byName = cursor.at("{");
  const hasPayload = cursor.accept("(") || cursor.accept("{");
  const part = () => {
    if (cursor.accept("..")) {
      hasRest = true;
      return [];
    }
    if (!byName) return [{ binding: parseBinding(cursor, false) }];
    const isMutable = cursor.accept("var");
    const field = cursor.memberName();
    const own: Binding = { kind: "name", name: field, isMutable, ...cursor.since(field) };
    return [{ field, binding: cursor.accept(":") ? parseBinding(cursor, isMutable) : own }];
  };
  const bindings = hasPayload ? cursor.list(byName ? "}" : ")", part).flat() : undefined;
  return { kind: "variant-pattern", name, bindings, hasRest, ...cursor.since(first) };
}
