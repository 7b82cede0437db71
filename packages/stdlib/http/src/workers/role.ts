// A handler is a closure and cannot be sent anywhere, so a worker starts the program again and takes the
// handlers from the same call of `run`.

/** `PARENT:ORDINAL`. With the parent's id, so that a process which a handler starts is not a worker too. */
export const ROLE_VARIABLE = "STDLIB_HTTP_WORKER";

/** Shared by the copies of this library that the packages of one program carry. */
const RUNS = Symbol.for("@stdlib/http.runs");

/** The folder that the program started in, as far as can be told: it may move before it calls `run`. */
export const START_DIR: string = process.cwd();

/** Counts the calls of `run`. */
export function claimRun(): number {
  const shared = globalThis as { [RUNS]?: number };
  shared[RUNS] = (shared[RUNS] ?? 0) + 1;
  return shared[RUNS];
}

/** In a worker, the call of `run` that it works for. */
export function workerRole(): number | undefined {
  const [parent, ordinal] = process.env[ROLE_VARIABLE]?.split(":") ?? [];
  return process.send && Number(parent) === process.ppid ? Number(ordinal) : undefined;
}

/** The script with which Node starts this program again. Under `pkg run`, argv names a source file instead. */
export function launcher(): string | undefined {
  return (
    (process as unknown as Record<symbol, string | undefined>)[Symbol.for("pkg.launcher")] ?? process.argv[1]
  );
}
