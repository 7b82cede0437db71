// What a package's own source takes from other packages, as far as can be told even where it does not compile.
import path from "node:path";
import { hasErrors } from "@pkg/diagnostics";
import { portableRelative } from "@pkg/files";
import { type ImportRequest, splitSpecifier } from "@pkg/resolver";
import { compileModules } from "../compile/all-modules.ts";
import type { Compilation } from "../compile/compilation.ts";
import type { ModuleOutputs } from "../compile/output.ts";
import { loadGraph } from "../graph/load.ts";
import type { GraphModule } from "../graph/module.ts";
import { declaredFiles, packageSources } from "../graph/roots.ts";
import { listSources } from "../graph/sources.ts";
import { PackageModules } from "./modules.ts";

const GENERATED = /^(dist|build|out|coverage)\//;

export interface TakenSymbols {
  /** Sorted. `*` stands for a module that is taken whole. */
  readonly symbols: readonly string[];
  /** Where it is false, more may be imported than is listed. */
  readonly complete: boolean;
}

/** By the name that each package is imported as. */
export async function listImports(compilation: Compilation): Promise<Map<string, TakenSymbols>> {
  const sources = await packageSources(compilation, { tests: true });
  const graph = await loadGraph(
    [...declaredFiles(compilation), ...sources, ...scripts(compilation)],
    compilation,
  );
  const imports = [...graph.modules.values()].flatMap((module) =>
    packageImports(module).map((request) => ({ module, request })),
  );
  // A script's imports are spelled out. In the other languages, only checking tells what `money.add` stands for.
  const needsChecking = imports.some(({ module }) => module.kind === "module");
  const outputs: ModuleOutputs = needsChecking
    ? (await compileModules(graph, [], compilation)).outputs
    : new Map();
  const reached = new PackageModules(graph, outputs, compilation).imports;

  const taken = new Map<string, TakenSymbols>();
  for (const { module, request } of imports) {
    const { name } = splitSpecifier(request.target);
    const earlier = taken.get(name) ?? { symbols: [...(reached.get(name) ?? [])], complete: true };
    const isScript = module.kind === "batch";
    const spelled = isScript ? (request.symbols ?? ["*"]) : (request.names ?? []).map((each) => each.name);
    taken.set(name, {
      symbols: [...new Set([...earlier.symbols, ...spelled])].sort(),
      complete: earlier.complete && (isScript || outputs.get(module.source.path)?.flow !== undefined),
    });
  }
  if ([...graph.modules.values()].some(failedToParse)) {
    for (const { name } of compilation.scope.manifest?.dependencies ?? []) {
      taken.set(name, { symbols: taken.get(name)?.symbols ?? [], complete: false });
    }
  }
  return taken;
}

/** Its imports may then have been missed. */
function failedToParse(module: GraphModule): boolean {
  if (module.kind === "batch") return hasErrors(module.scanned.diagnostics);
  return module.broken && module.links.length === module.frontEnd.imports(module.tree).length;
}

/** A project that other tools build keeps its JavaScript and TypeScript in any folder. */
function scripts({ scope, languages, probe }: Compilation): string[] {
  const isOfNestedPackage = (dir: string): boolean =>
    dir !== scope.dir &&
    (probe.isFile(path.join(dir, "package.json")) || isOfNestedPackage(path.dirname(dir)));
  return listSources(scope.dir, languages.extensions).filter(
    (file) =>
      languages.isBatchSource(file) &&
      !GENERATED.test(portableRelative(scope.dir, file)) &&
      !isOfNestedPackage(path.dirname(file)),
  );
}

/** With those that did not resolve, as none does before an install. */
function packageImports(module: GraphModule): ImportRequest[] {
  const resolved = module.links.filter(({ resolution }) => resolution.kind === "package");
  const linked = new Set(module.links.map(({ request }) => request.target));
  const requests = module.kind === "batch" ? module.scanned.imports : module.frontEnd.imports(module.tree);
  const unresolved = requests.filter(
    ({ kind, target, orPackage }) => (kind === "package" || orPackage) && !linked.has(target),
  );
  return [...resolved.map(({ request }) => request), ...unresolved];
}
