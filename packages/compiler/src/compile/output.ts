import type { ModuleFlow } from "../effects/flow.ts";
import type { ModuleInterface } from "../interface/model.ts";

/** What one module compiles to, before its files are named. Plain JSON, since the cache holds it. */
export interface ModuleOutput {
  /** Absent after an error, as are the other files. */
  readonly code: string | undefined;
  readonly mappings: string | undefined;
  /** The files that the mappings lead to, relative to the package; the module's own if there are none. */
  readonly sources?: readonly string[];
  /** Only from a batch front end: those of other languages are written from the interface. */
  readonly declarations: string | undefined;
  readonly interface: ModuleInterface | undefined;
  /** The names that the code exports, where the core printed it. */
  readonly bindings: readonly string[];
  /** The run-time modules that the code imports. */
  readonly runtime: readonly string[];
  /** What its effects are worked out from, where the core printed it. */
  readonly flow?: ModuleFlow;
}

/** By the absolute path of the source. */
export type ModuleOutputs = ReadonlyMap<string, ModuleOutput>;
