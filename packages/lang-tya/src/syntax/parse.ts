import { MAX_SOURCE_LENGTH, type Reporter } from "@pkg/compiler";
import type { SourceFile } from "@pkg/diagnostics";
import { isClassName } from "../naming.ts";
import type { Block } from "./ast.ts";
import { Cursor } from "./cursor.ts";
import { atDeclaration, parseDeclaration } from "./declarations.ts";
import { tokenizeFile } from "./lexer.ts";
import { parseStatement } from "./statements.ts";

export interface ParsedFile {
  readonly source: SourceFile;
  readonly body: Block;
  /** Every word that could name a class and follows no dot. */
  readonly classNames: ReadonlySet<string>;
}

export function parseFile(reporter: Reporter): ParsedFile {
  const { source } = reporter;
  if (source.text.length > MAX_SOURCE_LENGTH) {
    const message = `this file is longer than ${MAX_SOURCE_LENGTH / 2 ** 20} MiB`;
    reporter.error("tya-limit", { start: 0, end: 0 }, { message, hint: "split it, or `embed` its data" });
    return { source, body: [], classNames: new Set() };
  }
  const tokens = tokenizeFile(reporter);
  const cursor = new Cursor(tokens, reporter);
  const body = cursor.lines(() =>
    atDeclaration(cursor) ? parseDeclaration(cursor) : parseStatement(cursor),
  );
  if (cursor.peek().kind !== "end" && !reporter.hasErrors) {
    reporter.error("tya-syntax", cursor.peek(), { message: "this line lines up with no block above it" });
  }
  const words = tokens.flatMap((token, index) => {
    if (token.kind !== "string") return tokens[index - 1]?.text === "." ? [] : [token.text];
    return token.parts.flatMap((part) => (typeof part === "string" ? [] : part.source.split(/[^\w.]|\.\w*/)));
  });
  return { source, body, classNames: new Set(words.filter(isClassName)) };
}
