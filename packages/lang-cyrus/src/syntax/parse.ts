import { MAX_SOURCE_LENGTH, Reporter } from "@pkg/compiler";
import type { Diagnostic, SourceFile } from "@pkg/diagnostics";
import type { Import, Module } from "./ast.ts";
import { Cursor } from "./cursor.ts";
import { parseDeclarations, parseImports } from "./declarations.ts";

export function parse(
  source: SourceFile,
  { isStandard = false } = {},
): { tree: Module; diagnostics: Diagnostic[] } {
  const reporter = new Reporter(source);
  if (source.text.length > MAX_SOURCE_LENGTH) {
    const message = `this file has more than ${MAX_SOURCE_LENGTH} characters`;
    reporter.error("cyrus-limit", { start: 0, end: 0 }, { message, hint: "split it into modules" });
    const tree = { source, tokens: [], imports: [], declarations: [], private: [] };
    return { tree, diagnostics: reporter.inSourceOrder() };
  }
  const cursor = new Cursor(reporter, { isStandard });
  const imports: Import[] = [];
  const declarations = cursor.sequence("end", () => {
    if (!cursor.at("import")) return parseDeclarations(cursor);
    for (const each of parseImports(cursor)) imports.push(each);
    return [];
  });
  const tree = { source, tokens: cursor.tokens, imports, declarations, private: cursor.private };
  return { tree, diagnostics: reporter.inSourceOrder() };
}
