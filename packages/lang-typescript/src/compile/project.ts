import { isBuiltin } from "node:module";
import path from "node:path";
import type { Batch, BatchModule, ForeignModule, LinkedImport, PackageContext } from "@pkg/compiler";
import { isFile } from "@pkg/files";
import type { Diagnostic as CompilerError, RawCompilerOptions } from "typescript/async";
import type { Config } from "../config/config.ts";
import { effectiveOptions } from "../config/options.ts";
import type { Installed } from "../dependencies/installed.ts";
import { referencesIn, Summaries } from "../dependencies/summaries.ts";
import {
  candidatesFor,
  declarationFileOf,
  isDeclarationFile,
  isJavaScriptFile,
  isRelative,
} from "../file-names.ts";
import type { Scan } from "../scan/scan.ts";

/** What the compiler made of a module, before its imports are rewritten. This is what the cache holds. */
export interface Emitted {
  /** None for a module that is copied. */
  readonly code?: string;
  readonly mappings?: string;
  readonly declarations: string;
  /** Why the declarations say less than they should. */
  readonly declarationErrors: readonly CompilerError[];
}

export interface Link extends LinkedImport {
  /** The file that the compiler takes its types from. */
  readonly typesFile: string | undefined;
  /** The compiler is told the file, rather than left to find it in node_modules. */
  readonly pinned: boolean;
}

export interface OwnModule extends BatchModule {
  readonly scan: Scan;
  /** By the specifier as the source spells it. */
  readonly links: ReadonlyMap<string, Link>;
  emitted: Emitted | undefined;
}

/** One package's modules, over all its batches so far. */
export class Project {
  readonly context: PackageContext;
  readonly config: Config;
  readonly options: RawCompilerOptions;
  readonly installed: Installed;
  readonly summaries: Summaries;
  readonly modules = new Map<string, OwnModule>();
  /** By the name under which the compiler sees their declarations. */
  readonly foreign = new Map<string, ForeignModule>();

  constructor(context: PackageContext, config: Config, installed: Installed) {
    this.context = context;
    this.config = config;
    this.installed = installed;
    this.summaries = new Summaries(installed);
    this.options = effectiveOptions(config.options, installed.packageJson(context.dir)?.type === "module");
  }

  add(batch: Batch, scanOf: (module: BatchModule) => Scan): OwnModule[] {
    for (const module of batch.foreign) this.foreign.set(`${module.path}.d.ts`, module);
    return batch.modules.map((module) => {
      const scan = scanOf(module);
      const links = new Map<string, Link>();
      const written = new Map(scan.sites.map((site) => [site.start, site.specifier]));
      for (const link of module.imports) {
        const specifier = written.get(link.request.at.start) ?? link.request.target;
        const alias = scan.aliases.get(specifier);
        const typesFile = alias?.typesOnly ? alias.file : this.#typesFileOf(link, module.source.path);
        const pinned = link.resolution.kind === "file" || link.interface !== undefined || alias !== undefined;
        links.set(specifier, { ...link, typesFile, pinned });
      }
      const { path: file, text } = module.source;
      const emitted = isDeclarationFile(file) ? { declarations: text, declarationErrors: [] } : undefined;
      const own = { ...module, scan, links, emitted };
      this.modules.set(file, own);
      return own;
    });
  }

  /** The declarations of a file of this package, as the compiler wrote them or was given them. */
  declarationsOf(file: string): string | undefined {
    const module = this.modules.get(file);
    return module ? (module.emitted?.declarations ?? "") : this.foreign.get(file)?.declarations;
  }

  /** The file that a specifier means, even one that the compiler made up to name an inferred type. */
  resolve(specifier: string, fromFile: string): string | undefined {
    const link = this.modules.get(fromFile)?.links.get(specifier);
    if (link) return link.typesFile;
    if (isBuiltin(specifier)) return undefined;
    if (isRelative(specifier)) {
      const candidates = candidatesFor(path.resolve(path.dirname(fromFile), specifier));
      const own = candidates.find((file) => this.modules.has(file) || this.foreign.has(file));
      if (own !== undefined) return own;
    }
    return this.installed.resolve(specifier, fromFile);
  }

  /** The files that a source file makes the compiler load. */
  importsOf(file: string): string[] {
    const module = this.modules.get(file);
    if (!module) return [];
    const { text } = module.source;
    const linked = [...module.links.values()].map((link) => link.typesFile);
    // These load a file without being imports to pkg.
    const inComments = isJavaScriptFile(file) || text.includes("declare module");
    const others = inComments ? [...text.matchAll(UNLINKED_IMPORT)].map(([, name = ""]) => name) : [];
    const referenced = this.summaries.importsOf(file, { specifiers: [], references: referencesIn(text) });
    const files = [...referenced, ...linked, ...others.map((specifier) => this.resolve(specifier, file))];
    return files.filter((target) => target !== undefined);
  }

  #typesFileOf({ resolution }: LinkedImport, fromFile: string): string | undefined {
    if (resolution.kind === "package") return this.installed.typesOf(resolution, path.dirname(fromFile));
    if (resolution.kind !== "file") return undefined;
    const file = resolution.path;
    if (this.foreign.has(`${file}.d.ts`)) return `${file}.d.ts`;
    if (isJavaScriptFile(file) && isFile(declarationFileOf(file))) return declarationFileOf(file);
    if (/\.([cm]?[jt]s|[jt]sx|json)$/.test(file)) return file;
    return [`${file}.d.ts`, file.replace(/(\.[^./\\]+)$/, ".d$1.ts")].find(isFile);
  }
}

const UNLINKED_IMPORT = /(?:\bimport\(|@import\b.*\bfrom|\bdeclare module)\s*["']([^"'\n]+)["']/g;
