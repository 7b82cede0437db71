import { type Diagnostic, isError } from "@pkg/diagnostics";
import type { Compilation } from "../compile/compilation.ts";
import { type GraphModule, type Link, linkedModule, type ModuleGraph } from "./module.ts";

/**
 * Takes out of a published package, with their errors, the modules that could not be loaded where it is
 * installed: those that need an optional dependency which is absent, and broken ones that no entry or
 * command reaches, such as a helper for tests that imports a development dependency.
 */
export function withoutUnusable(
  graph: ModuleGraph,
  declared: readonly string[],
  { diagnostics }: Compilation,
): ModuleGraph {
  const reached = reachedFrom(graph, declared);
  const parsed = [...graph.modules.values()].filter((module) => module.kind === "module");
  const unusable = new Set<GraphModule | undefined>(
    parsed.filter((module) => module.broken && (!reached.has(module) || lacksOnlyPackages(module.faults))),
  );
  const isDead = (link: Link): boolean => unusable.has(linkedModule(graph, link));
  // A set visits what is added to it on the way.
  for (const module of unusable) {
    for (const importer of parsed) {
      if (importer.links.some((link) => linkedModule(graph, link) === module)) unusable.add(importer);
    }
  }

  const forgiven = new Set(parsed.flatMap((module) => (unusable.has(module) ? module.faults : [])));
  diagnostics.splice(0, diagnostics.length, ...diagnostics.filter((fault) => !forgiven.has(fault)));
  const modules = new Map<string, GraphModule>();
  for (const [file, module] of graph.modules) {
    // JavaScript may import one lazily and cope with the failure, so it stays.
    if (!unusable.has(module))
      modules.set(file, { ...module, links: module.links.filter((link) => !isDead(link)) });
  }
  return { modules, assets: graph.assets };
}

function lacksOnlyPackages(faults: readonly Diagnostic[]): boolean {
  return faults.filter(isError).every(({ code }) => code === "dependency-not-installed");
}

function reachedFrom(graph: ModuleGraph, files: readonly string[]): Set<GraphModule> {
  const reached = new Set(files.flatMap((file) => graph.modules.get(file) ?? []));
  for (const module of reached) {
    for (const imported of module.links.flatMap((link) => linkedModule(graph, link) ?? []))
      reached.add(imported);
  }
  return reached;
}
