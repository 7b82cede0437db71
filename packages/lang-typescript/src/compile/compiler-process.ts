import type { ChildProcess } from "node:child_process";
import channels from "node:diagnostics_channel";
import os from "node:os";
import path from "node:path";
import { memoized } from "@pkg/data";
import { DiagnosticError } from "@pkg/diagnostics";
import type { API, RawCompilerOptions, Snapshot } from "typescript/async";

/** The native compiler, started on first use and shared by every package of a run. */
export class CompilerProcess {
  #started: Promise<API> | undefined;
  #child: ChildProcess | undefined;
  readonly #retained = new Map<string, Snapshot>();
  readonly #bases = new Map<string, Promise<Snapshot>>();
  readonly #waiting = new Set<(error: Error) => void>();

  api(): Promise<API> {
    if (this.#started) return this.#started;
    const started = startInTurn((child) => {
      this.#child = child;
      child.once("exit", (code, signal) => {
        if (this.#started === started) this.#fail(`its process ended with ${signal ?? `exit code ${code}`}`);
      });
    });
    this.#started = started;
    return started;
  }

  /** The client leaves its requests unanswered when the process dies, so work that needs them goes through here. */
  watch<Result>(work: Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.#waiting.add(reject);
      const failed = (error: unknown): void => {
        // A write may find the process gone before its exit is announced.
        if (this.#waiting.has(reject) && isLostConnection(error)) this.#fail("its process no longer answers");
        reject(error);
      };
      work.then(resolve, failed).finally(() => this.#waiting.delete(reject));
    });
  }

  /**
   * A snapshot that has read the compiler's own libraries and nothing else. One made from it does not read
   * those again, and finds every other file as it then is on the disk.
   */
  baseFor({ lib, target, noLib }: RawCompilerOptions): Promise<Snapshot> {
    const compilerOptions = { lib, target, noLib, types: [], libReplacement: false };
    return memoized(this.#bases, JSON.stringify(compilerOptions), async () => {
      const empty = path.join(os.tmpdir(), "pkg-libraries.d.ts");
      return (await this.api()).createSnapshot({
        fileSystem: { kind: "layer", files: { [empty]: "" } },
        createPrograms: [{ rootFiles: [empty], compilerOptions }],
      });
    });
  }

  /**
   * Ends the use of a snapshot. The compiler keeps a parsed file only while some snapshot holds it, so the
   * latest of each kind stays, and with it the declarations, such as Node's, that the next one will load.
   */
  release(snapshot: Snapshot, kind: string): void {
    const previous = this.#retained.get(kind);
    this.#retained.set(kind, snapshot);
    // This can only fail once the process has gone, and its memory with it.
    previous?.dispose().catch(() => {});
  }

  async close(): Promise<void> {
    const started = this.#started;
    this.#forget();
    // A process that never started, or has died, needs no closing.
    await started?.then((api) => api.close()).catch(() => {});
  }

  /** Ends the process in the middle of its work, which `close` would wait for. */
  kill(): void {
    this.#forget();
    this.#child?.kill("SIGKILL");
  }

  #fail(reason: string): void {
    this.#forget();
    const error = new DiagnosticError({
      code: "typescript-unavailable",
      message: "the TypeScript compiler stopped before it had finished",
      cause: reason,
      hint: "run the command again; if the system ran out of memory, lower `--concurrency`",
    });
    for (const reject of this.#waiting) reject(error);
    this.#waiting.clear();
  }

  /** The next use starts a new process. */
  #forget(): void {
    this.#started = undefined;
    this.#retained.clear();
    this.#bases.clear();
  }
}

function isLostConnection(error: unknown): boolean {
  return error instanceof Error && /EPIPE|Connection is closed|stream was destroyed/.test(error.message);
}

let lastStart: Promise<unknown> = Promise.resolve();

/** Two that started together could not tell whose process is whose. */
function startInTurn(onStart: (child: ChildProcess) => void): Promise<API> {
  const started = lastStart.then(() => start(onStart));
  lastStart = started.catch(() => {});
  return started;
}

async function start(onStart: (child: ChildProcess) => void): Promise<API> {
  // The client keeps its child to itself, but Node announces every new one.
  const onChild = (message: unknown): void => {
    const child = (message as { process: ChildProcess }).process;
    child.once("spawn", () => {
      if (child.spawnargs.includes("--api")) onStart(child);
    });
  };
  channels.subscribe("child_process", onChild);
  try {
    const { API } = await import("typescript/async");
    // Every path that it is given is absolute, and on Windows a process locks its working folder.
    const api = new API({ cwd: os.tmpdir() });
    await api.parseCommandLine([]);
    return api;
  } catch (error) {
    throw new DiagnosticError({
      code: "typescript-unavailable",
      message: "the TypeScript compiler did not start",
      cause: error instanceof Error ? error.message : String(error),
      hint: "install pkg again with its optional dependencies, which hold the compiler for this platform",
    });
  } finally {
    channels.unsubscribe("child_process", onChild);
  }
}
