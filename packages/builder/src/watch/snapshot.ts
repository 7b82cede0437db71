import path from "node:path";
import { isCompiledPackage, type Manifest } from "@pkg/manifest";
import { InputFiles } from "../keys/inputs.ts";
import { BuildState } from "../keys/state.ts";
import { isCompile, type Plan } from "../plan/task.ts";
import { TURBO_JSON_NAMES } from "../plan/turbo-json.ts";
import type { Project } from "../project.ts";

/** Digests by absolute path. */
export type Snapshot = ReadonlyMap<string, string>;

/** Where a script that declares no outputs usually writes. */
const USUAL_OUTPUT = /^(dist|build|out|\.next|\.nuxt|\.output|\.svelte-kit)\//;

export interface WatchedWork {
  readonly plan: Plan;
  /** Packages whose sources count although no task of the plan reads them, such as a running program's. */
  readonly programs: readonly Manifest[];
  readonly sourceExtensions: readonly string[];
}

/** The files whose edits call for running a plan again. */
export function snapshotInputs(
  project: Project,
  { plan, programs, sourceExtensions }: WatchedWork,
): Snapshot {
  const inputs = new InputFiles(project, sourceExtensions);
  const state = new BuildState(project);
  const snapshot = new Map<string, string>();
  const add = (member: Manifest, files: readonly string[]): void => {
    for (const file of files.filter((each) => !USUAL_OUTPUT.test(each))) {
      const content = state.of(member).digestOf(file);
      if (content !== undefined) snapshot.set(path.resolve(member.dir, file), content);
    }
  };

  const { root, packages } = project.workspace;
  add(root, TURBO_JSON_NAMES);
  for (const member of packages)
    add(
      member,
      member.paths.map((file) => path.relative(member.dir, file)),
    );
  for (const member of programs) add(member, inputs.sources(member));
  for (const task of plan.tasks) {
    const { manifest } = task;
    // Only sources count for a server, or one that saves data beside its code would restart itself.
    add(
      manifest,
      task.persistent && task.defaultInputs
        ? inputs.sources(manifest)
        : inputs.ofTask(task, state.of(manifest).byProducts(task.name)),
    );
    if (isCompile(task))
      add(manifest, Object.keys(state.of(manifest).record(task.name)?.outcome.alsoRead ?? {}));
  }
  for (const member of project.allDependenciesOf([
    ...programs,
    ...plan.tasks.map(({ manifest }) => manifest),
  ])) {
    if (!isCompiledPackage(member)) add(member, inputs.ofPackage(member));
  }
  return snapshot;
}

export function changedFiles(before: Snapshot, now: Snapshot): string[] {
  return [...new Set([...now.keys(), ...before.keys()])].filter((file) => before.get(file) !== now.get(file));
}
