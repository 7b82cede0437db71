import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { errorCode, readCacheFile, statIfPresent } from "@pkg/files";

const POLL_MS = 50;
const HEARTBEAT_MS = 2000;
/** A holder elsewhere, or one whose process id was reused, is known to be gone only by its silence. */
const SILENCE_MS = 60_000;
const UNWRITTEN_MS = 2000;

interface Holder {
  readonly pid: number;
  readonly host: string;
}

export interface BuildLock {
  release(): void;
}

/** One process at a time builds a workspace. Gives `undefined` if the wait was interrupted. */
export async function lockBuilds(
  dir: string,
  signal: AbortSignal,
  onWait: () => void,
): Promise<BuildLock | undefined> {
  const file = path.join(dir, "lock");
  fs.mkdirSync(dir, { recursive: true });
  for (let waits = 0; !tryCreate(file); ) {
    if (signal.aborted) return undefined;
    if (isAbandoned(file)) {
      fs.rmSync(file, { force: true });
      continue;
    }
    if (waits++ === 0) onWait();
    await delay(POLL_MS);
  }
  const heartbeat = setInterval(
    () => fs.utimes(file, new Date(), new Date(), () => {}),
    HEARTBEAT_MS,
  ).unref();
  return {
    release() {
      clearInterval(heartbeat);
      fs.rmSync(file, { force: true });
    },
  };
}

function tryCreate(file: string): boolean {
  try {
    fs.writeFileSync(file, JSON.stringify({ pid: process.pid, host: os.hostname() } satisfies Holder), {
      flag: "wx",
    });
    return true;
  } catch (error) {
    if (errorCode(error) === "EEXIST") return false;
    throw error;
  }
}

function isAbandoned(file: string): boolean {
  const stats = statIfPresent(file);
  if (!stats) return false;
  const holder = readCacheFile(file) as Holder | undefined;
  const silence = Date.now() - stats.mtimeMs;
  if (!holder) return silence > UNWRITTEN_MS;
  return silence > SILENCE_MS || (holder.host === os.hostname() && !isRunning(holder.pid));
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === "EPERM";
  }
}
