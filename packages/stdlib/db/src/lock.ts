// Node cannot take the operating system's file locks, so a lock is a folder. A contender puts its name in the
// folder and then lists it, and has the lock if it is alone; of two at once, at least one sees the other. The
// name of a process that has died is removed, which cannot disturb a live one.
import fs from "node:fs";
import path from "node:path";
import { hasDied, ownName } from "./owner.ts";

const LONGEST_PAUSE_MS = 4;

/** The locks of this thread, and whether each has a folder. */
const held = new Map<string, boolean>();
const sleeper = new Int32Array(new SharedArrayBuffer(4));

/** Of the current call into SQLite, which passes neither along. */
export const waiting: { limitMs: number; gaveUp: boolean } = { limitMs: 0, gaveUp: false };

export function acquireLock(lock: string): boolean {
  waiting.gaveUp = !waitFor(lock);
  return !waiting.gaveUp;
}

function waitFor(lock: string): boolean {
  // Another connection of this thread cannot finish while this one waits.
  if (held.has(lock)) return false;
  const deadline = performance.now() + waiting.limitMs;
  try {
    while (!contend(lock)) {
      if (performance.now() >= deadline) return false;
      Atomics.wait(sleeper, 0, 0, Math.random() * LONGEST_PAUSE_MS);
    }
    held.set(lock, true);
  } catch (error) {
    // Where no folder can be made, no journal can either, so this connection only ever reads.
    const { syscall, code = "" } = error as NodeJS.ErrnoException;
    if (syscall !== "mkdir" || !["EROFS", "EACCES"].includes(code)) throw error;
    held.set(lock, false);
  }
  return true;
}

export function releaseLock(lock: string): void {
  if (held.get(lock)) withdraw(lock);
  held.delete(lock);
}

function contend(lock: string): boolean {
  const isNew = tolerate(["EEXIST"], () => fs.mkdirSync(lock));
  // Looking first keeps those who wait from getting in one another's way.
  if (!isNew && hasRivals(lock)) return false;
  // Its last holder may have removed the folder just now.
  const entered = tolerate(["ENOENT"], () => fs.closeSync(fs.openSync(path.join(lock, ownName()), "w")));
  if (!entered) return contend(lock);
  if (!hasRivals(lock)) return true;
  withdraw(lock);
  return false;
}

function hasRivals(lock: string): boolean {
  const names: string[] = [];
  tolerate(["ENOENT"], () => names.push(...fs.readdirSync(lock)));
  const others = names.filter((name) => name !== ownName() && !name.startsWith("."));
  const dead = others.map((name) => path.join(lock, name)).filter(hasDied);
  for (const entry of dead) fs.rmSync(entry, { force: true });
  return dead.length < others.length;
}

function withdraw(lock: string): void {
  tolerate(["ENOENT"], () => fs.unlinkSync(path.join(lock, ownName())));
  tolerate(["ENOENT", "ENOTEMPTY", "EEXIST", "EBUSY", "EPERM"], () => fs.rmdirSync(lock));
}

/** Says whether `action` succeeded. */
function tolerate(codes: readonly string[], action: () => void): boolean {
  try {
    action();
    return true;
  } catch (error) {
    if (codes.includes((error as NodeJS.ErrnoException).code ?? "")) return false;
    throw error;
  }
}
