import type { DecodedFile, Diagnostic } from "@pkg/diagnostics";
import type { ImportRequest, Resolution } from "@pkg/resolver";
import type { ScannedModule } from "../batch-front-end.ts";
import type { FrontEnd } from "../front-end.ts";
import type { ModuleIdentity } from "../interface/model.ts";
import type { ModuleReader } from "./module-reader.ts";

export interface Link {
  readonly request: ImportRequest;
  readonly resolution: Resolution;
}

interface ModuleBase {
  readonly identity: ModuleIdentity;
  readonly source: DecodedFile;
  readonly links: readonly Link[];
  /** It did not parse, or an import did not resolve, and that has been reported. */
  readonly broken: boolean;
}

export interface ParsedModule extends ModuleBase {
  readonly kind: "module";
  readonly frontEnd: FrontEnd;
  readonly tree: unknown;
  readonly reader: ModuleReader;
  /** What was reported while it was read and its imports were resolved. */
  readonly faults: readonly Diagnostic[];
}

export interface ScannedBatchModule extends ModuleBase {
  readonly kind: "batch";
  readonly scanned: ScannedModule;
}

export type GraphModule = ParsedModule | ScannedBatchModule;

/** One package's share of a program. Keys and members are absolute paths. */
export interface ModuleGraph {
  readonly modules: ReadonlyMap<string, GraphModule>;
  /** Imported files that are no source code, such as JSON. They are copied as they are. */
  readonly assets: ReadonlySet<string>;
}

export function linkedModule(graph: ModuleGraph, { resolution }: Link): GraphModule | undefined {
  return resolution.kind === "file" ? graph.modules.get(resolution.path) : undefined;
}

/** The modules that must be compiled before this one, or with it. Nothing is checked against the host. */
export function prerequisites(graph: ModuleGraph, module: GraphModule): GraphModule[] {
  return module.links.flatMap((link) =>
    link.request.kind === "host" ? [] : (linkedModule(graph, link) ?? []),
  );
}
