import { MAX_SOURCE_LENGTH, TOO_MANY_TOKENS, type Wording } from "@pkg/compiler";
import { type Diagnostic, didYouMean, quote, type SourceFile } from "@pkg/diagnostics";
import type { Annotation, Field, Module, Name, QualifiedName, Role, TypeBody, Visibility } from "./ast.ts";
import { Cursor } from "./cursor.ts";
import { parseAnnotation, parseDimensions } from "./effects.ts";
import { type Heading, parseFunction } from "./functions.ts";
import { parseImport } from "./imports.ts";
import { parseField, parseType } from "./types.ts";

const METHOD_ROLES: readonly string[] = ["fn", "agent", "tool", "prompt"];
const TEST_ROLES: readonly string[] = ["test", "mock", "fixture"];
const DECLARATION_WORDS = [...METHOD_ROLES, ...TEST_ROLES, "type", "effect", "extend", "import", "public"];

const LEFT_FOR_LATER: ReadonlySet<string> = new Set(
  "browser component connector database eval identity memory model schedule server session table".split(" "),
);

export function parse(source: SourceFile): { tree: Module; diagnostics: readonly Diagnostic[] } {
  if (source.text.length > MAX_SOURCE_LENGTH) {
    const message = `a Corvid file has at most ${MAX_SOURCE_LENGTH / 2 ** 20} Mi characters`;
    return refuseFile(source, { message, hint: "split it into modules" });
  }
  const tree = emptyModule(source);
  const cursor = new Cursor(source);
  parseDeclarations(cursor, tree, undefined);
  if (cursor.lexer.isOverLimit) return refuseFile(source, TOO_MANY_TOKENS);
  const [call] = cursor.hostCalls;
  if (call) tree.host = { kind: "host", target: "host", at: { source, start: call.start, end: call.end } };
  return { tree, diagnostics: cursor.diagnostics };
}

function emptyModule(source: SourceFile): Module {
  return { source, imports: [], types: [], effects: [], functions: [], host: undefined };
}

function refuseFile(source: SourceFile, wording: Wording): { tree: Module; diagnostics: Diagnostic[] } {
  const at = { source, start: 0, end: 0 };
  return { tree: emptyModule(source), diagnostics: [{ code: "corvid-limit", ...wording, at }] };
}

/** The top level of the file or, given an owner, the inside of an `extend` block. */
function parseDeclarations(cursor: Cursor, module: Module, owner: QualifiedName | undefined): void {
  const pending: Annotation[] = [];
  const parseLine = (): void => {
    const start = pending[0]?.start ?? cursor.token.start;
    while (cursor.kind === "@") pending.push(parseAnnotation(cursor));
    if (cursor.kind === "newline") return;
    const annotations = pending.splice(0);
    parseDeclaration(cursor, module, { visibility: parseVisibility(cursor), annotations, owner, start });
  };
  if (owner) cursor.block("the methods", parseLine);
  else cursor.lines(0, parseLine);
  const [stray] = pending;
  if (stray)
    cursor.report(stray, { code: "corvid-syntax", message: "this annotation has no agent below it" });
}

function parseVisibility(cursor: Cursor): Visibility {
  if (cursor.atWord("pub") && cursor.peek(1).text === "extern")
    cursor.unsupported(cursor.token, "the native ABI");
  if (!cursor.acceptWord("public")) return "private";
  if (cursor.kind !== "(") return "public";
  cursor.enclosed(")", () => cursor.expectWord("package"));
  return "package";
}

function parseDeclaration(cursor: Cursor, module: Module, heading: Heading): void {
  const { token } = cursor;
  const { visibility, start } = heading;
  const word = ["name", "fn", "import"].includes(cursor.kind) ? token.text : "";
  if (heading.owner && !METHOD_ROLES.includes(word)) cursor.unexpected("a `fn`, `agent`, `tool` or `prompt`");
  if (LEFT_FOR_LATER.has(word)) cursor.unsupported(token, `the ${quote(word)} declaration`);
  const [annotation] = heading.annotations;
  if (annotation && !METHOD_ROLES.includes(word))
    cursor.fail(annotation, "an annotation goes above an agent");
  if (visibility !== "private" && (TEST_ROLES.includes(word) || word === "extend")) {
    cursor.fail(
      token,
      `${quote(word)} cannot be \`public\``,
      word === "extend" ? "mark each method" : undefined,
    );
  }
  if (METHOD_ROLES.includes(word) || TEST_ROLES.includes(word)) {
    module.functions.push(parseFunction(cursor, word as Role, heading));
  } else if (word === "import") {
    module.imports.push(parseImport(cursor, visibility));
  } else if (cursor.acceptWord("type") || cursor.acceptWord("choice")) {
    const name = cursor.name("a name for the type");
    module.types.push({ name, visibility, start, body: parseTypeBody(cursor, word === "choice") });
  } else if (cursor.acceptWord("effect")) {
    const name = cursor.name("a name for the effect");
    module.effects.push({ name, visibility, start, dimensions: parseDimensions(cursor) });
  } else if (cursor.acceptWord("extend")) {
    const owner = cursor.qualifiedName("the type to extend");
    cursor.expect(":");
    parseDeclarations(cursor, module, owner);
  } else failDeclaration(cursor, word);
}

function failDeclaration(cursor: Cursor, word: string): never {
  if (word === "") cursor.unexpected("a declaration");
  const isStatement = word === "let" || !cursor.follows(1, "name");
  const suggestion = isStatement
    ? "statements go inside an agent, such as `agent main():`"
    : didYouMean(word, DECLARATION_WORDS);
  const hint =
    suggestion ?? "a file holds `import`, `type`, `effect`, `fn`, `agent`, `tool`, `prompt` and `test`";
  return cursor.fail(cursor.token, `expected a declaration, but found ${quote(word)}`, hint);
}

function parseTypeBody(cursor: Cursor, isChoice: boolean): TypeBody {
  if (cursor.kind === "<") cursor.unsupported(cursor.token, "a generic type");
  if (cursor.accept("=")) return { kind: "alias", type: parseType(cursor) };
  cursor.expect(":", "`:` or `=`");
  const fields: Field[] = [];
  const variants: { name: Name; fields: Field[] }[] = [];
  cursor.block("the type's fields or variants", () => {
    const first = cursor.token;
    if (cursor.accept("|") || isChoice) {
      do {
        const name = cursor.name("a variant");
        variants.push({
          name,
          fields: cursor.kind === "(" ? cursor.list(")", () => parseField(cursor)) : [],
        });
      } while (cursor.accept("|"));
    } else fields.push(parseField(cursor));
    if (fields.length > 0 && variants.length > 0)
      cursor.fail(first, "a type has fields or variants, not both");
  });
  return variants.length > 0 ? { kind: "sum", variants } : { kind: "record", fields };
}
