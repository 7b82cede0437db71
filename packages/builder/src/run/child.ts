import { type ChildProcess, type StdioOptions, spawn } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import type { Stream } from "../host.ts";

const GRACE_MS = 3000;
/** Something that a command left running in the background may hold its output open for ever. */
const DRAIN_MS = 500;
const IS_WINDOWS = process.platform === "win32";

export interface ChildRequest {
  readonly argv: readonly string[];
  /** On Windows, `argv` is already quoted for cmd.exe. */
  readonly verbatim?: boolean;
  readonly cwd: string;
  readonly env: NodeJS.ProcessEnv;
  /** Its reason is the signal to send. */
  readonly signal: AbortSignal;
  /** Without this, the child gets the standard streams of this process. */
  readonly onOutput: ((stream: Stream, data: Buffer) => void) | undefined;
  /** Some servers stop when their input ends. */
  readonly holdInput: boolean;
  /** Keep it in this process's group, where the terminal can talk to it. */
  readonly sharesTerminal: boolean;
}

/** Gives the exit code, which for a death by signal is the shell's: 128 and the signal's number. */
export function runChild(request: ChildRequest): Promise<number> {
  const { argv, cwd, env, signal, onOutput, sharesTerminal } = request;
  const stdio: StdioOptions = onOutput ? [request.holdInput ? "pipe" : "ignore", "pipe", "pipe"] : "inherit";
  // In a group of its own, it can be stopped with everything that it started.
  const detached = !sharesTerminal && !IS_WINDOWS;
  const options = { cwd, env, stdio, detached, windowsVerbatimArguments: request.verbatim };
  const child = spawn(argv[0] ?? "", argv.slice(1), options);
  for (const stream of ["stdout", "stderr"] as const)
    child[stream]?.on("data", (data) => onOutput?.(stream, data));

  let stopping: Promise<void> | undefined;
  const onAbort = (): void => {
    stopping = stop(child, signal.reason === "SIGINT" ? "SIGINT" : "SIGTERM", detached);
  };
  signal.addEventListener("abort", onAbort);
  return new Promise<number>((resolve, reject) => {
    child.on("error", reject);
    child.on("exit", () => setTimeout(() => release(child), DRAIN_MS).unref());
    child.on("close", (code, killedBy) => resolve(code ?? 128 + os.constants.signals[killedBy ?? "SIGTERM"]));
  }).finally(() => {
    signal.removeEventListener("abort", onAbort);
    return stopping;
  });
}

function release(child: ChildProcess): void {
  for (const stream of child.stdio) stream?.destroy();
}

async function stop(child: ChildProcess, signal: NodeJS.Signals, ownsGroup: boolean): Promise<void> {
  const { pid } = child;
  if (pid === undefined) return;
  if (IS_WINDOWS) {
    spawn("taskkill", ["/pid", String(pid), "/t", "/f"], { stdio: "ignore" }).on("error", () => child.kill());
    return;
  }
  if (!ownsGroup) {
    // The terminal sends Ctrl-C to the whole group itself.
    if (signal !== "SIGINT") child.kill(signal);
    return;
  }
  signalGroup(pid, signal);
  const deadline = Date.now() + GRACE_MS;
  while (isGroupAlive(pid) && Date.now() < deadline) {
    await new Promise((resolve) => setTimeout(resolve, 20));
    // A shell starts background jobs with Ctrl-C ignored.
    const hasExited = child.exitCode !== null || child.signalCode !== null;
    if (hasExited && signal === "SIGINT" && Date.now() > deadline - GRACE_MS / 2) signalGroup(pid, "SIGTERM");
  }
  signalGroup(pid, "SIGKILL");
}

/** In a container, a process that has ended may stay listed for long, since nothing waits for orphans. */
function isGroupAlive(pid: number): boolean {
  if (!signalGroup(pid, 0)) return false;
  if (!fs.existsSync("/proc/self/stat")) return true;
  const isAliveInGroup = (name: string): boolean => {
    try {
      const stat = fs.readFileSync(`/proc/${name}/stat`, "utf8");
      const [state, , group] = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
      return state !== "Z" && group === String(pid);
    } catch {
      return false;
    }
  };
  return fs.readdirSync("/proc").some((name) => /^\d+$/.test(name) && isAliveInGroup(name));
}

function signalGroup(pid: number, signal: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(-pid, signal);
  } catch {
    return false;
  }
}
