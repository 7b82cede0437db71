// One Python process, and the supervisor that bridge/pkg_bridge/supervisor.py puts over it.
import fs from "node:fs";
import type { Socket } from "node:net";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { Pipe } from "./pipe.ts";
import type { Policy } from "./policy.ts";
import { Fault } from "./result.ts";

export interface Launch {
  readonly interpreter: string;
  readonly cwd: string;
  readonly env: NodeJS.ProcessEnv;
  readonly policy: Policy;
}

/** What the supervisor says last. */
interface Fate {
  readonly limit?: "time" | "memory";
  readonly code?: number;
  readonly signal?: string;
}

const STANDARD_ERROR = 2;
const running = new Set<Child>();

function stopAll(): void {
  for (const child of running) child.stop();
}

export class Child {
  readonly policy: Policy;
  readonly #interpreter: string;
  readonly #channel: Pipe;
  readonly #lifeline: Pipe;
  readonly #clock: number;
  readonly #call = new Uint32Array(1);
  #calls = 0;

  constructor({ interpreter, cwd, env, policy }: Launch) {
    this.policy = policy;
    this.#interpreter = interpreter;
    this.#clock = policy.maxWallTimeSeconds === undefined ? fs.openSync(os.devNull, "r") : openClock();
    const script = fileURLToPath(new URL("bridge/start.py", import.meta.url));
    const { spawn } = process.getBuiltinModule("node:child_process");
    const child = spawn(interpreter, ["-B", "-u", script, JSON.stringify(policy)], {
      cwd,
      env,
      // Python's prints stay out of both the channel and the program's data.
      stdio: ["ignore", STANDARD_ERROR, STANDARD_ERROR, "pipe", "pipe", this.#clock],
      // Ctrl-C ends this process, which the supervisor has to outlive for a moment.
      detached: true,
    });
    child.on("error", () => {}).unref();
    if (child.pid === undefined) {
      fs.closeSync(this.#clock);
      throw new Fault("no-python", `${interpreter} cannot be started`);
    }
    this.#channel = new Pipe(child.stdio[3] as Socket);
    this.#lifeline = new Pipe(child.stdio[4] as Socket);
    if (running.size === 0) process.on("exit", stopAll);
    running.add(this);
  }

  get isRunning(): boolean {
    return running.has(this);
  }

  /** The next answer, as JSON. */
  receive(): unknown {
    const line = this.#channel.readLine();
    if (line === undefined) throw this.#explain(this.#finish());
    try {
      return JSON.parse(line);
    } catch {
      this.stop();
      throw new Fault("crashed", "Python code wrote to the bridge's own file descriptor");
    }
  }

  exchange(request: string): unknown {
    this.#setClock(++this.#calls);
    this.#channel.write(request);
    const answer = this.receive();
    this.#setClock(0);
    return answer;
  }

  /** Lets Python flush its files, and waits until it has gone. */
  stop(): void {
    if (!this.isRunning) return;
    this.#lifeline.write("q");
    this.#channel.write("\n");
    this.#finish();
  }

  #setClock(call: number): void {
    if (this.policy.maxWallTimeSeconds === undefined) return;
    this.#call[0] = call;
    fs.writeSync(this.#clock, this.#call, 0, this.#call.byteLength, 0);
  }

  #finish(): Fate | undefined {
    // In case the worker has closed the channel and lives on.
    this.#lifeline.write("q");
    const line = this.#lifeline.readLine();
    this.#channel.close();
    this.#lifeline.close();
    fs.closeSync(this.#clock);
    running.delete(this);
    if (running.size === 0) process.off("exit", stopAll);
    return line === undefined ? undefined : JSON.parse(line);
  }

  #explain(fate: Fate | undefined): Fault {
    const { maxWallTimeSeconds, maxMemoryMb } = this.policy;
    if (fate?.limit === "time") {
      return new Fault("time-limit", `the Python call ran past its time limit of ${maxWallTimeSeconds} s`);
    }
    if (fate?.limit === "memory") return memoryFault(maxMemoryMb);
    if (fate === undefined && this.#calls === 0) {
      return new Fault("no-python", `${this.#interpreter} did not start as Python 3.8 or later`);
    }
    const ending = fate?.code === undefined ? "it stopped answering" : `it exited with code ${fate.code}`;
    const cause = fate?.signal ? `it was killed by ${fate.signal}` : ending;
    return new Fault("crashed", `the Python interpreter crashed: ${cause}`);
  }
}

export function memoryFault(maxMemoryMb: number | undefined): Fault {
  return new Fault("memory-limit", `Python needed more than its memory limit of ${maxMemoryMb} MB`);
}

/** A file with no name, which only this process and the supervisor hold. */
function openClock(): number {
  const file = path.join(
    os.tmpdir(),
    `pkg-python-clock-${process.pid}-${Math.random().toString(36).slice(2)}`,
  );
  try {
    const descriptor = fs.openSync(file, "wx+", 0o600);
    fs.unlinkSync(file);
    return descriptor;
  } catch {
    throw new Fault(
      "crashed",
      `Python's time limit needs a file in ${os.tmpdir()}, so set TMPDIR to a writable folder`,
    );
  }
}
