import { didYouMean, quote } from "@pkg/diagnostics";
import type { DataItem, Item, ModuleBody } from "./ast.ts";
import { Abandoned, type Cursor, isName, isWord } from "./cursor.ts";
import { parseDefinition } from "./expressions.ts";
import type { Token } from "./lexer.ts";

const ITEM_KEYWORDS = ["val", "mod", "let", "from", "pro", "sum", "enum"];
const MODULE_KEYWORDS = ["where", "file", "package"];

/** Reads the items of a file, going on after an error from the next line that is not indented. */
export function parseFileItems(cursor: Cursor): Item[] {
  const items: Item[][] = [];
  while (cursor.token.kind !== "end") {
    const first = cursor.token;
    try {
      items.push(parseItem(cursor));
    } catch (error) {
      if (!(error instanceof Abandoned)) throw error;
      cursor.openLets = 0;
      cursor.entryStart = undefined;
      if (cursor.token === first) cursor.advance();
      while (!resumesAt(cursor.token, first)) cursor.advance();
    }
  }
  return items.flat();
}

function resumesAt(token: Token, failed: Token): boolean {
  return token.kind === "end" || (token.beginsLine && token.indent <= failed.indent && isItemKeyword(token));
}

function isItemKeyword({ kind, text }: Token): boolean {
  return kind === "word" && ITEM_KEYWORDS.includes(text);
}

function atItemOfList(cursor: Cursor): boolean {
  return cursor.hasMore && !isWord(cursor.token, "in") && cursor.token.kind !== ")";
}

/** The items on the rest of the opener's line and on deeper lines. */
function parseItems(cursor: Cursor, opener: Token): Item[] {
  return cursor.within(opener.indent, () => {
    const items: Item[][] = [];
    while (atItemOfList(cursor)) items.push(parseItem(cursor));
    return items.flat();
  });
}

function parseItem(cursor: Cursor): Item[] {
  const keyword = cursor.token;
  if (!isItemKeyword(keyword)) cursor.expected("an item", itemHint(cursor));
  const outerColumn = cursor.itemColumn;
  cursor.itemColumn = keyword.beginsLine ? undefined : keyword.column;
  cursor.advance();
  const items = cursor.nested(() => parseAfterKeyword(cursor, keyword));
  cursor.itemColumn = outerColumn;
  return items;
}

function itemHint(cursor: Cursor): string {
  const { token } = cursor;
  if (isWord(token, "in")) return "no `let` is open here: an `in` is level with its `let`, or deeper";
  const close = token.kind === "word" ? didYouMean(token.text, ITEM_KEYWORDS) : undefined;
  const isBareDefinition = atDefinition(cursor) && cursor.peek(1).kind === "=";
  if (isBareDefinition) return "put `val` before it";
  return close ?? `an item begins with ${ITEM_KEYWORDS.map(quote).join(", ")}`;
}

function parseAfterKeyword(cursor: Cursor, keyword: Token): Item[] {
  switch (keyword.text) {
    case "let":
      return parseLet(cursor, keyword);
    case "val":
      return parseValEntries(cursor, keyword);
    case "mod":
      return parseEntries(cursor, keyword, { atEntry: atModule, parse: parseModule });
    case "from":
      return parseEntries(cursor, keyword, { atEntry: () => !isItemKeyword(cursor.token), parse: parseFrom });
    default: {
      const kind = keyword.text as DataItem["kind"];
      const atEntry = (): boolean => !isItemKeyword(cursor.token);
      return parseEntries(cursor, keyword, { atEntry, parse: () => parseData(cursor, kind) });
    }
  }
}

interface EntryGrammar {
  /** Tells a further entry from a further item, where the keyword follows something else on its line. */
  atEntry(cursor: Cursor): boolean;
  parse(cursor: Cursor, doc: string | undefined): Item;
}

/** One keyword heads one entry, or several on deeper lines. */
function parseEntries(cursor: Cursor, keyword: Token, { atEntry, parse }: EntryGrammar): Item[] {
  return cursor.within(keyword.indent, () => {
    if (!cursor.hasMore) cursor.expected("a name");
    const entries: Item[] = [];
    const atFurther = (): boolean =>
      cursor.token.beginsLine && atItemOfList(cursor) && (keyword.beginsLine || atEntry(cursor));
    do {
      const { beginsLine, doc } = cursor.token;
      entries.push(cursor.entry(() => parse(cursor, beginsLine ? doc : keyword.doc)));
    } while (atFurther() || (cursor.at("word") && cursor.token.beginsLine && cursor.peek(1).kind === "="));
    return entries;
  });
}

export function parseValEntries(cursor: Cursor, keyword: Token): Item[] {
  return parseEntries(cursor, keyword, { atEntry: atDefinition, parse: parseVal });
}

function parseVal(cursor: Cursor, doc: string | undefined): Item {
  const name = cursor.name("a name");
  return { kind: "val", name, value: parseDefinition(cursor, name), doc };
}

