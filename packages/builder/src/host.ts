import type { CompiledPackage, PackageRequest } from "@pkg/compiler";
import type { Diagnostic } from "@pkg/diagnostics";
import type { Task } from "./plan/task.ts";

export type Stream = "stdout" | "stderr";

export interface TaskResult {
  readonly task: Task;
  /** `built` is for a task that ran and succeeded. One that could not start has `failed`. */
  readonly status: "built" | "cached" | "failed";
  /** Why it ran, where it came from, or why it did not start. */
  readonly reason: string;
  /** Warnings are the same whether the result was built or cached. */
  readonly diagnostics: readonly Diagnostic[];
  /** It never started, because of a failure before it or an interruption. */
  readonly skipped?: true;
  readonly exitCode?: number | undefined;
  /** The modules of a compilation that did not come from the module cache. */
  readonly compiled?: readonly string[] | undefined;
}

export interface BuildListener {
  started(task: Task, reason: string): void;
  /** What a command prints, or printed when its result was cached. */
  output(task: Task, stream: Stream, data: Buffer): void;
  finished(result: TaskResult): void;
  /** A warning about the run as a whole. */
  warn(diagnostic: Diagnostic): void;
  /** Another process is building this workspace. */
  waiting(): void;
}

export interface RemoteCache {
  readonly url: string;
  readonly token: string;
  readonly team: string;
  readonly readOnly: boolean;
}

export interface RemoteCacheSource {
  /** Tells one configured cache from another, without loading settings or asking the server. */
  readonly id: string;
  /** Called at most once, and only when there is work. Warns and gives `undefined` where it is down. */
  connect(): Promise<RemoteCache | undefined>;
}

/** What a build needs from the program around it. */
export interface BuildHost {
  /** Differs between any two releases of pkg that could build differently. */
  readonly buildId: string;
  readonly sourceExtensions: readonly string[];
  /** Further folders in which the compiler looks for modules. */
  readonly searchDirs: readonly string[];
  /** Holds the module caches, in place of the workspace's own folder for them. */
  readonly modulesDir: string | undefined;
  readonly cwd: string;
  readonly env: NodeJS.ProcessEnv;
  /** The script that Node runs as `pkg`, for the PATH of tasks. */
  readonly pkgScript: string;
  /** The script that calls `runTaskClient`, for systems without named pipes in the file system. */
  readonly clientScript: string;
  readonly listener: BuildListener;
  readonly remoteCache?: RemoteCacheSource | undefined;

  compile(request: PackageRequest): Promise<CompiledPackage>;
}

export interface RunOptions {
  readonly force?: boolean | undefined;
  readonly concurrency: number;
  /** Stops every task. Its reason may be the name of the signal to pass on. */
  readonly signal: AbortSignal;
  /** An uncached task that gets this process's standard streams, and so may be interactive. */
  readonly foreground?: Task | undefined;
  /** The signal may stop the run while the terminal lives on, as in watch mode. */
  readonly restartable?: boolean | undefined;
  /** Ask the shared cache even when all is up to date, if it has not been offered some of the results. */
  readonly sharesBacklog?: boolean | undefined;
  /** Leave a seal under this key, for `checkSeal`. It must differ between requests, and between tools. */
  readonly sealKey?: string | undefined;
}
