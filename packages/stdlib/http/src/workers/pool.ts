// The first process keeps every connection and gives each request to a worker that is free. Sharing out
// connections instead, as node:cluster does, leaves those of a busy worker waiting behind its slow handler.
import { type ChildProcess, fork } from "node:child_process";
import { failure, type HttpError, type Result } from "../result.ts";
import { logFailure } from "../server/log.ts";
import type { Request } from "../server/model.ts";
import { type Chunk, internalError, type Outgoing, type Responder } from "../server/outgoing.ts";
import type { Order, Report } from "./messages.ts";
import { launcher, ROLE_VARIABLE, START_DIR } from "./role.ts";

const RESTART_DELAY_MS = 1000;
const EXIT_WAIT_MS = 1000;

interface Worker {
  readonly child: ChildProcess;
  /** Who waits for the next report on each request. */
  readonly expected: Map<number, (report: Report) => void>;
  /** The request whose handler may be keeping the worker's thread. */
  busyWith: number | undefined;
  ready: boolean;
}

export class Pool {
  readonly #ordinal: number;
  readonly #workers = new Set<Worker>();
  readonly #queue: ((worker: Worker) => void)[] = [];
  #lastId = 0;
  #stopping = false;

  constructor(ordinal: number) {
    this.#ordinal = ordinal;
  }

  async start(size: number): Promise<Result<void, HttpError>> {
    if (!launcher()) return failure("workers", "workers need a program that was started from a file");
    const started = await Promise.all(Array.from({ length: size }, () => this.#spawn()));
    if (started.every(Boolean)) return { ok: true, value: undefined };
    await this.stop();
    return failure("workers", "a worker ended before it reached run: each starts the program anew");
  }

  readonly respond: Responder = (request) =>
    new Promise((resolve) => {
      this.#queue.push((worker) => resolve(this.#delegate(worker, request)));
      this.#dispatch();
    });

  async stop(): Promise<void> {
    this.#stopping = true;
    const endings = [...this.#workers].map(async ({ child }) => {
      const stuck = setTimeout(() => child.kill("SIGKILL"), EXIT_WAIT_MS);
      if (child.connected) child.disconnect();
      await new Promise((resolve) => child.once("exit", resolve));
      clearTimeout(stuck);
    });
    await Promise.all(endings);
  }

  /** Says whether the worker got as far as `run`. */
  #spawn(): Promise<boolean> {
    const child = fork(launcher() ?? "", process.argv.slice(2), {
      cwd: START_DIR,
      env: { ...process.env, [ROLE_VARIABLE]: `${process.pid}:${this.#ordinal}` },
      stdio: ["ignore", "inherit", "inherit", "ipc"],
      serialization: "advanced",
    });
    const worker: Worker = { child, expected: new Map(), busyWith: undefined, ready: false };
    this.#workers.add(worker);
    return new Promise((resolve) => {
      const ended = (reason: string): void => {
        if (this.#workers.delete(worker)) this.#bury(worker, reason);
        resolve(false);
      };
      child.on("error", (error) => ended(error.message));
      child.on("exit", (code, signal) => ended(signal ?? `exit code ${code}`));
      child.on("message", (report: Report) => {
        this.#receive(worker, report);
        if (worker.ready) resolve(true);
      });
    });
  }

  #receive(worker: Worker, report: Report): void {
    if (report.type === "ready") worker.ready = true;
    else {
      if (worker.busyWith === report.id) worker.busyWith = undefined;
      if (report.type !== "waiting") worker.expected.get(report.id)?.(report);
    }
    this.#dispatch();
  }

  #bury(worker: Worker, reason: string): void {
    const message = `its worker ended (${reason})`;
    for (const [id, deliver] of worker.expected) deliver({ type: "failed", id, message });
    if (!worker.ready || this.#stopping) return;
    process.stderr.write(`a worker ended (${reason}); starting another\n`);
    this.#replace();
  }

  async #replace(): Promise<void> {
    while (!this.#stopping && !(await this.#spawn())) {
      await new Promise((resolve) => setTimeout(resolve, RESTART_DELAY_MS).unref());
    }
  }

  #dispatch(): void {
    while (this.#queue.length > 0) {
      const [worker] = [...this.#workers]
        .filter(({ ready, busyWith }) => ready && busyWith === undefined)
        .sort((a, b) => a.expected.size - b.expected.size);
      if (!worker) return;
      this.#queue.shift()?.(worker);
    }
  }

  async #delegate(worker: Worker, request: Request): Promise<Outgoing> {
    const id = ++this.#lastId;
    worker.busyWith = id;
    const report = await ask(worker, { type: "request", id, request });
    if (report.type === "reply") return { ...report.head, body: report.body ?? pullBody(worker, id) };
    logFailure(request, report);
    return internalError();
  }
}

function ask(worker: Worker, order: Order): Promise<Report> {
  return new Promise((resolve) => {
    const deliver = (report: Report): void => {
      worker.expected.delete(order.id);
      resolve(report);
    };
    worker.expected.set(order.id, deliver);
    worker.child.send(order, (error) => {
      if (error) deliver({ type: "failed", id: order.id, message: "its worker ended" });
    });
  });
}

async function* pullBody(worker: Worker, id: number): AsyncIterable<Chunk> {
  try {
    for (;;) {
      const report = await ask(worker, { type: "pull", id });
      if (report.type === "failed") throw report;
      if (report.type !== "piece" || report.piece === undefined) return;
      yield report.piece;
    }
  } finally {
    ask(worker, { type: "cancel", id });
  }
}