/** Whether `NAME PARAMS =` comes next, as opposed to an item that begins with its keyword. */
function atDefinition(cursor: Cursor): boolean {
  if (!isName(cursor.token)) return false;
  if (cursor.peek(1).kind === "=" || !isItemKeyword(cursor.token)) return true;
  if (["val", "mod", "let"].includes(cursor.token.text)) return false;
  return cursor.atNamesAndEquals(["in", "val", "mod", "let"]);
}

function atModule(cursor: Cursor): boolean {
  const next = cursor.peek(1);
  return next.kind === "=" || MODULE_KEYWORDS.some((word) => isWord(next, word));
}

function parseModule(cursor: Cursor): Item {
  const opener = cursor.token;
  const name = cursor.name("the module's name");
  const body = parseModuleBody(cursor, opener);
  if (body.kind !== "alias") cursor.mentions.modules.push(name.text);
  return { kind: "mod", name, body };
}

function parseModuleBody(cursor: Cursor, opener: Token): ModuleBody {
  const { token } = cursor;
  if (!cursor.at("=") && !(cursor.at("word") && MODULE_KEYWORDS.includes(token.text))) {
    const hint = cursor.at("word") ? didYouMean(token.text, MODULE_KEYWORDS) : undefined;
    cursor.expected("`where`, `file`, `package` or `=`", hint);
  }
  cursor.advance();
  if (token.kind === "=") return { kind: "alias", path: cursor.modulePath() };
  if (token.text === "where") return { kind: "where", items: parseItems(cursor, opener) };
  if (token.text === "file") {
    const file = cursor.name("the file's name, without quotes or `.rim`");
    cursor.mentions.files.push(file);
    return { kind: "file", file };
  }
  if (!cursor.at("string")) cursor.expected("the package's name in quotes");
  const { text: target, start, end } = cursor.advance();
  const at = { source: cursor.reporter.source, start, end };
  const request = { kind: /^\.\.?\//.test(target) ? "path" : "package", target, at } as const;
  cursor.mentions.imports.push(request);
  return { kind: "package", request };
}

function parseFrom(cursor: Cursor): Item {
  const opener = cursor.token;
  const path = cursor.modulePath();
  const { heads } = cursor.mentions;
  const known = heads.length;
  const items = parseItems(cursor, opener);
  // These items see no dependency.
  heads.length = known;
  return { kind: "from", path, items };
}

function parseData(cursor: Cursor, kind: DataItem["kind"]): Item {
  const name = cursor.name("a name");
  const members = cursor.names(cursor.openLets > 0 ? "in" : undefined);
  if (atItemOfList(cursor)) cursor.expected("a name", `write ${quote(`${kind} NAME FIRST SECOND …`)}`);
  return { kind, name, members };
}

/** The items between `let` and `in`. There, `NAME PARAMS = EXPR` is short for a `val`. */
export function parsePrivateItems(cursor: Cursor, opener: Token): { items: Item[]; areAllShort: boolean } {
  return cursor.within(opener.indent, () => {
    refuseLostIndentation(cursor, "let");
    const items: Item[][] = [];
    let areAllShort = atItemOfList(cursor);
    cursor.openLets++;
    while (atItemOfList(cursor)) {
      const { doc = opener.doc } = cursor.token;
      const isShort = atDefinition(cursor);
      items.push(isShort ? [cursor.entry(() => parseVal(cursor, doc))] : parseItem(cursor));
      areAllShort &&= isShort;
    }
    cursor.openLets--;
    return { items: items.flat(), areAllShort };
  });
}

function refuseLostIndentation(cursor: Cursor, keyword: string): void {
  const { token, previous } = cursor;
  if (cursor.hasMore || !isName(token) || token.text === "in" || token.indent < previous.indent) return;
  cursor.fail(token, {
    message: `the items of this ${quote(keyword)} are not indented`,
    hint: `indent them deeper than the line with ${quote(keyword)}`,
  });
}

function parseLet(cursor: Cursor, first: Token): Item[] {
  const layers: Item[][] = [];
  for (let opener = first; ; opener = cursor.advance()) {
    const { items, areAllShort } = parsePrivateItems(cursor, opener);
    if (!cursor.within(opener.indent, () => cursor.atContinuation("in", opener))) {
      if (areAllShort) return [{ kind: "let", layers, items }];
      cursor.fail(opener, {
        message: "this `let` has no `in`",
        hint: "add `in` and the items that use these, level with this line; or drop `let` to export them",
      });
    }
    layers.push(items);
    cursor.advance();
    if (isWord(cursor.token, "let") && !cursor.token.beginsLine) continue;
    cursor.within(opener.indent, () => refuseLostIndentation(cursor, "in"));
    return [{ kind: "let", layers, items: parseItems(cursor, opener) }];
  }
}
