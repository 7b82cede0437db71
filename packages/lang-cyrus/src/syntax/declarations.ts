import type { Declaration, Field, FunctionDeclaration, Import, Name, Variant } from "./ast.ts";
import type { Cursor } from "./cursor.ts";
import { parseExpression } from "./expressions.ts";
import { type Heading, parseFunction, parseHeading } from "./functions.ts";
import { parseProfile } from "./statements.ts";
import {
  parseField,
  parseMembers,
  parseNames,
  parseTagType,
  parseType,
  parseTypeParameters,
  parseVariant,
} from "./types.ts";

export function parseImports(cursor: Cursor): Import[] {
  cursor.expect("import");
  const imports = cursor.accept("(") ? cursor.list(")", () => parseImport(cursor)) : [parseImport(cursor)];
  cursor.expect(";");
  return imports;
}

/** A new name stands before a colon, or after `as`. */
function parseRenamed<Item>(cursor: Cursor, item: () => Item): { item: Item; alias: Name | undefined } {
  const before = cursor.at(":", 1) ? cursor.name() : undefined;
  if (before) cursor.advance();
  return { item: item(), alias: before ?? (cursor.acceptWord("as") ? cursor.name() : undefined) };
}

function parseImport(cursor: Cursor): Import {
  const first = cursor.token;
  const { item, alias } = parseRenamed(cursor, () => {
    const { token } = cursor;
    const path = cursor.accept("string") ? [] : parseNames(cursor, "a module");
    const text = path.length === 0 ? token.text.slice(1, -1) : path.map((name) => name.text).join("::");
    return { path, target: { text, ...cursor.since(token) } };
  });
  if (alias || !cursor.accept("{")) return { ...item, alias, ...cursor.since(first) };
  const symbols = cursor.list("}", () => {
    const symbol = parseRenamed(cursor, () => cursor.memberName());
    return { name: symbol.item, alias: symbol.alias ?? symbol.item };
  });
  return { ...item, symbols, ...cursor.since(first) };
}

export function parseDeclarations(cursor: Cursor): readonly Declaration[] {
  if (cursor.accept(";")) return [];
  const profile = parseProfile(cursor);
  if (profile === undefined) return [parseDeclaration(cursor)];
  const declarations = cursor.at("{") ? parseBraced(cursor) : [parseDeclaration(cursor)];
  return profile.isKept ? declarations : [];
}

function parseBraced(cursor: Cursor): Declaration[] {
  return cursor.nested(() => {
    cursor.expect("{");
    const declarations = cursor.sequence("}", () => parseDeclarations(cursor));
    cursor.expect("}");
    return declarations;
  });
}

function parseDeclaration(cursor: Cursor): Declaration {
  const heading = parseHeading(cursor);
  const { kind } = cursor.token;
  if (kind === "fn") return parseFunction(cursor, heading);
  if (kind === "struct" || kind === "enum" || kind === "interface")
    return parseNamedType(cursor, heading, kind);
  if (kind === "static" || kind === "const" || kind === "var") return parseGlobal(cursor, heading);
  if (kind === "union") cursor.unsupported(cursor.token, "union");
  if (cursor.acceptWord("type")) return parseAlias(cursor, heading);
  if (!cursor.acceptWord("mod")) cursor.unexpected("a declaration, such as `fn`, `struct` or `const`");
  const name = cursor.name();
  return { kind: "namespace", name, declarations: parseBraced(cursor), ...common(cursor, heading) };
}

function common(cursor: Cursor, { first, isPublic }: Heading) {
  return { isPublic, doc: first.doc, ...cursor.since(first) };
}

function parseGlobal(cursor: Cursor, heading: Heading): Declaration {
  const isStatic = cursor.accept("static");
  const isMutable = cursor.at("var");
  if (isMutable && !isStatic) {
    cursor.fail(cursor.token, { message: "a global variable must be `static`", hint: "write `static var`" });
  }
  if (!cursor.accept("var")) cursor.expect("const", "`var` or `const`");
  const name = cursor.name();
  const type = cursor.accept(":") ? parseType(cursor) : undefined;
  const equals = cursor.token;
  const value = cursor.accept("=") ? parseExpression(cursor) : undefined;
  if (value && type && isStatic) cursor.private.push({ ...cursor.since(equals), standIn: "" });
  cursor.expect(";");
  return { kind: "global", name, isStatic, isMutable, type, value, ...common(cursor, heading) };
}

function parseAlias(cursor: Cursor, heading: Heading): Declaration {
  const name = cursor.name();
  const typeParameters = parseTypeParameters(cursor);
  cursor.expect("=");
  const type = parseType(cursor);
  cursor.expect(";");
  const head = { name, typeParameters, ...common(cursor, heading) };
  if (type.kind !== "struct" && type.kind !== "enum") return { kind: "alias", type, ...head };
  // As a declaration of its own, it can mention itself.
  return { fields: [], variants: [], ...type, interfaces: [], methods: [], isUnnamed: true, ...head };
}

function parseNamedType(
  cursor: Cursor,
  heading: Heading,
  kind: "struct" | "enum" | "interface",
): Declaration {
  cursor.advance();
  const name = cursor.name();
  const typeParameters = parseTypeParameters(cursor);
  const tagType = kind === "enum" ? parseTagType(cursor) : undefined;
  const interfaces = [];
  while (cursor.accept(interfaces.length === 0 ? ":" : ",")) interfaces.push(parseType(cursor));
  const fields: Field[] = [];
  const variants: Variant[] = [];
  const methods: FunctionDeclaration[] = [];
  cursor.expect("{");
  cursor.isGeneric = typeParameters.length > 0;
  parseMembers(cursor, () => {
    const member = parseHeading(cursor);
    const isAbstract = kind === "interface";
    if (isAbstract || cursor.at("fn")) methods.push(parseFunction(cursor, member, { isAbstract }));
    else if (kind === "struct") fields.push(parseField(cursor, member.isPublic));
    else variants.push(parseVariant(cursor));
  });
  cursor.isGeneric = false;
  const members = { fields, variants, methods };
  return {
    kind,
    name,
    typeParameters,
    tagType,
    interfaces,
    ...members,
    isUnnamed: false,
    ...common(cursor, heading),
  };
}
