import type { Node, ParseResult, Span, StaticImport } from "oxc-parser";
import { isRelative } from "../file-names.ts";
import { walk } from "./parse.ts";

/** A place that names a module. Its span is that of the quoted text. */
export interface ImportSite extends Span {
  readonly specifier: string;
  readonly form: "static" | "dynamic" | "require" | "type";
  readonly typeOnly?: boolean;
  /** Inside a `try`, so the program expects that it may be missing. */
  readonly guarded?: boolean;
  readonly names?: readonly (Span & { readonly name: string })[];
  /** Every export that it takes, with `default` and `*`. */
  readonly symbols?: readonly string[];
  readonly statement?: StaticImport;
}

/** What the parser's list of imports leaves out. Building the whole tree is slow, so it is done only for these. */
const NEEDS_TREE = /\b(import\s*\(|require\s*(\.\s*resolve\s*)?\(|declare\s+module\b)|\{\s*\}\s*from\b/;

/** In the order of the text. */
export function findImportSites(parsed: ParseResult, text: string): ImportSite[] {
  const sites = new Map<number, ImportSite>();
  for (const statement of parsed.module.staticExports) {
    for (const { moduleRequest, importName, isType } of statement.entries) {
      if (!moduleRequest) continue;
      const { value: specifier, start, end } = moduleRequest;
      const { typeOnly = true, names = [], symbols = [] } = sites.get(start) ?? {};
      const all = [...names, ...namesOf([{ importName }])];
      sites.set(start, {
        specifier,
        start,
        end,
        form: "static",
        typeOnly: typeOnly && isType,
        names: all,
        symbols: [...symbols, symbolOf({ importName })],
      });
    }
  }
  // A name that is imported and then exported is listed above too, so these come second and replace it.
  for (const statement of parsed.module.staticImports) {
    const { value: specifier, start, end } = statement.moduleRequest;
    const { entries } = statement;
    const typeOnly = entries.length > 0 && entries.every((entry) => entry.isType);
    sites.set(start, {
      specifier,
      start,
      end,
      form: "static",
      typeOnly,
      names: namesOf(entries),
      symbols: entries.map(symbolOf),
      statement,
    });
  }
  if (NEEDS_TREE.test(text)) {
    walk(parsed.program, false, (node, guarded) => {
      const site = siteOf(node);
      if (site && !sites.has(site.start)) sites.set(site.start, { ...site, guarded });
      return guarded || node.type === "TryStatement" || isCaught(node);
    });
  }
  return [...sites.values()].sort((a, b) => a.start - b.start);
}

interface Entry {
  readonly importName: {
    readonly kind: string;
    readonly name: string | null;
    readonly start: number | null;
    readonly end: number | null;
  };
}

function namesOf(entries: readonly Entry[]): (Span & { name: string })[] {
  return entries.flatMap(({ importName: { name, start, end } }) =>
    name === null || start === null || end === null ? [] : [{ name, start, end }],
  );
}

function symbolOf({ importName: { kind, name } }: Entry): string {
  return kind === "Default" ? "default" : (name ?? "*");
}

function siteOf(node: Node): ImportSite | undefined {
  switch (node.type) {
    case "ImportExpression":
      return literalSite(node.source, "dynamic");
    case "ExportNamedDeclaration":
      return literalSite(node.source, "static", node.exportKind === "type");
    case "TSImportType":
      return literalSite(node.source, "type", true);
    case "TSImportEqualsDeclaration":
      return node.moduleReference.type === "TSExternalModuleReference"
        ? literalSite(node.moduleReference.expression, "require", node.importKind === "type")
        : undefined;
    case "TSModuleDeclaration": {
      const site = literalSite(node.id, "type", true);
      return site && isRelative(site.specifier) ? site : undefined;
    }
    case "CallExpression": {
      const { callee } = node;
      const called =
        callee.type === "MemberExpression" && isName(callee.property, "resolve") ? callee.object : callee;
      return isName(called, "require") ? literalSite(node.arguments[0], "require") : undefined;
    }
    default:
      return undefined;
  }
}

function literalSite(
  node: Node | null | undefined,
  form: ImportSite["form"],
  typeOnly = false,
): ImportSite | undefined {
  let specifier: unknown;
  if (node?.type === "Literal") specifier = node.value;
  if (node?.type === "TemplateLiteral" && node.expressions.length === 0)
    specifier = node.quasis[0]?.value.cooked;
  if (!node || typeof specifier !== "string") return undefined;
  return { specifier, form, typeOnly, start: node.start, end: node.end };
}

function isCaught(node: Node): boolean {
  return node.type === "MemberExpression" && isName(node.property, "catch");
}

function isName(node: Node, name: string): boolean {
  return node.type === "Identifier" && node.name === name;
}
