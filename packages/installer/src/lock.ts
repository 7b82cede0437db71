import path from "node:path";
import { errorCode } from "@pkg/files";
import { type Ticket, takeTicket, type WaitOptions } from "@pkg/files/tickets";
import { removeIfEmpty } from "./folders.ts";
import { isInsideInstall, packagesDir } from "./layout/places.ts";
import { registerProject } from "./store/projects.ts";

/** Runs `work` while no other process installs in the project. */
export async function withProjectLock<T>(
  root: string,
  work: () => Promise<T>,
  options: WaitOptions = {},
): Promise<T> {
  // The install that started this script holds the lock, and is waiting for the script.
  if (isInsideInstall(root)) return work();
  const dir = path.join(packagesDir(root), ".lock");
  const ticket = await takeTicket(dir, "exclusive", options);
  try {
    return await work();
  } finally {
    ticket.release();
    // A first install that failed leaves no trace.
    if (removeIfEmpty(dir) && removeIfEmpty(packagesDir(root)))
      removeIfEmpty(path.join(root, "node_modules"));
  }
}

/** Runs `work` while no install uses the store. */
export async function withStoreLock<T>(store: string, work: () => T, options: WaitOptions = {}): Promise<T> {
  const ticket = await takeTicket(path.join(store, "lock"), "exclusive", options);
  try {
    return work();
  } finally {
    ticket.release();
  }
}

/** Keeps pruning away from the store while a project installs, and from its packages afterwards. */
export async function enterStore(store: string, root: string): Promise<Ticket | undefined> {
  try {
    const ticket = await takeTicket(path.join(store, "lock"), "shared");
    registerProject(store, root);
    return ticket;
  } catch (error) {
    // A store that can only be read still serves what it holds.
    if (errorCode(error) === "EROFS" || errorCode(error) === "EACCES") return undefined;
    throw error;
  }
}
