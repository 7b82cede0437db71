import { DiagnosticError } from "@pkg/diagnostics";
import type { BatchModule, ForeignModule, LinkedImport } from "../batch-front-end.ts";
import { writeDeclarations } from "../emit/declarations.ts";
import {
  type GraphModule,
  type Link,
  linkedModule,
  type ModuleGraph,
  type ParsedModule,
  prerequisites,
  type ScannedBatchModule,
} from "../graph/module.ts";
import { schedule } from "../graph/schedule.ts";
import type { ModuleInterface } from "../interface/model.ts";
import { checkImportedNames, needsGuard } from "../interface/visibility.ts";
import { isPython, pythonInterface } from "../python/interface.ts";
import type { Compilation } from "./compilation.ts";
import { type BoundImport, compileModule } from "./one-module.ts";
import type { ModuleOutput, ModuleOutputs } from "./output.ts";

export interface CompiledModules {
  readonly outputs: ModuleOutputs;
  /** Paths, relative to the package, of those that did not come from the cache. */
  readonly compiled: readonly string[];
}

/** Compiles a graph's modules in order. `entries` are the files whose interfaces the package shows. */
export async function compileModules(
  graph: ModuleGraph,
  entries: readonly string[],
  compilation: Compilation,
): Promise<CompiledModules> {
  const { steps, diagnostics } = schedule(graph);
  compilation.diagnostics.push(...diagnostics);
  const run = new GraphRun(graph, entries, compilation);
  for (const step of steps) {
    if ("kind" in step) await run.compileOne(step);
    else await run.compileBatch(step);
  }
  return { outputs: run.outputs, compiled: run.compiled };
}

class GraphRun {
  readonly outputs = new Map<string, ModuleOutput>();
  readonly compiled: string[] = [];
  readonly #graph: ModuleGraph;
  readonly #compilation: Compilation;
  readonly #needsInterface: ReadonlySet<string>;
  /** Left unchecked, since something that they import has no interface. */
  readonly #skipped = new Set<GraphModule>();
  #python: ModuleInterface | undefined;

  constructor(graph: ModuleGraph, entries: readonly string[], compilation: Compilation) {
    this.#graph = graph;
    this.#compilation = compilation;
    const imported = [...graph.modules.values()]
      .filter((module) => module.kind === "module")
      .flatMap((module) => prerequisites(graph, module));
    this.#needsInterface = new Set([...entries, ...imported.map((module) => module.source.path)]);
  }

  async compileOne(module: ParsedModule): Promise<void> {
    const imports = new Map<Link["request"], BoundImport>();
    for (const link of module.links) {
      const specifier = this.#specifier(module, link);
      if (link.request.kind === "host") {
        imports.set(link.request, { specifier, imported: undefined });
        continue;
      }
      const found = await this.#interfaceOf(module, link);
      if (found === undefined) this.#skipped.add(module);
      const imported = found && { interface: found, samePackage: link.resolution.kind === "file" };
      imports.set(link.request, { specifier, imported });
    }
    if (this.#skipped.has(module)) return;
    const { output, cached } = compileModule(module, imports, this.#compilation);
    this.outputs.set(module.source.path, output);
    if (!cached) this.compiled.push(module.identity.path);
  }

  async compileBatch(members: readonly ScannedBatchModule[]): Promise<void> {
    const modules: BatchModule[] = [];
    for (const member of members) modules.push(await this.#prepare(member));
    const needed = members.flatMap((member) => prerequisites(this.#graph, member));
    if ([...members, ...needed].some((module) => this.#skipped.has(module))) {
      for (const member of members) this.#skipped.add(member);
      return;
    }
    const { cache, diagnostics } = this.#compilation;
    const session = await this.#compilation.session();
    const result = await session.compile({ modules, foreign: this.#foreignModules(), cache });
    diagnostics.push(...result.diagnostics);
    const compiled = result.compiled && new Set(result.compiled);
    for (const { source, identity } of members) {
      const output = result.outputs.get(source.path);
      if (output) this.outputs.set(source.path, { ...output, bindings: [], runtime: [] });
      if (compiled?.has(source.path) ?? true) this.compiled.push(identity.path);
    }
  }

  async #prepare(module: ScannedBatchModule): Promise<BatchModule> {
    const imports: LinkedImport[] = [];
    for (const link of module.links) {
      const isForeign =
        linkedModule(this.#graph, link)?.kind === "module" || link.resolution.kind === "package";
      const found = isForeign ? await this.#interfaceOf(module, link) : undefined;
      if (found) this.#compilation.diagnostics.push(...checkImportedNames(link.request, found));
      imports.push({
        ...link,
        specifier: this.#specifier(module, link) ?? link.request.target,
        interface: found,
      });
    }
    const { identity, source } = module;
    const outputPath = this.#compilation.layout.outputPath(module);
    return { identity, source, outputPath, imports, needsInterface: this.#needsInterface.has(source.path) };
  }

  #foreignModules(): ForeignModule[] {
    return [...this.outputs].flatMap(([path, output]) => {
      const module = this.#graph.modules.get(path);
      if (module?.kind !== "module" || output.interface === undefined) return [];
      const outputPath = this.#compilation.layout.outputPath(module);
      return [
        { path, outputPath, interface: output.interface, declarations: writeDeclarations(output.interface) },
      ];
    });
  }

  async #interfaceOf(
    importer: GraphModule,
    { request, resolution }: Link,
  ): Promise<ModuleInterface | undefined> {
    if (resolution.kind === "absent-host") return undefined;
    if (resolution.kind === "file") return this.outputs.get(resolution.path)?.interface;
    const { dependencies, diagnostics } = this.#compilation;
    try {
      const compiled = resolution.kind === "package" ? dependencies.compiled(resolution, request) : undefined;
      if (compiled && isPython(resolution)) {
        this.#python ??= pythonInterface(compiled, this.#compilation.scope);
        return this.#python;
      }
      // A batch front end reads an npm package's declarations itself.
      return compiled ?? (importer.kind === "batch" ? undefined : await dependencies.described(resolution));
    } catch (error) {
      if (!(error instanceof DiagnosticError)) throw error;
      diagnostics.push(...error.diagnostics.map((diagnostic) => ({ at: request.at, ...diagnostic })));
      this.#skipped.add(importer);
      return undefined;
    }
  }

  #specifier(importer: GraphModule, link: Link): string | undefined {
    const { layout } = this.#compilation;
    const { resolution, request } = link;
    if (resolution.kind === "absent-host") return undefined;
    if (resolution.kind === "builtin") return resolution.specifier;
    if (resolution.kind === "package") {
      if (!resolution.stdlib) return request.target;
      return layout.stdlibSpecifier(
        importer,
        resolution,
        this.#compilation.dependencies.entryFile(resolution),
      );
    }
    const target = linkedModule(this.#graph, link);
    if (target === undefined) return layout.specifier(importer, layout.assetPath(resolution.path));
    const targetInterface = this.outputs.get(resolution.path)?.interface;
    const guarded = importer.kind === "batch" && targetInterface !== undefined && needsGuard(targetInterface);
    return layout.specifier(
      importer,
      guarded ? layout.facadePath(target, "guarded") : layout.outputPath(target),
    );
  }
}
