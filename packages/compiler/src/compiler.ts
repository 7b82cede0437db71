import path from "node:path";
import { pathToFileURL } from "node:url";
import { compareText } from "@pkg/data";
import { type Diagnostic, hasErrors, quote } from "@pkg/diagnostics";
import { isInside, portableRelative } from "@pkg/files";
import type { Manifest, Workspace } from "@pkg/manifest";
import type { PackageScope } from "@pkg/resolver";
import type { BatchFrontEnd } from "./batch-front-end.ts";
import { compileModules } from "./compile/all-modules.ts";
import { Compilation, type Toolchain } from "./compile/compilation.ts";
import { listImports, type TakenSymbols } from "./effects/imports.ts";
import { inferPackageEffects, NO_EFFECTS } from "./effects/package.ts";
import type { Language } from "./front-end.ts";
import { Languages } from "./graph/languages.ts";
import { loadGraph } from "./graph/load.ts";
import { declaredFiles, packageSources } from "./graph/roots.ts";
import { withoutUnusable } from "./graph/unusable.ts";
import { urlPath } from "./output/layout.ts";
import { OutputFiles } from "./output/module-files.ts";
import { addPackageFiles } from "./output/package-files.ts";
import { describeProgram } from "./output/program-files.ts";
import { supportFiles } from "./output/support.ts";
import type { CompiledPackage, PackageRequest } from "./package-request.ts";
import type { CompiledProgram, ProgramRequest } from "./program-request.ts";
import { addPythonToPackage } from "./python/files.ts";

export interface CompilerOptions extends Omit<Toolchain, "languages"> {
  readonly batchFrontEnd: BatchFrontEnd;
  readonly languages: readonly Language[];
}

export function scopeOf(workspace: Workspace, manifest: Manifest): PackageScope {
  const name = manifest.name ?? (portableRelative(workspace.root.dir, manifest.dir) || "main");
  return { name, dir: manifest.dir, manifest, workspaceDir: workspace.root.dir };
}

/** Stays warm between calls, and takes several at once. It reads files, and writes only its cache. */
export class Compiler {
  readonly #toolchain: Toolchain;

  constructor({ batchFrontEnd, languages, ...rest }: CompilerOptions) {
    this.#toolchain = { ...rest, languages: new Languages(batchFrontEnd, languages) };
  }

  /** The source extensions of every language, with their dots. */
  get extensions(): readonly string[] {
    return this.#toolchain.languages.extensions;
  }

  /** Makes a package's `dist/`. */
  async compilePackage({
    workspace,
    manifest,
    cacheDir,
    searchDirs,
    published,
  }: PackageRequest): Promise<CompiledPackage> {
    const looked: string[] = [];
    const absolute = (file: { path: string }): string => path.join(manifest.dir, file.path);
    const compilation = new Compilation(this.#toolchain, {
      scope: { ...scopeOf(workspace, manifest), searchDirs },
      cacheDir,
      published,
      starts: new Map(
        [...manifest.bin.values()].map((file) => [absolute(file), { entry: undefined, isImportable: true }]),
      ),
      onLook: (file) => looked.push(file),
    });
    const declared = declaredFiles(compilation);
    const roots = [...declared, ...(await packageSources(compilation, { tests: false }))];
    const loaded = await loadGraph(roots, compilation);
    const graph = published ? withoutUnusable(loaded, declared, compilation) : loaded;
    const entries = [...manifest.entries.values()].map(absolute);
    const { outputs, compiled } = await compileModules(graph, entries, compilation);

    const out = new OutputFiles(compilation, {
      declarations: true,
      sourceUrl: (source, file) =>
        urlPath(portableRelative(path.join(manifest.dir, "dist", file, ".."), source)),
    });
    let effects = NO_EFFECTS;
    if (!hasErrors(compilation.diagnostics)) {
      const { report, inferred } = inferPackageEffects({ manifest, graph, outputs }, compilation);
      effects = report;
      out.addGraph(graph, outputs);
      addPackageFiles(out, { manifest, graph, outputs, inferred }, compilation);
      addPythonToPackage(out, graph, compilation);
      for (const [file, content] of supportFiles(graph, outputs, this.#toolchain))
        out.files.set(file, content);
    }
    const diagnostics = finish(compilation);
    const inputs = looked.filter((file) => this.#isOwnInput(file) && compilation.probe.isFile(file));
    return {
      diagnostics,
      files: hasErrors(diagnostics) ? new Map() : out.files,
      inputs,
      compiled,
      effects,
      batchSettings: await compilation.batchSettings(),
    };
  }

  /** Compiles files and what they import, to be checked, run or tested from a folder inside the package. */
  async compileProgram(request: ProgramRequest): Promise<CompiledProgram> {
    const compilation = new Compilation(this.#toolchain, { ...request, skipsEffects: true });
    const roots = request.files ?? [
      ...declaredFiles(compilation),
      ...(await packageSources(compilation, { tests: true })),
    ];
    compilation.diagnostics.push(...roots.flatMap((file) => this.#refuseUnknown(file)));
    const graph = await loadGraph(roots, compilation);
    const { outputs, compiled } = await compileModules(graph, [], compilation);
    const out = new OutputFiles(compilation, {
      declarations: false,
      sourceUrl: (source) => pathToFileURL(source).href,
    });
    const modules = hasErrors(compilation.diagnostics)
      ? []
      : describeProgram(out, graph, outputs, compilation);
    return {
      diagnostics: finish(compilation),
      files: out.files,
      modules,
      compiled,
      count: graph.modules.size,
    };
  }

  /** What the package's own source takes from each other package. Faults in it are not reported. */
  listImports(scope: PackageScope): Promise<Map<string, TakenSymbols>> {
    return listImports(new Compilation(this.#toolchain, { scope, cacheDir: undefined, testing: true }));
  }

  close(): Promise<void> {
    return this.#toolchain.languages.batch.close();
  }

  #refuseUnknown(file: string): Diagnostic[] {
    if (this.#toolchain.languages.isSource(file)) return [];
    const message = `${quote(path.basename(file))} is in no language that pkg compiles`;
    return [
      { code: "unknown-language", message, hint: `name a file that ends in ${this.extensions.join(", ")}` },
    ];
  }

  #isOwnInput(file: string): boolean {
    return !file.split(path.sep).includes("node_modules") && !isInside(this.#toolchain.stdlibDir, file);
  }
}

/** Saves the cache, and gives the diagnostics by file and place, with one error for any one spot. */
function finish({ diagnostics, cache }: Compilation): Diagnostic[] {
  cache.save(!hasErrors(diagnostics));
  const refused = diagnostics.filter(({ code }) => code === "needs-approval");
  const repeats = ({ at, code }: Diagnostic): boolean =>
    code !== "needs-approval" &&
    refused.some((each) => each.at?.source.path === at?.source.path && each.at?.start === at?.start);
  return diagnostics.filter((diagnostic) => !repeats(diagnostic)).sort(byPlace);
}

function byPlace(a: Diagnostic, b: Diagnostic): number {
  const [first, second] = [a.at?.source.path ?? "", b.at?.source.path ?? ""];
  return compareText(first, second) || (a.at?.start ?? 0) - (b.at?.start ?? 0);
}
