import os from "node:os";
import { Project } from "@pkg/builder";
import { quote } from "@pkg/diagnostics";
import { type Manifest, selectPackages, type Workspace } from "@pkg/manifest";
import { usageError } from "../../command.ts";
import type { TaskInvocation } from "./options.ts";

const DEFAULT_CONCURRENCY = 10;
const MAX_CONCURRENCY = 1000;

/** The packages that `--filter` and `--affected` pick. `unfiltered` is the command's own default. */
export async function selectedPackages(
  project: Project,
  { options = {}, cwd, env }: TaskInvocation,
  unfiltered: readonly Manifest[],
): Promise<readonly Manifest[]> {
  const { filter = [], affected } = options;
  const usesGit = affected !== undefined || filter.some((text) => text.includes("["));
  const git = usesGit ? new (await import("@pkg/builder/affected")).GitChanges(project, env) : undefined;
  const changedSince = (ref: string): Manifest[] => git?.since(ref) ?? [];
  const { workspace } = project;
  let selected = filter.length > 0 ? selectPackages(workspace, filter, { cwd, changedSince }) : unfiltered;
  // A root's script often runs the members' scripts itself, so only its own name or path picks it.
  const namesRoot = filter.some((text) => [workspace.root.name, ".", "./", "//"].includes(text));
  if (!namesRoot && !unfiltered.includes(workspace.root))
    selected = selected.filter((each) => each !== workspace.root);
  if (!git || affected === undefined) return selected;
  const changed = git.since(affected || undefined);
  const reached = new Set([...changed, ...project.allDependentsOf(changed)]);
  return selected.filter((member) => reached.has(member));
}

/** The same, for a command that runs no tasks. */
export function selectedIn(workspace: Workspace, invocation: TaskInvocation): Promise<readonly Manifest[]> {
  return selectedPackages(new Project(workspace), invocation, workspace.packages);
}

export function concurrencyOf(project: Project, given: string | undefined): number {
  const cores = os.availableParallelism();
  const [, digits, percent] = /^([1-9]\d*)(%?)$/.exec(given ?? project.definitions.concurrency ?? "") ?? [];
  if (digits === undefined) {
    if (given === undefined) return Math.max(DEFAULT_CONCURRENCY, cores);
    throw usageError(
      `${quote(given)} is no value for --concurrency`,
      "write a number from 1 up, or a share such as `50%`",
    );
  }
  const count = percent ? Math.floor((cores * Number(digits)) / 100) : Number(digits);
  return Math.min(Math.max(1, count), MAX_CONCURRENCY);
}
