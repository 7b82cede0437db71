import { MAX_ARGUMENTS } from "@pkg/compiler";
import { quote } from "@pkg/diagnostics";
import type { Block, FunctionDeclaration, Name, Parameter, TypeNode } from "./ast.ts";
import type { Cursor } from "./cursor.ts";
import type { Token } from "./lexer.ts";
import { parseBlock } from "./statements.ts";
import { parseResult, parseType, parseTypeParameters, pathOf } from "./types.ts";

const LAMBDA_NAME = "<unnamed>";

/** What stands before a declaration's keyword. */
export interface Heading {
  readonly first: Token;
  readonly isPublic: boolean;
}

/** Advice to a native optimiser, which changes nothing that a program can see. */
const HINTS: ReadonlySet<string> = new Set(
  "inline noinline alwaysinline cold hot opt optsize optnone noreturn nounwind nosanitize thread_local".split(
    " ",
  ),
);
const NATIVE: ReadonlySet<string> = new Set(
  "callconv repr link link_name section weak linkonce naked dllimport dllexport align packed".split(" "),
);

export function parseHeading(cursor: Cursor): Heading {
  const first = cursor.token;
  let isPublic = false;
  for (;;) {
    if (cursor.at("extern")) cursor.unsupported(cursor.token, "abi");
    if (cursor.accept("pub")) {
      isPublic = true;
    } else if (cursor.at("[") && cursor.at("[", 1)) {
      cursor.position += 2;
      cursor.list("]", () => parseAttribute(cursor));
      cursor.expect("]");
    } else if (atModifier(cursor)) {
      parseAttribute(cursor);
    } else {
      return { first, isPublic };
    }
  }
}

/** A field or a variant may have the name of a modifier. */
function atModifier(cursor: Cursor): boolean {
  const { text } = cursor.token;
  const next = cursor.peek(cursor.at("(", 1) ? cursor.pastBracket(1) : 1).kind;
  return (HINTS.has(text) || NATIVE.has(text)) && ["fn", "static", "name", "pub", "extern"].includes(next);
}

function parseAttribute(cursor: Cursor): void {
  const name = cursor.name("an attribute");
  const isOwnLayout = name.text === "repr" && cursor.peek(1).text === "cyrus" && cursor.at(")", 2);
  if (!isOwnLayout && NATIVE.has(name.text)) cursor.unsupported(name, "abi");
  if (!isOwnLayout && !HINTS.has(name.text))
    cursor.fail(name, { message: `${quote(name.text)} is not an attribute` });
  if (cursor.at("(")) cursor.position += cursor.pastBracket(0);
}

export function parseFunction(
  cursor: Cursor,
  heading: Heading,
  { isAbstract = false } = {},
): FunctionDeclaration {
  cursor.expect("fn");
  return parseAfterName(cursor, cursor.memberName(), heading, isAbstract);
}

export function parseLambda(cursor: Cursor): FunctionDeclaration {
  const first = cursor.expect("fn");
  if (!cursor.at("(")) cursor.unexpected("`(`, since a function inside another has no name");
  return parseAfterName(cursor, { ...first, text: LAMBDA_NAME }, { first, isPublic: false }, false);
}

function parseAfterName(
  cursor: Cursor,
  name: Name,
  heading: Heading,
  isAbstract: boolean,
): FunctionDeclaration {
  const typeParameters = parseTypeParameters(cursor);
  let isVariadic = false;
  cursor.expect("(");
  const parameters = cursor
    .list(")", () => {
      if (!cursor.at("...")) return [parseParameter(cursor)];
      if (!cursor.isStandard) cursor.unsupported(cursor.token, "variadic");
      isVariadic = cursor.accept("...");
      return [];
    })
    .flat();
  if (parameters.length > MAX_ARGUMENTS)
    cursor.refuse(`this function has more than ${MAX_ARGUMENTS} parameters`);
  const result = parseResult(cursor);
  const { isGeneric } = cursor;
  cursor.isGeneric ||= typeParameters.length > 0;
  const body = isAbstract || (cursor.isStandard && cursor.at(";")) ? undefined : parseBody(cursor);
  cursor.isGeneric = isGeneric;
  if (body === undefined) cursor.expect(";");
  const { first, isPublic } = heading;
  const signature = { typeParameters, parameters, isVariadic, result };
  return { kind: "function", name, isPublic, doc: first.doc, ...signature, body, ...cursor.since(first) };
}

function parseBody(cursor: Cursor): Block {
  if (cursor.at(";")) cursor.unsupported(cursor.token, "abi");
  const body = parseBlock(cursor);
  if (!cursor.isGeneric) cursor.private.push({ start: body.start, end: body.end, standIn: "{ }" });
  return body;
}

/** Takes the short receivers too: `self`, `const self`, `&self` and `&const self`. */
function parseParameter(cursor: Cursor): Parameter {
  const isReference = cursor.accept("&");
  const isConst = cursor.accept("const");
  const isMutable = cursor.accept("var");
  const name = cursor.name("a parameter");
  if (name.text !== "self" || cursor.at(":")) {
    cursor.expect(":", "`:` and the parameter's type");
    return { name, type: parseType(cursor), isMutable };
  }
  const self = pathOf(cursor, [{ ...name, text: "Self" }]);
  if (!isReference) return { name, type: self, isMutable: !isConst };
  const target: TypeNode = isConst ? { kind: "const", target: self, ...cursor.since(name) } : self;
  return { name, type: { kind: "pointer", target, ...cursor.since(name) }, isMutable: false };
}
