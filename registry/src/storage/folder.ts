import { randomUUID } from "node:crypto";
import fs from "node:fs/promises";
import path from "node:path";
import { isMissing } from "@pkg/files";
import { DAY } from "../units.ts";
import type { Storage, StoredObject } from "./storage.ts";

export class FolderStorage implements Storage {
  readonly #dir: string;
  readonly #incoming: string;

  /** `open` also readies the folder for writing. */
  constructor(dir: string) {
    this.#dir = dir;
    this.#incoming = path.join(dir, "incoming");
  }

  static async open(dir: string): Promise<FolderStorage> {
    const storage = new FolderStorage(dir);
    await fs.mkdir(storage.#incoming, { recursive: true });
    await storage.#removeAbandonedWrites();
    return storage;
  }

  async write(key: string, content: Uint8Array | Blob): Promise<void> {
    const file = path.join(this.#dir, key);
    const dir = path.dirname(file);
    const temporary = path.join(this.#incoming, randomUUID());
    const handle = await fs.open(temporary, "wx");
    try {
      await fs.writeFile(handle, content instanceof Blob ? content.stream() : content);
      await handle.sync();
      await handle.close();
      if (await fs.mkdir(dir, { recursive: true })) await this.#syncParentsOf(dir);
      await fs.rename(temporary, file);
    } catch (error) {
      await handle.close();
      await fs.rm(temporary, { force: true });
      throw error;
    }
    await syncFolder(dir);
  }

  async read(key: string): Promise<StoredObject | undefined> {
    try {
      const handle = await fs.open(path.join(this.#dir, key));
      const { size } = await handle.stat();
      // With `end`, the stream is spared a last read that finds nothing.
      return { size, stream: handle.createReadStream({ end: Math.max(0, size - 1) }) };
    } catch (error) {
      if (isMissing(error)) return undefined;
      throw error;
    }
  }

  remove(key: string): Promise<void> {
    return fs.rm(path.join(this.#dir, key), { force: true });
  }

  check(): Promise<void> {
    return fs.access(this.#incoming, fs.constants.W_OK);
  }

  async #syncParentsOf(dir: string): Promise<void> {
    for (let child = dir; child.length > this.#dir.length; child = path.dirname(child)) {
      await syncFolder(path.dirname(child));
    }
  }

  /** Only old ones: another process may be writing the rest. */
  async #removeAbandonedWrites(): Promise<void> {
    for (const name of await fs.readdir(this.#incoming)) {
      const file = path.join(this.#incoming, name);
      const stats = await fs.stat(file).catch(() => undefined);
      if (stats && Date.now() - stats.mtimeMs > DAY) await fs.rm(file, { force: true });
    }
  }
}

/** Makes a rename survive a power cut. Windows cannot open a folder, and journals renames itself. */
async function syncFolder(dir: string): Promise<void> {
  if (process.platform === "win32") return;
  const handle = await fs.open(dir);
  try {
    await handle.sync();
  } finally {
    await handle.close();
  }
}
