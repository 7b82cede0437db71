import type { Diagnostic } from "@pkg/diagnostics";
import {
  type GraphModule,
  linkedModule,
  type ModuleGraph,
  type ParsedModule,
  prerequisites,
  type ScannedBatchModule,
} from "./module.ts";

/** One module, or as many as a batch front end can take at once. */
type Step = ParsedModule | readonly ScannedBatchModule[];

export interface Schedule {
  readonly steps: readonly Step[];
  readonly diagnostics: readonly Diagnostic[];
}

type Importers = ReadonlyMap<GraphModule, readonly GraphModule[]>;

/**
 * Orders the modules so that each comes after what it imports. Only a batch may hold a cycle. A broken
 * module is left out with all that depend on it, whose errors would only repeat its own.
 */
export function schedule(graph: ModuleGraph): Schedule {
  const all = [...graph.modules.values()];
  const importers = new Map(all.map((module): [GraphModule, GraphModule[]] => [module, []]));
  const waitingFor = new Map<GraphModule, number>();
  for (const module of all) {
    const needed = prerequisites(graph, module);
    waitingFor.set(module, needed.length);
    for (const each of needed) importers.get(each)?.push(module);
  }
  const skipped = withImporters(
    all.filter((module) => module.broken),
    importers,
  );
  const pending = new Set(all.filter((module) => !skipped.has(module)));
  const ready = [...pending].filter(isParsed).filter((module) => waitingFor.get(module) === 0);
  const finish = (module: GraphModule): void => {
    pending.delete(module);
    for (const importer of importers.get(module) ?? []) {
      const left = (waitingFor.get(importer) ?? 0) - 1;
      waitingFor.set(importer, left);
      if (left === 0 && isParsed(importer) && pending.has(importer)) ready.push(importer);
    }
  };

  const steps: Step[] = [];
  while (pending.size > 0) {
    for (const module of ready) {
      steps.push(module);
      finish(module);
    }
    ready.length = 0;
    const blocked = withImporters([...pending].filter(isParsed), importers);
    const batch = [...pending]
      .filter((module) => module.kind === "batch")
      .filter((each) => !blocked.has(each));
    if (batch.length === 0) break;
    steps.push(batch);
    batch.forEach(finish);
  }
  return { steps, diagnostics: reportCycle(graph, pending) };
}

function isParsed(module: GraphModule): module is ParsedModule {
  return module.kind === "module";
}

function withImporters(modules: readonly GraphModule[], importers: Importers): Set<GraphModule> {
  const reached = new Set(modules);
  for (const module of reached) for (const importer of importers.get(module) ?? []) reached.add(importer);
  return reached;
}

function reportCycle(graph: ModuleGraph, stuck: ReadonlySet<GraphModule>): Diagnostic[] {
  for (const start of [...stuck].filter(isParsed)) {
    const cycle = shortestCycle(graph, start);
    if (cycle === undefined) continue;
    const link = start.links.find((each) => linkedModule(graph, each) === cycle[1]);
    return [
      {
        code: "import-cycle",
        message: `modules import each other: ${cycle.map((module) => module.identity.path).join(" -> ")}`,
        at: link?.request.at,
        cause: "a module is checked against what it imports, so that must be complete first",
        hint: "move what they share into a module that imports none of them",
      },
    ];
  }
  return [];
}

/** Starts and ends with `start`. */
function shortestCycle(graph: ModuleGraph, start: GraphModule): GraphModule[] | undefined {
  const cameFrom = new Map<GraphModule, GraphModule | undefined>([[start, undefined]]);
  for (const module of cameFrom.keys()) {
    for (const next of prerequisites(graph, module)) {
      if (!cameFrom.has(next)) cameFrom.set(next, module);
      if (next !== start) continue;
      const cycle = [start];
      for (let at: GraphModule | undefined = module; at; at = cameFrom.get(at)) cycle.push(at);
      return cycle.reverse();
    }
  }
  return undefined;
}
