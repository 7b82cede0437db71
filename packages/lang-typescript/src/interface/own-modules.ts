import { type ModuleIdentity, type ModuleInterface, typeId } from "@pkg/compiler";
import { memoized } from "@pkg/data";
import { isFile, isInside, portableRelative } from "@pkg/files";
import type { OwnModule, Project } from "../compile/project.ts";
import { type Summary, summarize } from "../dependencies/summaries.ts";
import { declarationFileOf, isJavaScriptFile } from "../file-names.ts";
import { readInterface } from "./exports.ts";
import { Fingerprints } from "./fingerprints.ts";
import { Library } from "./library.ts";
import { type SymbolHost, Symbols } from "./symbols.ts";

/** Reads the interfaces of a package's modules from the declarations that the compiler wrote for them. */
export class OwnInterfaces {
  readonly #project: Project;
  readonly #library: Library;
  readonly #symbols: Symbols;
  readonly #fingerprints: Fingerprints;
  readonly #summaries = new Map<string, Summary | undefined>();

  constructor(project: Project) {
    const { context, installed, summaries, config } = project;
    const library = new Library(installed, { dir: context.dir, topDir: context.workspaceDir });
    const host: SymbolHost = {
      resolve: (specifier, fromFile) =>
        project.resolve(specifier, fromFile) ?? library.resolve(specifier, fromFile),
      read: (file) => library.read(file, project.declarationsOf(file)),
      ambientFiles: config.ambientFiles,
    };
    const labels = new Map<string, string>();
    this.#project = project;
    this.#library = library;
    this.#symbols = new Symbols(host);
    this.#fingerprints = new Fingerprints({
      symbols: new Symbols({
        resolve: (specifier, fromFile) => project.resolve(specifier, fromFile),
        read: (file) => (this.#isFollowed(file) ? host.read(file) : undefined),
        // Importers do not load the package's ambient files, unless its declarations ask for them.
        ambientFiles: [],
      }),
      labelOf: (file) => memoized(labels, file, () => typeId(this.#identityOf(file), "")),
      closureOf: (file) => summaries.closureOf(file),
      summaryOf: (file) => this.#summaryOf(file),
      importsOf: (file) => {
        const { specifiers = [], references = [] } = this.#summaryOf(file) ?? {};
        const imported = specifiers.flatMap((specifier) => project.resolve(specifier, file) ?? []);
        return [...summaries.importsOf(file, { specifiers: [], references }), ...imported];
      },
    });
  }

  of({ source, scan }: OwnModule): ModuleInterface {
    const handWritten = isJavaScriptFile(source.path)
      ? [declarationFileOf(source.path)].find(isFile)
      : undefined;
    const file = handWritten ?? source.path;
    const module = this.#symbols.file(file);
    const read =
      module &&
      readInterface(module, this.#symbols, {
        idOf: (declaredIn, name) => typeId(this.#identityOf(declaredIn), name),
        isOwn: (declaredIn) => this.#isOwn(declaredIn),
        interfacesBehind: (declaredIn) => {
          const foreign = this.#project.foreign.get(declaredIn);
          if (foreign) return [foreign.interface];
          return this.#isOwn(declaredIn) ? [] : this.#library.interfacesOf(declaredIn);
        },
      });
    const commonjs = scan.outputExtension === ".cjs";
    // The compiler sees only the plainest ways in which CommonJS exports.
    const open = read === undefined || (commonjs && scan.verbatim && handWritten === undefined);
    return {
      ...(read ?? { language: "typescript", exports: [], types: {}, effects: {} }),
      ...(open && { open }),
      ...(commonjs && { commonjs }),
      fingerprints: this.#fingerprints.of(file),
    };
  }

  #isOwn(file: string): boolean {
    const { context } = this.#project;
    if (this.#project.declarationsOf(file) !== undefined) return true;
    const isBelow =
      isInside(context.dir, file) && !portableRelative(context.dir, file).includes("node_modules");
    return isBelow && !this.#library.isCompiled(file);
  }

  /** Fingerprints follow these declaration by declaration, and take any other package whole. */
  #isFollowed(file: string): boolean {
    return !file.endsWith(".json") && (this.#isOwn(file) || this.#library.isCompiled(file));
  }

  #identityOf(file: string): ModuleIdentity {
    const { context, modules } = this.#project;
    const known = modules.get(file)?.identity;
    if (known) return known;
    if (!this.#isOwn(file)) return this.#library.identityOf(file);
    return { packageName: context.name, path: portableRelative(context.dir, file) };
  }

  #summaryOf(file: string): Summary | undefined {
    return memoized(this.#summaries, file, () => {
      const declarations = this.#project.declarationsOf(file);
      if (declarations !== undefined) return summarize(declarations, true);
      return this.#isFollowed(file) ? this.#project.summaries.of(file) : undefined;
    });
  }
}
