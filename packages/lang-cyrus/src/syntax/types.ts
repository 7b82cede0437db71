import type { Expression, Field, Name, Path, TypeNode, TypeParameter, Variant } from "./ast.ts";
import type { Cursor } from "./cursor.ts";
import { parseExpression } from "./expressions.ts";

const TYPE_STARTS: ReadonlySet<string> = new Set([
  "name",
  "(",
  "fn",
  "const",
  "struct",
  "enum",
  "union",
  "@",
]);

export function parseType(cursor: Cursor): TypeNode {
  return cursor.nested(() => {
    const first = cursor.token;
    const isConst = cursor.accept("const");
    let type = parseBaseType(cursor);
    if (isConst) type = { kind: "const", target: type, ...cursor.since(first) };
    while (cursor.at("*") || (cursor.at("[") && !cursor.at("[", 1))) {
      cursor.lengthen();
      if (cursor.accept("*")) type = { kind: "pointer", target: type, ...cursor.since(first) };
      else type = parseDimensions(cursor, type);
    }
    return type;
  });
}

/** `T[2][3]` is two arrays of three. */
function parseDimensions(cursor: Cursor, element: TypeNode): TypeNode {
  const lengths: Expression[] = [];
  while (!cursor.at("[", 1) && cursor.accept("[")) {
    cursor.lengthen();
    if (cursor.at("]")) cursor.unexpected("the array's length");
    lengths.push(parseExpression(cursor));
    cursor.expect("]");
  }
  const place = cursor.since(element);
  return lengths.reduceRight<TypeNode>(
    (inner, length) => ({ kind: "array", element: inner, length, ...place }),
    element,
  );
}

function parseBaseType(cursor: Cursor): TypeNode {
  const first = cursor.token;
  if (cursor.at("union")) cursor.unsupported(first, "union");
  if (cursor.accept("(")) {
    const parts = cursor.list(")", () => parseType(cursor));
    const [only] = parts;
    if (only && parts.length === 1 && !cursor.at(",", -2)) return only;
    return { kind: "tuple", parts, ...cursor.since(first) };
  }
  if (cursor.accept("fn")) {
    cursor.expect("(");
    const parameters = cursor.list(")", () => {
      if (cursor.at("...")) cursor.unsupported(cursor.token, "variadic");
      if (cursor.at(":", 1)) cursor.position += 2;
      return parseType(cursor);
    });
    return { kind: "function", parameters, result: parseResult(cursor), ...cursor.since(first) };
  }
  if (cursor.accept("struct")) {
    cursor.expect("{");
    const fields = parseMembers(cursor, () => parseField(cursor));
    return { kind: "struct", fields, ...cursor.since(first) };
  }
  if (cursor.accept("enum")) {
    const tagType = parseTagType(cursor);
    cursor.expect("{");
    const variants = parseMembers(cursor, () => parseVariant(cursor));
    return { kind: "enum", variants, tagType, ...cursor.since(first) };
  }
  if (cursor.at("@") && cursor.peek(1).text === "typeof") {
    cursor.position += 2;
    cursor.expect("(");
    const value = parseExpression(cursor);
    cursor.expect(")");
    return { kind: "typeof", value, ...cursor.since(first) };
  }
  const names = parseNames(cursor, "a type");
  return pathOf(cursor, names, cursor.at("<") ? parseTypeArguments(cursor) : []);
}

export function parseResult(cursor: Cursor): TypeNode | undefined {
  return cursor.accept("->") || TYPE_STARTS.has(cursor.token.kind) ? parseType(cursor) : undefined;
}

export function parseNames(cursor: Cursor, wanted: string): Name[] {
  const names = [cursor.name(wanted)];
  while (cursor.accept("::")) names.push(cursor.memberName());
  return names;
}

export function pathOf(
  cursor: Cursor,
  names: readonly Name[],
  typeArguments: readonly TypeNode[] = [],
): Path {
  return { kind: "path", names, typeArguments, ...cursor.since(names[0] ?? cursor.token) };
}

export function parseTypeArguments(cursor: Cursor): TypeNode[] {
  cursor.expect("<");
  return cursor.list(">", () => parseType(cursor));
}

export function parseTypeParameters(cursor: Cursor): TypeParameter[] {
  if (!cursor.accept("<")) return [];
  return cursor.list(">", () => {
    const name = cursor.name();
    const bounds: TypeNode[] = [];
    while (cursor.accept(bounds.length === 0 ? ":" : "+")) bounds.push(parseType(cursor));
    return { name, bounds, fallback: cursor.accept("=") ? parseType(cursor) : undefined };
  });
}

export function parseTagType(cursor: Cursor): TypeNode | undefined {
  if (!cursor.accept("(")) return undefined;
  const type = parseType(cursor);
  cursor.expect(")");
  return type;
}

/** Up to and including the closing brace. A member may be followed by a comma or a semicolon. */
export function parseMembers<Member>(cursor: Cursor, member: () => Member): Member[] {
  const members: Member[] = [];
  while (!cursor.accept("}")) {
    members.push(member());
    if (!cursor.accept(",")) cursor.accept(";");
  }
  return members;
}

export function parseField(cursor: Cursor, isPublic = cursor.accept("pub")): Field {
  const name = cursor.at(":", 1) ? cursor.memberName() : cursor.name("a field or a method");
  cursor.expect(":");
  return { name, type: parseType(cursor), isPublic };
}

export function parseVariant(cursor: Cursor): Variant {
  const name = cursor.name("a variant");
  if (cursor.accept("=")) {
    // The value is compiled wherever it is used, as the body of a generic is.
    const { isGeneric } = cursor;
    cursor.isGeneric = true;
    const value = parseExpression(cursor);
    cursor.isGeneric = isGeneric;
    return { name, fields: [], value };
  }
  if (cursor.accept("{")) return { name, fields: parseMembers(cursor, () => parseField(cursor)) };
  const types = cursor.accept("(") ? cursor.list(")", () => parseType(cursor)) : [];
  const fields = types.map((type, index) => {
    const text = types.length === 1 ? "value" : `value${index}`;
    return { name: { text, start: type.start, end: type.end }, type, isPublic: true };
  });
  return { name, fields };
}
