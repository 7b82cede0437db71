import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { errorCode, isMissing } from "./system-errors.ts";

const HEARTBEAT_MS = 2000;
/** For a holder on another machine or in another container, of whom only the heartbeat can be seen. */
const FOREIGN_EXPIRY_MS = 20_000;
/** For a holder whose process id is in use here, which by now may be another program's. */
const LOCAL_EXPIRY_MS = 5 * 60_000;
const TICKET = /^(shared|exclusive)\.([\w-]+)\.(\d+)\.\w+$/;

export type Access = "shared" | "exclusive";

export interface WaitOptions {
  /** Called once, when it turns out that another process is in the way. */
  readonly onWait?: (() => void) | undefined;
  readonly signal?: AbortSignal | undefined;
}

export interface Ticket {
  release(): void;
}

/**
 * Takes a lock that survives a kill. Each contender leaves a file with a name of its own, then looks for
 * others, and withdraws if it finds one that is alive. A dead holder's file is removed by that name,
 * so two processes that break the same lock cannot remove each other's.
 */
export async function takeTicket(dir: string, access: Access, options: WaitOptions = {}): Promise<Ticket> {
  const space = processSpace();
  const own = `${access}.${space}.${process.pid}.${Math.random().toString(36).slice(2)}`;
  const file = path.join(dir, own);
  const blocks = (name: string): boolean =>
    name !== own &&
    !(access === "shared" && name.startsWith("shared.")) &&
    isHeld(path.join(dir, name), space);

  for (let attempt = 0; ; attempt++) {
    options.signal?.throwIfAborted();
    if (!create(file)) continue;
    if (!fs.readdirSync(dir).some(blocks)) break;
    fs.rmSync(file, { force: true });
    if (attempt === 3) options.onWait?.();
    await new Promise((resolve) => setTimeout(resolve, 20 + Math.random() * 100));
  }
  const heartbeat = setInterval(
    () => fs.utimes(file, new Date(), new Date(), () => {}),
    HEARTBEAT_MS,
  ).unref();
  return {
    release() {
      clearInterval(heartbeat);
      try {
        fs.unlinkSync(file);
      } catch {
        // Whatever is left expires with this process.
      }
    },
  };
}

/** False where the last holder removed the folder in between. */
function create(file: string): boolean {
  const dir = path.dirname(file);
  try {
    fs.mkdirSync(dir, { recursive: true });
    fs.writeFileSync(file, "");
    return true;
  } catch (error) {
    if (errorCode(error) === "ENOENT" && !liesUnderBrokenLink(dir)) return false;
    throw error;
  }
}

function liesUnderBrokenLink(dir: string): boolean {
  if (fs.existsSync(dir)) return false;
  const isLink = fs.lstatSync(dir, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink || dir === path.dirname(dir) || liesUnderBrokenLink(path.dirname(dir));
}

/** Names the set of processes among which a process id means something. */
function processSpace(): string {
  let namespace = "";
  try {
    const boot = fs.readFileSync("/proc/sys/kernel/random/boot_id", "utf8").slice(0, 8);
    namespace = boot + fs.readlinkSync("/proc/self/ns/pid");
  } catch {
    // Only Linux has containers that share a host's name but not its process ids.
  }
  return `${os.hostname().slice(0, 64)}-${namespace}`.replace(/[^\w-]/g, "");
}

function isHeld(file: string, ownSpace: string): boolean {
  const [, , space, pid] = TICKET.exec(path.basename(file)) ?? [];
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  if (!stats || pid === undefined) return false;
  const age = Math.abs(Date.now() - stats.mtimeMs);
  const held = space === ownSpace ? age < LOCAL_EXPIRY_MS && isRunning(Number(pid)) : age < FOREIGN_EXPIRY_MS;
  if (!held) fs.rmSync(file, { force: true });
  return held;
}

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === "EPERM";
  }
  try {
    // A killed process that nobody has waited for still answers signals.
    return !/\) Z [^)]*$/.test(fs.readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch (error) {
    return isMissing(error);
  }
}
