// The name under which a process holds a lock: `FORMAT_HOST_NAMESPACE_PID_STARTED_RANDOM`. Where it cannot be
// told that a holder has died, it counts as alive: waiting is safe, and two writers are not.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

const FORMAT = "1";
/** The clock may have been set since the machine started. */
const BOOT_MARGIN_MS = 10_000;

let own: string | undefined;

/** Linux alone tells these things; elsewhere they are empty. */
function orEmpty(read: () => string | undefined): string {
  try {
    return read() ?? "";
  } catch {
    return "";
  }
}

/** With the id, this tells a process from a later one that was given the same id. */
function startTime(pid: number | "self"): string {
  return orEmpty(() => {
    const status = fs.readFileSync(`/proc/${pid}/stat`, "latin1");
    const fields = status.slice(status.lastIndexOf(")") + 2).split(" ");
    return fields[0] === "Z" ? "zombie" : fields[19];
  });
}

export function ownName(): string {
  own ??= [
    FORMAT,
    os
      .hostname()
      .replace(/[^a-z\d.-]/gi, "-")
      .slice(0, 100),
    orEmpty(() => fs.readlinkSync("/proc/self/ns/pid").replace(/\D/g, "")),
    process.pid,
    startTime("self"),
    // Threads, and the copies of this package in one program, share all of the above.
    Math.random().toString(36).slice(2),
  ].join("_");
  return own;
}

export function hasDied(entry: string): boolean {
  const [format, host, namespace, pid, started] = path.basename(entry).split("_");
  const [, ownHost, ownNamespace] = ownName().split("_");
  if (format !== FORMAT || host !== ownHost) return false;
  const startedNow = namespace === ownNamespace ? startTime(Number(pid)) : "";
  if (startedNow !== "") return startedNow !== started;
  return (namespace === ownNamespace && !isRunning(Number(pid))) || predatesBoot(entry);
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== "ESRCH";
  }
}

function predatesBoot(entry: string): boolean {
  const takenAt = fs.statSync(entry, { throwIfNoEntry: false })?.mtimeMs ?? Number.POSITIVE_INFINITY;
  return takenAt < Date.now() - os.uptime() * 1000 - BOOT_MARGIN_MS;
}
