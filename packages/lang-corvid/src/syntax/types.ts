import type { Field, TypeRef } from "./ast.ts";
import type { Cursor } from "./cursor.ts";

export const NO_TYPES: readonly TypeRef[] = [];

export function parseType(cursor: Cursor): TypeRef {
  cursor.enter();
  const type = cursor.kind === "(" ? parseFunctionType(cursor) : parseNamedType(cursor);
  cursor.leave();
  return type;
}

function parseFunctionType(cursor: Cursor): TypeRef {
  const { start } = cursor.token;
  const parameters = cursor.list(")", () => parseType(cursor));
  cursor.expect("->");
  const result = parseType(cursor);
  return { kind: "function", parameters, result, start, end: result.end };
}

function parseNamedType(cursor: Cursor): TypeRef {
  const path = cursor.qualifiedName("a type");
  if (cursor.kind === "[")
    cursor.fail(cursor.token, "type arguments go between `<` and `>`, as in `List<Int>`");
  const args = cursor.kind === "<" ? parseTypeArguments(cursor) : NO_TYPES;
  return { kind: "named", path, args, start: path.start, end: cursor.previousEnd };
}

export function parseTypeArguments(cursor: Cursor): TypeRef[] {
  return cursor.list(">", () => {
    if (cursor.kind === "{") cursor.unsupported(cursor.token, "the effect row of a `Weak` reference");
    return parseType(cursor);
  });
}

/** `name: Type`, as in a record. */
export function parseField(cursor: Cursor): Field {
  const name = cursor.memberName("a field name");
  cursor.expect(":", "`:` and a type");
  const type = parseType(cursor);
  if (cursor.atWord("where")) cursor.unsupported(cursor.token, "a `where` refinement");
  return { name, type };
}
