import type { FieldPattern, Literal, Name, Pattern, QualifiedName } from "./ast.ts";
import type { Cursor } from "./cursor.ts";

const SAFE_DIGITS = 15;

/** Takes an `int` or a `float` token. The sign is part of the literal, or the least Int could not be written. */
export function parseNumber(cursor: Cursor, minus?: { start: number }): Literal {
  const token = cursor.advance();
  const text = minus ? `-${token.text}` : token.text;
  const { start } = minus ?? token;
  const { end } = token;
  if (token.kind === "float") {
    if (!Number.isFinite(Number(text))) cursor.fail(token, "this number is too large for a Float");
    return { kind: "float", value: Number(text), start, end };
  }
  if (text.length <= SAFE_DIGITS) return { kind: "int", value: Number(text) + 0, start, end };
  const exact = Math.abs(Number(text)) < 2 ** 64 ? BigInt(text) : undefined;
  if (exact === undefined || BigInt.asIntN(64, exact) !== exact) {
    cursor.fail(token, "this number is too large for a 64-bit Int", "add `.0` to make it a Float");
  }
  return { kind: "int", value: Number.isSafeInteger(Number(exact)) ? Number(exact) : exact, start, end };
}

export function parseLiteral(cursor: Cursor): Literal | undefined {
  const { start, end, text } = cursor.token;
  switch (cursor.kind) {
    case "int":
    case "float":
      return parseNumber(cursor);
    case "string":
      cursor.advance();
      return { kind: "string", value: text, start, end };
    case "true":
    case "false":
      return { kind: "bool", value: cursor.advance().kind === "true", start, end };
    default:
      return undefined;
  }
}

export function parsePattern(cursor: Cursor): Pattern {
  const isNegative = cursor.kind === "-" && (cursor.follows(1, "int") || cursor.follows(1, "float"));
  const literal = isNegative ? parseNumber(cursor, cursor.advance()) : parseLiteral(cursor);
  if (literal) return { kind: "literal", literal, start: literal.start, end: literal.end };
  cursor.enter();
  const pattern = parseNamedPattern(cursor, cursor.qualifiedName("a pattern"));
  cursor.leave();
  return pattern;
}

function parseNamedPattern(cursor: Cursor, path: QualifiedName): Pattern {
  const { start, end } = path;
  if (cursor.kind === "(") {
    const args = cursor.list(")", () => parsePattern(cursor));
    return { kind: "variant", path, args, start, end: cursor.previousEnd };
  }
  if (cursor.kind === "{") return parseRecordPattern(cursor, path);
  if (!path.qualifier && cursor.accept("@")) {
    const pattern = parsePattern(cursor);
    return { kind: "alias", name: path.name, pattern, start, end: pattern.end };
  }
  return path.name.text === "_" ? { kind: "wildcard", start, end } : { kind: "name", path, start, end };
}

function parseRecordPattern(cursor: Cursor, path: QualifiedName): Pattern {
  const fields: FieldPattern[] = [];
  let open = false;
  cursor.list("}", () => {
    if (cursor.accept("..")) {
      open = true;
      return;
    }
    const name = cursor.memberName("a field name");
    fields.push({ name, pattern: cursor.accept(":") ? parsePattern(cursor) : shorthand(name) });
  });
  return { kind: "record", path, fields, open, start: path.start, end: cursor.previousEnd };
}

function shorthand(name: Name): Pattern {
  const { start, end } = name;
  return { kind: "alias", name, pattern: { kind: "wildcard", start, end }, start, end };
}
