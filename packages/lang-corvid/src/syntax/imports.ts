import type { ImportRequest } from "@pkg/compiler";
import type { ImportDeclaration, Name, Visibility } from "./ast.ts";
import type { Cursor } from "./cursor.ts";

type Item = NonNullable<ImportDeclaration["items"]>[number];

export function parseImport(cursor: Cursor, visibility: Visibility): ImportDeclaration {
  cursor.advance();
  const request = parseTarget(cursor);
  if (cursor.atWord("requires") || cursor.atWord("hash")) {
    cursor.unsupported(cursor.token, `\`${cursor.token.text}\` on an import`);
  }
  const alias = cursor.acceptWord("as") ? cursor.name("a name for the module") : undefined;
  if (cursor.atWord("effects")) cursor.unsupported(cursor.token, "`effects` on an import");
  const items = cursor.acceptWord("use") ? parseItems(cursor) : undefined;
  return { request, visibility, alias: alias ?? (items ? undefined : defaultAlias(request)), items };
}

function parseTarget(cursor: Cursor): ImportRequest {
  const { source, token } = cursor;
  if (cursor.atWord("python") && cursor.follows(1, "string")) cursor.unsupported(token, "`import python`");
  if (cursor.accept("string")) {
    const target = token.text;
    if (target.includes("://"))
      cursor.unsupported(token, "importing from a URL", "add the package with `pkg add`");
    if (target === "") cursor.fail(token, "an import names a file or a package");
    const kind = /^\.\.?(\/|$)/.test(target) ? "path" : "package";
    return { kind, target, at: { source, start: token.start, end: token.end } };
  }
  const steps = [cursor.name("a module's name, or a path or a package in quotes").text];
  while (cursor.accept(".") || cursor.accept("/")) steps.push(cursor.name().text);
  return {
    kind: "module",
    target: steps.join("/"),
    at: { source, start: token.start, end: cursor.previousEnd },
  };
}

/** The last part of the target: `money` for `@acme/money`, `order_book` for `./order-book.ts`. */
function defaultAlias({ target, at }: ImportRequest): Name {
  const last = target.split(/[/:]/).at(-1) ?? target;
  return { text: last.replace(/\.\w+$/, "").replace(/\W/g, "_"), start: at.start, end: at.end };
}

function parseItems(cursor: Cursor): Item[] {
  if (cursor.kind === "{") return cursor.list("}", () => parseItem(cursor));
  const items = [parseItem(cursor)];
  while (cursor.accept(",")) items.push(parseItem(cursor));
  return items;
}

function parseItem(cursor: Cursor): Item {
  const name = cursor.memberName("a name to import");
  return { name, alias: cursor.acceptWord("as") ? cursor.name() : name };
}
