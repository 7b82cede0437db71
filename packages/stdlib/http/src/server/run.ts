import { failure, type HttpError, type Result } from "../result.ts";
import type { Pool } from "../workers/pool.ts";
import { claimRun, workerRole } from "../workers/role.ts";
import { listen } from "./listen.ts";
import type { RunOptions } from "./model.ts";
import type { Responder } from "./outgoing.ts";

const MAX_WORKERS = 256;
/** How long the program may go on after its last server has stopped. It was told to end, after all. */
const CLEAN_UP_MS = 5000;

const HINTS: Readonly<Record<string, string>> = {
  "port-in-use": "stop the program that has it, or use another port; port 0 takes a free one",
  "permission-denied": "use a port from 1024 up",
};

let running = 0;

export async function run(respond: Responder, port: number, options: RunOptions): Promise<void> {
  const ordinal = claimRun();
  const role = workerRole();
  if (role !== undefined) {
    if (role === ordinal) (await import("../workers/worker.ts")).work(respond);
    // What follows `run` belongs to the first process, as do the program's other servers.
    return new Promise(() => {});
  }
  const pool = orExit(await startPool(options.workers ?? undefined, ordinal));
  const listener = orExit(await listen(pool?.respond ?? respond, port, options));
  running++;
  await new Promise<void>((resolve) => {
    // A supervisor may send SIGTERM both directly and through a parent; a second Ctrl-C does mean now.
    process.on("SIGTERM", () => resolve()).once("SIGINT", () => resolve());
    if (port === 0) process.stderr.write(`listening on ${listener.port}\n`);
  });
  await listener.close();
  await pool?.stop();
  if (--running === 0) setTimeout(() => process.exit(), CLEAN_UP_MS).unref();
}

async function startPool(
  size: number | undefined,
  ordinal: number,
): Promise<Result<Pool | undefined, HttpError>> {
  if (size === undefined) return { ok: true, value: undefined };
  if (!Number.isInteger(size) || size < 1 || size > MAX_WORKERS) {
    return failure("invalid-option", `workers must be a whole number from 1 to ${MAX_WORKERS}, not ${size}`);
  }
  const pool = new (await import("../workers/pool.ts")).Pool(ordinal);
  const started = await pool.start(size);
  return started.ok ? { ok: true, value: pool } : started;
}

function orExit<T>(result: Result<T, HttpError>): T {
  if (result.ok) return result.value;
  const { kind, message } = result.error;
  process.stderr.write(`error[${kind}]: ${message}\n${HINTS[kind] ? `hint: ${HINTS[kind]}\n` : ""}`);
  process.exit(1);
}
