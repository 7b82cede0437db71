import path from "node:path";
import { BUILD, type PlanRequest, Project, planTasks } from "@pkg/builder";
import { type Snapshot, snapshotInputs, type Watched, watchLoop } from "@pkg/builder/watch";
import { DiagnosticError, displayPath } from "@pkg/diagnostics";
import { explainSystemError, isInside, statIfPresent } from "@pkg/files";
import { findWorkspace, loadWorkspace, type Workspace } from "@pkg/manifest";
import { SOURCE_EXTENSIONS } from "../../languages.ts";
import { installIfStale } from "../../program/install.ts";
import { interruptedCode, interruptibly } from "./interrupt.ts";
import type { TaskInvocation } from "./options.ts";
import { planRequest, runPlanned, type TaskRequest } from "./request.ts";

export interface ProgramWatch {
  /** The folder of the program's file. Its package and that package's dependencies are watched. */
  readonly dir: string;
  /** Absolute paths to watch besides, such as those that a lone file imports. Asked again after each event. */
  files(): readonly string[];
  /** Builds and runs the program, and stops it when the signal is given. */
  run(signal: AbortSignal): Promise<unknown>;
}

/** Runs a program, and starts it again whenever its sources change. */
export function watchProgram(invocation: TaskInvocation, { dir, files, run }: ProgramWatch): Promise<number> {
  const edits = new Edits();
  const look = (): Watched => {
    const workspace = findWorkspace(dir);
    const isBuilt = (file: string): boolean =>
      workspace?.packages.some((each) => isInside(path.join(each.dir, "dist"), file)) ?? false;
    const own = edits.among(files().filter((file) => !isBuilt(file)));
    if (!workspace) return { trees: [], snapshot: own, restarts: true };
    const project = new Project(workspace);
    const programs = [workspace.current];
    const plan = planTasks(project, { name: BUILD, packages: [...project.allDependenciesOf(programs)] });
    const inputs = snapshotInputs(project, { plan, programs, sourceExtensions: SOURCE_EXTENSIONS });
    return { trees: [workspace.root.dir], snapshot: new Map([...own, ...inputs]), restarts: true };
  };
  return watch(invocation, { dir, look, run });
}

export async function watchTasks(invocation: TaskInvocation, request: TaskRequest): Promise<number> {
  // A wrong name or filter is an error at once, rather than something to wait on.
  const first = await planRequest(invocation, request);
  const { options } = invocation;
  const isFiltered = options?.filter !== undefined || request.workspace.current !== request.workspace.root;
  const chosen = new Set(first.plan.tasks.map(({ manifest }) => manifest.dir));
  const look = (): Watched => {
    const workspace = loadWorkspace(request.workspace.current.dir);
    const project = new Project(workspace);
    const plan = planTasks(project, {
      ...request,
      packages: watchedPackages(workspace, isFiltered ? chosen : undefined),
    });
    const snapshot = snapshotInputs(project, { plan, programs: [], sourceExtensions: SOURCE_EXTENSIONS });
    return { trees: [workspace.root.dir], snapshot, restarts: plan.tasks.some((task) => task.persistent) };
  };
  let force = options?.force;
  const run = async (signal: AbortSignal): Promise<void> => {
    const once = { ...invocation, options: { ...options, force } };
    force = false;
    const workspace = loadWorkspace(request.workspace.current.dir);
    const planned = await planRequest(once, { ...request, workspace });
    await installIfStale(workspace, once);
    await runPlanned(once, planned, signal);
  };
  return watch(invocation, { dir: request.workspace.root.dir, look, run });
}

function watchedPackages(
  workspace: Workspace,
  dirs: ReadonlySet<string> | undefined,
): PlanRequest["packages"] {
  return workspace.packages.filter(({ dir }) => dirs?.has(dir) ?? true);
}

interface Watch extends Pick<ProgramWatch, "dir" | "run"> {
  look(): Watched;
}

function watch({ out, cwd }: TaskInvocation, { dir, look, run }: Watch): Promise<number> {
  let trees: readonly string[] = [dir];
  const lookDespiteErrors = (): Watched => {
    try {
      const watched = look();
      trees = watched.trees;
      return watched;
    } catch (error) {
      if (!(error instanceof DiagnosticError)) throw error;
      return { trees, snapshot: snapshotOfError(error, dir), restarts: true };
    }
  };
  return interruptibly(async (signal) => {
    await watchLoop({
      signal,
      look: lookDespiteErrors,
      async run(stop) {
        try {
          await run(stop);
        } catch (error) {
          const explained = explainSystemError(error);
          if (!(error instanceof DiagnosticError) && !explained) throw error;
          out.report(explained ? [explained] : (error as DiagnosticError).diagnostics);
        }
      },
      onIdle: () => out.status("Watching for changes; Ctrl-C stops"),
      onChange([file = "", ...more]) {
        out.status(`\n${displayPath(file, cwd)}${more.length > 0 ? ` and ${more.length} more` : ""} changed`);
      },
    });
    return interruptedCode(signal);
  });
}

/** While a manifest is broken, the error stands for the state of the files: once it differs, try again. */
function snapshotOfError({ diagnostics, message }: DiagnosticError, dir: string): Snapshot {
  return new Map([[diagnostics[0]?.at?.source.path ?? path.join(dir, "pkg.toml"), message]]);
}

/** A program's files are learnt only as it compiles, so one counts from when it is edited, not from when it is listed. */
class Edits {
  readonly #since = Date.now();
  readonly #present = new Set<string>();

  among(files: readonly string[]): Snapshot {
    const edited = new Map<string, string>();
    for (const file of files) {
      const stats = statIfPresent(file);
      if (stats) this.#present.add(file);
      if (stats ? stats.ctimeMs > this.#since : this.#present.has(file))
        edited.set(file, `${stats?.size} ${stats?.ctimeMs}`);
    }
    return edited;
  }
}
