import path from "node:path";
import {
  type ImportRequest,
  MAX_SOURCE_LENGTH,
  type PackageFiles,
  type ParseContext,
  Reporter,
} from "@pkg/compiler";
import { addTo } from "@pkg/data";
import {
  type Diagnostic,
  DiagnosticError,
  didYouMean,
  quote,
  type SourceFile,
  type Span,
} from "@pkg/diagnostics";
import { camelCase } from "../names.ts";
import type { File, Name, Tree } from "./ast.ts";
import { Cursor } from "./cursor.ts";
import { parseFileItems } from "./items.ts";

const EXTENSION = ".rim";

/** Parses a file and, once each, the files that it is made of. */
export function parse(source: SourceFile, context: ParseContext): { tree: Tree; diagnostics: Diagnostic[] } {
  const reader = new TreeReader(context.files);
  const root = reader.read(source, 0);
  const dependencies = new Map<string, ImportRequest[]>();
  for (const target of context.dependencies) {
    const name = camelCase(target.replace(/^@.*\//, ""));
    const at = reader.heads.get(name);
    if (at === undefined || reader.modules.has(name) || target.startsWith("@types/")) continue;
    addTo(dependencies, name, { kind: "package", target, at });
  }
  const imports = [...reader.imports, ...dependencies.values()].flat();
  return { tree: { root, imports, dependencies }, diagnostics: reader.diagnostics };
}

/** `a/b/f.rim` is a part where `a/b.rim` has `file f`. */
export function isPart(file: string, files: PackageFiles): boolean {
  const { dir, name } = path.parse(file);
  try {
    const owner = files.readText(dir + EXTENSION);
    const tokens = owner?.text.replace(/"[^"]*"|#[^#]*#/g, " ").split(/[\s.()]+/) ?? [];
    return tokens.some((token, index) => token === name && tokens[index - 1] === "file");
  } catch (error) {
    // The owner's own compilation says why it cannot be read.
    if (error instanceof DiagnosticError) return true;
    throw error;
  }
}

class TreeReader {
  readonly diagnostics: Diagnostic[] = [];
  readonly imports: ImportRequest[][] = [];
  readonly heads = new Map<string, Span>();
  readonly modules = new Set<string>(["builtIn"]);
  readonly #files: PackageFiles;

  constructor(files: PackageFiles) {
    this.#files = files;
  }

  read(source: SourceFile, depth: number): File {
    const reporter = new Reporter(source);
    const parts = new Map<string, File>();
    if (source.text.length > MAX_SOURCE_LENGTH) {
      const message = `the file has more than ${MAX_SOURCE_LENGTH} characters`;
      const at = { source, start: 0, end: 0 };
      this.diagnostics.push({ code: "rim-limit", message, at, hint: "split it with `mod … file`" });
      return { source, items: [], parts };
    }
    const cursor = new Cursor(reporter, depth);
    const items = parseFileItems(cursor);
    const { files, imports, heads, modules } = cursor.mentions;
    this.imports.push(imports);
    for (const name of modules) this.modules.add(name);
    for (const { text, start, end } of heads)
      if (!this.heads.has(text)) this.heads.set(text, { source, start, end });
    for (const name of files) {
      const part = parts.has(name.text) ? undefined : this.#find(name, reporter);
      if (part) parts.set(name.text, this.read(part, depth + 1));
    }
    this.diagnostics.push(...reporter.inSourceOrder());
    return { source, items, parts };
  }

  #find(name: Name, reporter: Reporter): SourceFile | undefined {
    const owner = path.parse(reporter.source.path);
    const dir = path.join(owner.dir, owner.name);
    try {
      const source = this.#files.readText(path.join(dir, name.text + EXTENSION));
      if (source) return source;
    } catch (error) {
      if (!(error instanceof DiagnosticError)) throw error;
      this.diagnostics.push(...error.diagnostics);
      return undefined;
    }
    const others = (this.#files.list(dir) ?? []).filter((file) => file.endsWith(EXTENSION));
    const stems = others.map((file) => path.parse(file).name);
    reporter.error("module-not-found", name, {
      message: `there is no file ${quote(`${owner.name}/${name.text}${EXTENSION}`)}`,
      cause: `the file modules of ${owner.base} are in the folder ${owner.name}/ beside it`,
      hint: didYouMean(name.text, stems) ?? "create it, or correct the name",
    });
    return undefined;
  }
}
