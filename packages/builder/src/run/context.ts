import type { BuildHost, RunOptions } from "../host.ts";
import type { FactFinder } from "../keys/facts.ts";
import type { BuildState } from "../keys/state.ts";
import type { Results } from "../outputs/results.ts";
import type { Project } from "../project.ts";
import type { Progress } from "./progress.ts";

/** The parts of one run. */
export interface RunContext {
  readonly project: Project;
  readonly host: BuildHost;
  readonly options: RunOptions;
  readonly state: BuildState;
  readonly facts: FactFinder;
  readonly results: Results;
  readonly progress: Progress;
}
