import os from "node:os";
import path from "node:path";
import { DiagnosticError } from "@pkg/diagnostics";
import type { API, RawCompilerOptions, Snapshot } from "typescript/async";
import { memoized } from "../collections.ts";

/** The native compiler, started on first use and shared by every package of a run. */
export class CompilerProcess {
  #started: Promise<API> | undefined;
  readonly #retained = new Map<string, Snapshot>();
  readonly #bases = new Map<string, Promise<Snapshot>>();

  api(): Promise<API> {
    this.#started ??= start();
    return this.#started;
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
    const api = await this.#started?.catch(() => undefined);
    this.#started = undefined;
    this.#retained.clear();
    this.#bases.clear();
    await api?.close();
  }
}

async function start(): Promise<API> {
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
  }
}
