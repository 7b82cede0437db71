import { quote } from "@pkg/diagnostics";
import type {
  ClassMember,
  Expression,
  ModuleDeclaration,
  ModuleMember,
  Statement,
  TypeDeclaration,
  TypeReference,
} from "./ast.ts";
import type { Cursor } from "./cursor.ts";
import { atFunction, parseParameters, parseValue } from "./expressions.ts";
import { parsePlainString } from "./literals.ts";

const CLASS_MODIFIERS = ["abstract", "final"];
const MEMBER_MODIFIERS = ["private", "static", "abstract", "override"];

function atType(cursor: Cursor): boolean {
  let ahead = 0;
  while (ahead < CLASS_MODIFIERS.length && CLASS_MODIFIERS.includes(cursor.peek(ahead).text)) ahead++;
  return cursor.at("class", ahead) || cursor.at("interface");
}

export function atDeclaration(cursor: Cursor): boolean {
  return !cursor.at("=", 1) && (["import", "embed", "module"].includes(cursor.peek().text) || atType(cursor));
}

export function parseDeclaration(cursor: Cursor): Statement {
  const first = cursor.peek();
  if (cursor.take("import")) {
    const hint = "write `import name`, `import folder/name` or `import @scope/name`, without quotes";
    const path = cursor.peek().kind === "path" ? cursor.next() : cursor.unexpected("a module's path", hint);
    const alias = cursor.take("as") ? cursor.name("a name for the module") : undefined;
    return { kind: "import", path, alias, ...cursor.since(first) };
  }
  if (cursor.take("embed")) {
    const pattern = parsePlainString(cursor, "a path in quotes");
    cursor.expect("as");
    return { kind: "embed", pattern, name: cursor.name("a name for the content"), ...cursor.since(first) };
  }
  return cursor.at("module") ? parseModule(cursor) : parseType(cursor);
}

function parseModule(cursor: Cursor): ModuleDeclaration {
  const first = cursor.next();
  const name = cursor.name("the module's name");
  const place = cursor.since(first);
  const members = cursor.block("`module`", (): ModuleMember | TypeDeclaration => {
    if (atType(cursor)) return parseType(cursor);
    const member = cursor.name("the name of a member");
    cursor.expect("=", "a module holds only `name = value`, classes and interfaces");
    return { kind: "module-member", name: member, value: parseValue(cursor) };
  });
  return { kind: "module", name, members, ...place };
}

/** A modifier's word may also be a member's name. */
function takeModifiers(cursor: Cursor, known: readonly string[]): Set<string> {
  const taken = new Set<string>();
  while (known.includes(cursor.peek().text) && !cursor.at("=", 1)) taken.add(cursor.next().text);
  return taken;
}

function parseReference(cursor: Cursor): TypeReference {
  const target = cursor.name("the name of a class or an interface");
  if (!cursor.take(".")) return target;
  return { kind: "member", target, name: cursor.name("the name of a class"), ...cursor.since(target) };
}

function parseType(cursor: Cursor): TypeDeclaration {
  const first = cursor.peek();
  const modifiers = takeModifiers(cursor, CLASS_MODIFIERS);
  const kind = cursor.next().text === "class" ? "class" : "interface";
  const name = cursor.name(`the name of the ${kind}`);
  const parent = kind === "class" && cursor.take("extends") ? parseReference(cursor) : undefined;
  if (parent && cursor.at(",")) {
    const hint = "keep one parent, and make the others interfaces";
    cursor.fail(cursor.peek(), { message: "a class has only one parent", hint });
  }
  const listsInterfaces = cursor.take(kind === "class" ? "implements" : "extends");
  const interfaces = listsInterfaces ? cursor.separated(() => parseReference(cursor)) : [];
  const place = cursor.since(first);
  const mayBeEmpty = (listsInterfaces || parent !== undefined) && !cursor.atBlock;
  const members = mayBeEmpty ? [] : cursor.block(quote(kind), () => parseMember(cursor, kind));
  const [isAbstract, isFinal] = [modifiers.has("abstract"), modifiers.has("final")];
  return { kind, name, isAbstract, isFinal, parent, interfaces, members, ...place };
}

function parseMember(cursor: Cursor, owner: TypeDeclaration["kind"]): ClassMember {
  const first = cursor.peek();
  const modifiers = takeModifiers(cursor, MEMBER_MODIFIERS);
  const name = cursor.name("the name of a member");
  cursor.expect("=");
  if (owner === "interface" && (modifiers.size > 0 || !atFunction(cursor, "line"))) {
    const hint = `write ${quote(`${name.text} = ->`)}, with its parameters before the arrow`;
    cursor.fail(first, { message: "an interface holds only the public methods of an object", hint });
  }
  const isAbstract = owner === "interface" || modifiers.has("abstract");
  return {
    name,
    value: isAbstract ? parseSignature(cursor) : parseValue(cursor),
    isAbstract,
    isPrivate: modifiers.has("private"),
    isStatic: modifiers.has("static"),
    isOverride: modifiers.has("override"),
  };
}

function parseSignature(cursor: Cursor): Expression {
  const first = cursor.peek();
  const parameters = parseParameters(cursor);
  if (cursor.peek().kind !== "newline" || cursor.atBlock) {
    const hint = "end the line at `->`";
    cursor.fail(cursor.peek(), { message: "an abstract method, or one of an interface, has no body", hint });
  }
  return { kind: "function", parameters, body: [], ...cursor.since(first) };
}
