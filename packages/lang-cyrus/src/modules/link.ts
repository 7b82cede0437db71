// Says where each import leads, and checks the rules that need no other module.
import path from "node:path";
import { type ImportRequest, type ParseContext, Reporter, snakeCase } from "@pkg/compiler";
import { type Diagnostic, quote } from "@pkg/diagnostics";
import type { Import, Link, LinkedModule, Module } from "../syntax/ast.ts";

const SNAKE_CASE = /^[\p{Ll}\p{Lo}\p{M}\d_]+(\.(test|spec))?$/u;

export function isStandard({ path: names }: Import): boolean {
  return names[0]?.text === "std";
}

export function link(
  module: Module,
  context: ParseContext,
): { tree: LinkedModule; diagnostics: Diagnostic[] } {
  const reporter = new Reporter(module.source);
  checkFileName(reporter);
  const links = new Map<Import, Link>();
  for (const each of module.imports) if (!isStandard(each)) links.set(each, linkOf(each, reporter, context));
  checkWholeAfterSymbols(module.imports, reporter);
  return { tree: { ...module, links }, diagnostics: reporter.inSourceOrder() };
}

function checkFileName(reporter: Reporter): void {
  const { name, ext } = path.parse(reporter.source.path);
  if (SNAKE_CASE.test(name)) return;
  const proper = snakeCase(name.charAt(0).toLowerCase() + name.slice(1)).replace(/[^\p{L}\p{M}\d]+/gu, "_");
  reporter.error(
    "module-name",
    { start: 0, end: 0 },
    {
      message: `the name of the module ${quote(name + ext)} is not in snake_case`,
      hint: `rename the file to ${quote(proper.toLowerCase() + ext)}`,
    },
  );
}

function checkWholeAfterSymbols(imports: readonly Import[], reporter: Reporter): void {
  const bySymbol = new Set(imports.flatMap(({ target, symbols }) => (symbols ? target.text : [])));
  for (const { target, symbols, alias } of imports) {
    if (symbols || alias || !bySymbol.has(target.text)) continue;
    reporter.error("import-conflict", target, {
      message: `${quote(target.text)} is imported both whole and by its symbols`,
      hint: `list every symbol in the braces, or give the module another name: \`import other: ${target.text};\``,
    });
  }
}

function linkOf({ path: names, target }: Import, { source }: Reporter, context: ParseContext): Link {
  const at = { source, start: target.start, end: target.end };
  const request = (kind: ImportRequest["kind"], text: string): ImportRequest => ({ kind, target: text, at });
  if (names.length === 0)
    return { request: request(/^\.\.?\//.test(target.text) ? "path" : "package", target.text), inner: 0 };
  const segments = names.map(({ text }) => text);
  const folder = path.dirname(source.path);
  // A module inside a folder names its neighbours by their whole path, from above that folder.
  const climb =
    folder
      .split(path.sep)
      .reverse()
      .indexOf(segments[0] ?? "") + 1;
  const above = climb > 0 ? [path.resolve(folder, "../".repeat(climb))] : [];
  // The longest path that is a file wins, and what is left names a `mod` inside it.
  for (let length = segments.length; length > 0 && segments.length > 1; length--) {
    const relative = segments.slice(0, length).join("/");
    const root = [folder, ...context.searchDirs, ...above].find((dir) =>
      isModule(path.join(dir, relative), context),
    );
    if (root === undefined) continue;
    const found =
      root === above[0] ? request("path", "../".repeat(climb) + relative) : request("module", relative);
    return { request: found, inner: segments.length - length };
  }
  return { request: request("module", segments.join("/")), inner: 0 };
}

function isModule(base: string, { files }: ParseContext): boolean {
  const has = (dir: string, name: string): boolean =>
    files.list(dir)?.some((file) => !file.endsWith("/") && path.parse(file).name === name) ?? false;
  return has(path.dirname(base), path.basename(base)) || has(base, "index");
}
