import fs from "node:fs";
import { isBuiltin } from "node:module";
import path from "node:path";
import { dependenciesFirst, memoized } from "@pkg/data";
import { stampText, statIfPresent } from "@pkg/files";
import { isDeclarationFile, isJavaScriptFile } from "../file-names.ts";
import { digest, significantText } from "../text.ts";
import type { Installed } from "./installed.ts";
import { mentionsNode } from "./node-types.ts";

/** What caches need to know of a file of declarations. It is read without parsing, and errs towards too much. */
export interface Summary {
  readonly digest: string;
  readonly specifiers: readonly string[];
  readonly references: readonly Reference[];
  /** Loading it changes what other modules see: it declares globals, or adds to another module. */
  readonly global: boolean;
  readonly usesNode: boolean;
}

export interface Reference {
  readonly kind: string;
  readonly target: string;
}

/** A file with all that it imports. */
export type Closure = Pick<Summary, "digest" | "global" | "usesNode">;

const SPECIFIER = /\b(?:from|import|require|module)\s*\(?\s*["']([^"'\n]+)["']/g;
const REFERENCE = /^\s*\/\/\/\s*<reference\s+(path|types|lib)\s*=\s*["']([^"']+)["']/gm;
const GLOBAL_STATEMENT = /\bdeclare\s+(global\b|module\s*["'])|\bexport\s+as\s+namespace\b/;

export function referencesIn(text: string): Reference[] {
  if (!text.includes("<reference")) return [];
  return [...text.matchAll(REFERENCE)].map(([, kind = "", target = ""]) => ({ kind, target }));
}

export function declaresGlobals(text: string): boolean {
  return GLOBAL_STATEMENT.test(text) || referencesIn(text).length > 0;
}

export function summarize(text: string, isDeclarations: boolean): Summary {
  const significant = isDeclarations ? significantText(text) : text;
  const references = referencesIn(text);
  const isScript = isDeclarations && !/^(import|export)\b/m.test(text);
  return {
    digest: digest(significant, JSON.stringify(references)),
    specifiers: [...new Set([...significant.matchAll(SPECIFIER)].map(([, specifier = ""]) => specifier))],
    references,
    global: isScript || references.length > 0 || GLOBAL_STATEMENT.test(significant),
    usesNode: references.some(({ target }) => target === "node") || mentionsNode(significant),
  };
}

// Kept for the life of the process. An entry is used only while the file's identity, size and times are the same.
const summariesOnDisk = new Map<string, { readonly stamp: string; readonly summary: Summary }>();

function summarizeFile(file: string): Summary {
  const stats = statIfPresent(file);
  // The compiler does not read the JavaScript of installed packages.
  const isRead = stats?.isFile() && !(isJavaScriptFile(file) && file.includes("node_modules"));
  if (!stats || !isRead) return summarize("", false);
  const stamp = stampText(stats);
  const known = summariesOnDisk.get(file);
  if (known?.stamp === stamp) return known.summary;
  const summary = summarize(fs.readFileSync(file, "utf8"), isDeclarationFile(file));
  summariesOnDisk.set(file, { stamp, summary });
  return summary;
}

/** The declarations outside the package being compiled, as they are during one compilation. */
export class Summaries {
  readonly #installed: Installed;
  readonly #summaries = new Map<string, Summary>();
  readonly #closures = new Map<string, Closure>();

  constructor(installed: Installed) {
    this.#installed = installed;
  }

  of(file: string): Summary {
    return memoized(this.#summaries, file, () => summarizeFile(file));
  }

  /** The files that loading this one loads. Node's own types are left out: each importer brings its own. */
  importsOf(file: string, summary: Pick<Summary, "specifiers" | "references"> = this.of(file)): string[] {
    const referenced = summary.references.map(({ kind, target }) => {
      if (kind === "path") return path.resolve(path.dirname(file), target);
      return kind === "types" && target !== "node" ? this.#installed.resolve(target, file) : undefined;
    });
    const imported = summary.specifiers
      .filter((specifier) => !isBuiltin(specifier))
      .map((specifier) => this.#installed.resolve(specifier, file));
    return [...referenced, ...imported].filter((target) => target !== undefined);
  }

  closureOf(root: string): Closure {
    return memoized(this.#closures, root, () => {
      const files = dependenciesFirst([root], (file) => this.importsOf(file));
      const formatOf = (file: string): string =>
        `${this.#installed.enclosing(file)?.json.type}${path.extname(file)}`;
      return {
        digest: digest(...files.map((file) => this.of(file).digest + formatOf(file))),
        global: files.some((file) => this.of(file).global),
        usesNode: files.some((file) => this.of(file).usesNode),
      };
    });
  }
}
