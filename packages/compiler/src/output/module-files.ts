import path from "node:path";
import type { Compilation } from "../compile/compilation.ts";
import type { ModuleOutput, ModuleOutputs } from "../compile/output.ts";
import { writeDeclarations } from "../emit/declarations.ts";
import { keyText } from "../emit/names.ts";
import { START_EXPORT } from "../front-end.ts";
import { type GraphModule, linkedModule, type ModuleGraph } from "../graph/module.ts";
import { type Audience, needsGuard, type View, viewOf } from "../interface/visibility.ts";
import { declarationsPath, relativeSpecifier } from "./layout.ts";

export interface FileOptions {
  /** Where a source map finds a source, given its absolute path and the output's own path. */
  sourceUrl(source: string, outputPath: string): string;
  readonly declarations: boolean;
}

/** The files of one output folder, by relative path. */
export class OutputFiles {
  readonly files = new Map<string, string | Uint8Array>();
  readonly #origins = new Map<string, string>();
  readonly #compilation: Compilation;
  readonly #options: FileOptions;

  constructor(compilation: Compilation, options: FileOptions) {
    this.#compilation = compilation;
    this.#options = options;
  }

  /** `origin` names what the file is made from, for the error when two want the same path. */
  add(file: string, content: string | Uint8Array, origin: string): void {
    const earlier = this.#origins.get(file);
    if (earlier !== undefined && earlier !== origin) {
      this.#compilation.diagnostics.push({
        code: "output-collision",
        message: `${earlier} and ${origin} would both be compiled to ${file}`,
        hint: "rename one of them",
      });
    }
    this.#origins.set(file, origin);
    this.files.set(file, content);
  }

  addGraph(graph: ModuleGraph, outputs: ModuleOutputs): void {
    const { layout, probe } = this.#compilation;
    const modules = [...graph.modules.values()];
    const importedByBatch = new Set(
      modules.flatMap((module) =>
        module.kind === "batch" ? module.links.map((each) => linkedModule(graph, each)) : [],
      ),
    );
    for (const module of modules) {
      const output = outputs.get(module.source.path);
      this.#addCode(module, output);
      if (this.#options.declarations) this.#addDeclarations(module, output);
      if (output?.interface && importedByBatch.has(module) && needsGuard(output.interface)) {
        this.addFacade(module, output, "guarded", viewOf(output.interface, "guarded"));
      }
    }
    for (const asset of graph.assets) {
      this.add(
        layout.assetPath(asset),
        probe.readBytes(asset),
        path.relative(this.#compilation.scope.dir, asset),
      );
    }
  }

  /** A module that passes on only what its audience may have. Gives its path. */
  addFacade(module: GraphModule, output: ModuleOutput, audience: Audience, view: View): string {
    const { layout } = this.#compilation;
    const file = layout.facadePath(module, audience);
    const names = output.bindings.flatMap((binding) => {
      const shownAs = view.bindings.has(binding) ? view.bindings.get(binding) : binding;
      if (shownAs === undefined) return [];
      return [shownAs === binding ? keyText(binding) : `${keyText(binding)} as ${keyText(shownAs)}`];
    });
    const target = JSON.stringify(relativeSpecifier(file, layout.outputPath(module)));
    this.add(file, `export { ${names.join(", ")} } from ${target};\n`, module.identity.path);
    if (this.#options.declarations) {
      this.add(declarationsPath(file), writeDeclarations(view.interface), module.identity.path);
    }
    return file;
  }

  /** A script that starts a module under plain Node. Gives its path. */
  addLauncher(module: GraphModule, file: string, prelude = ""): string {
    const { layout } = this.#compilation;
    const load = `await import(${JSON.stringify(relativeSpecifier(file, layout.outputPath(module)))})`;
    const start =
      module.kind === "batch"
        ? `${load};`
        : `const code = await (${load}).${START_EXPORT}(process.argv.slice(2));\nif (code) process.exitCode = code;`;
    const lines = ["#!/usr/bin/env node", "process.setSourceMapsEnabled(true);", prelude, start];
    this.add(file, `${lines.filter((line) => line !== "").join("\n")}\n`, module.identity.path);
    return file;
  }

  #addCode(module: GraphModule, output: ModuleOutput | undefined): void {
    if (output?.code === undefined || isDeclarationFile(module)) return;
    const file = this.#compilation.layout.outputPath(module);
    const { code, mappings } = output;
    const origin = module.identity.path;
    const name = path.posix.basename(file);
    const sources = (output.sources ?? [origin]).map((source) =>
      this.#options.sourceUrl(path.join(this.#compilation.scope.dir, source), file),
    );
    const map = { version: 3, file: name, sources, names: [], mappings: mappings ?? sameLines(code) };
    const link = `//# sourceMappingURL=${encodeURIComponent(name)}.map\n`;
    this.add(file, code.endsWith("\n") ? code + link : `${code}\n${link}`, origin);
    this.files.set(`${file}.map`, JSON.stringify(map));
  }

  #addDeclarations(module: GraphModule, output: ModuleOutput | undefined): void {
    const file = declarationsPath(this.#compilation.layout.outputPath(module));
    if (isDeclarationFile(module)) {
      this.files.set(file, output?.declarations ?? module.source.text);
      return;
    }
    const written =
      module.kind === "module"
        ? output?.interface && writeDeclarations(output.interface)
        : output?.declarations;
    // Declarations that were written by hand beside a JavaScript file come first.
    if (written !== undefined && !this.files.has(file)) this.files.set(file, written);
  }
}

function isDeclarationFile(module: GraphModule): boolean {
  return module.kind === "batch" && module.scanned.outputExtension === undefined;
}

/** The mappings that take each line to the same line. */
function sameLines(code: string): string {
  return `AAAA${";AACA".repeat(code.split("\n").length - 1)}`;
}
