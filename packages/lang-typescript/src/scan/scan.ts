import { isBuiltin } from "node:module";
import path from "node:path";
import type { ImportRequest, ScannedModule } from "@pkg/compiler";
import type { Diagnostic, SourceFile } from "@pkg/diagnostics";
import { isFile, portableRelative } from "@pkg/files";
import type { OxcError } from "oxc-parser";
import { type Alias, type AliasContext, findAlias } from "../config/aliases.ts";
import { isDeclarationFile, isJavaScriptFile, isRelative } from "../file-names.ts";
import { findImportSites, type ImportSite } from "./import-sites.ts";
import { checkNesting } from "./nesting.ts";
import { parseModule } from "./parse.ts";
import { hasJsx, isCommonJs } from "./syntax.ts";

export interface Scan extends ScannedModule {
  readonly sites: readonly ImportSite[];
  readonly aliases: ReadonlyMap<string, Alias>;
  /** JavaScript that is copied to the output, with only its imports changed. */
  readonly verbatim: boolean;
}

/** A TypeScript file with none of these imports nothing, and is an ES module. */
const WORTH_PARSING = /\b(import|from|require|module|exports)\b|\bexport\s*=/;

export function scanModule(source: SourceFile, settings: AliasContext): Scan {
  const { path: file, text } = source;
  const isJavaScript = isJavaScriptFile(file);
  const tooDeep = checkNesting(source);
  const parsed = !tooDeep && (isJavaScript || WORTH_PARSING.test(text)) ? parseModule(file, text) : undefined;
  const sites = parsed ? findImportSites(parsed, text) : [];
  const aliases = new Map<string, Alias>();
  for (const { specifier } of sites) {
    const alias = findAlias(specifier, file, settings);
    if (alias) aliases.set(specifier, alias);
  }
  const commonJs = parsed ? isCommonJs(file, parsed, text) : file.endsWith(".cts");
  const verbatim = isJavaScript && parsed !== undefined && !hasJsx(parsed, text);
  // TypeScript words its own syntax errors; JavaScript may be run without being shown to it.
  const syntaxErrors = isJavaScript ? (parsed?.errors ?? []).map((error) => syntaxError(error, source)) : [];
  const esmExtension = /\.m[jt]s$/.test(file) ? ".mjs" : ".js";
  return {
    imports: sites.flatMap((site) => requestFor(site, source, aliases.get(site.specifier)) ?? []),
    outputExtension: isDeclarationFile(file) ? undefined : commonJs ? ".cjs" : esmExtension,
    runsInPlace:
      verbatim &&
      aliases.size === 0 &&
      nodeAgreesOnFormat(file, commonJs, settings) &&
      sites.every((site) => nodeResolves(site, source)),
    diagnostics: tooDeep ? [tooDeep] : syntaxErrors,
    sites,
    aliases,
    verbatim,
  };
}

function requestFor(
  site: ImportSite,
  source: SourceFile,
  alias: Alias | undefined,
): ImportRequest | undefined {
  const { specifier, start, end } = site;
  // A URL is Node's to load.
  if (/^[a-z]+:/.test(specifier) && !specifier.startsWith("node:")) return undefined;
  const aliased =
    alias && !alias.typesOnly ? portableRelative(path.dirname(source.path), alias.file) : undefined;
  const isPath = aliased !== undefined || isRelative(specifier) || path.isAbsolute(specifier);
  const isDeclarations = isDeclarationFile(source.path);
  return {
    kind: isPath ? "path" : "package",
    target: aliased === undefined ? specifier : isRelative(aliased) ? aliased : `./${aliased}`,
    at: { source, start, end },
    typeOnly: site.typeOnly || isDeclarations,
    optional: site.guarded && site.form !== "type",
    names: site.names?.map(({ name, ...span }) => ({ name, at: { source, ...span } })),
    symbols: site.symbols,
  };
}

function syntaxError(error: OxcError, source: SourceFile): Diagnostic {
  const { start = 0, end = start } = error.labels[0] ?? {};
  const lowered = (text: string): string => text.charAt(0).toLowerCase() + text.slice(1).replace(/\.$/, "");
  return {
    code: "typescript-syntax",
    message: lowered(error.message),
    at: { source, start, end },
    hint: error.helpMessage ? lowered(error.helpMessage) : undefined,
  };
}

function nodeAgreesOnFormat(file: string, commonJs: boolean, { installed }: AliasContext): boolean {
  if (!file.endsWith(".js")) return !file.endsWith(".jsx");
  const scope = installed.enclosing(file);
  // With no package.json Node goes by the syntax too; with one that names no type, it does so with a warning.
  return scope === undefined || (scope.json.type === "module") !== commonJs;
}

function nodeResolves(site: ImportSite, source: SourceFile): boolean {
  if (site.form === "require" || isBuiltin(site.specifier)) return true;
  if (site.specifier.endsWith(".json")) return hasAttributes(site, source.text);
  return !isRelative(site.specifier) || isFile(path.resolve(path.dirname(source.path), site.specifier));
}

export function hasAttributes(site: ImportSite, text: string): boolean {
  const following = site.form === "dynamic" ? /\s*,\s*[^\s)]/y : /\s*with\s*\{/y;
  following.lastIndex = site.end;
  return following.test(text);
}
