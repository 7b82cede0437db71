import { Child, memoryFault } from "./child.ts";
import { type Home, isInstalled, programHome, withLocalChoices } from "./home.ts";
import { environmentOf, findInterpreter } from "./interpreter.ts";
import { checkGaps, type Gaps, makeWritableFolders, policyOf } from "./policy.ts";
import { Fault } from "./result.ts";
import type { Wire } from "./wire.ts";

type Failure =
  | { kind: "mismatch" | "not-found" | "module-not-found"; message: string }
  | { kind: "exception" | "out-of-memory"; type: string; message: string; traceback: string };

type Answer<T> = [ok: true, value: T] | [ok: false, failure: Failure];

/** One package's Python. It starts with the first request, and again after it has been ended. */
export class Session {
  /** Absent for code that pkg did not compile, which counts as the program's. */
  readonly home: Home | undefined;
  #child: Child | undefined;
  #hasWarned = false;

  constructor(home: Home | undefined) {
    this.home = home;
  }

  request(line: string): Wire {
    const child = this.#child?.isRunning ? this.#child : this.#start();
    const [ok, value] = child.exchange(line) as Answer<Wire>;
    if (ok) return value;
    if (!("traceback" in value)) {
      const path = value.kind === "mismatch" ? /^(?:args|keywords)\S*(?=: )/.exec(value.message)?.[0] : "";
      throw new Fault(value.kind, value.message, { path: path ?? "args" });
    }
    const { kind, type, message, traceback } = value;
    const { maxMemoryMb } = child.policy;
    if (kind === "out-of-memory" && maxMemoryMb !== undefined) {
      // Its modules may still hold the memory, and the next call must have room.
      child.stop();
      throw new Fault("memory-limit", memoryFault(maxMemoryMb).error.message, { type, traceback });
    }
    throw new Fault("exception", message ? `${type}: ${message}` : type, { type, traceback });
  }

  #start(): Child {
    if (process.platform === "win32") {
      throw new Fault("no-python", "calling Python needs Linux or macOS; on Windows, run pkg under WSL");
    }
    const started = programHome(this.home);
    const caller = this.home ?? started;
    const program = started.root === caller.root ? caller : started;
    const chooser = withLocalChoices(program, caller);
    const interpreter = findInterpreter(chooser);
    for (const home of isInstalled(caller) ? [program] : [program, caller]) makeWritableFolders(home);
    const policy = policyOf(caller, program);
    const env = environmentOf(chooser, policy.maxMemoryMb);
    const child = new Child({ interpreter, cwd: caller.root, env, policy });
    try {
      const [, gaps] = child.receive() as [true, Gaps];
      this.#warnOnce(checkGaps(gaps, caller, program));
    } catch (fault) {
      child.stop();
      throw fault;
    }
    this.#child = child;
    return child;
  }

  #warnOnce(messages: readonly string[]): void {
    if (this.#hasWarned) return;
    this.#hasWarned = true;
    for (const message of messages) process.stderr.write(`warning[python-sandbox]: ${message}\n`);
  }
}
