import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setImmediate } from "node:timers/promises";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const open = new Set<string>();

/** Gives `use` a private folder, which is removed when it is done, or when a signal ends the process first. */
export async function withTemporaryFolder<Result>(
  prefix: string,
  use: (dir: string) => Promise<Result>,
): Promise<Result> {
  const dir = fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), prefix)));
  if (open.size === 0) for (const signal of SIGNALS) process.on(signal, removeAndEnd);
  open.add(dir);
  try {
    return await use(dir);
  } finally {
    remove(dir);
    // A signal that came during synchronous work is delivered when the loop next polls, and needs the listener then.
    await setImmediate();
    await setImmediate();
    open.delete(dir);
    if (open.size === 0) stopListening();
  }
}

function removeAndEnd(signal: NodeJS.Signals): void {
  // Another listener winds the work down, which leads to the ordinary removal.
  if (process.listenerCount(signal) > 1) return;
  try {
    for (const dir of open) remove(dir);
  } finally {
    stopListening();
    // Windows reports a closed console as SIGHUP, but cannot send one.
    process.kill(process.pid, process.platform === "win32" ? "SIGTERM" : signal);
  }
}

function stopListening(): void {
  for (const signal of SIGNALS) process.off(signal, removeAndEnd);
}

function remove(dir: string): void {
  fs.rmSync(dir, { recursive: true, force: true, maxRetries: 3 });
}
