import fs from "node:fs";
import path from "node:path";
import { isMissing } from "@pkg/files";
import { isToolFolder, walkFiles } from "../keys/walk.ts";

/** An editor saves in several steps, and a checkout changes many files. */
const QUIET_MS = 60;
const POLL_MS = 250;

/**
 * Tells when anything may have changed. It watches folder by folder, since Node's recursive watcher
 * would go through node_modules, and polls where the system has no watchers left to give.
 */
export class FolderWatcher {
  readonly #watchers = new Map<string, fs.FSWatcher>();
  readonly #onChange: () => void;
  #quiet: NodeJS.Timeout | undefined;
  #poll: NodeJS.Timeout | undefined;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  /** Watches the folders under `trees`, and those that hold `files`. Folders made later need another call. */
  watch(trees: readonly string[], files: Iterable<string>): void {
    if (trees.length === 0) this.#poll ??= setInterval(this.#onChange, POLL_MS);
    const wanted = new Set([...trees, ...[...files].map((file) => path.dirname(file))]);
    for (const tree of trees) {
      const enter = (folder: string, name: string): boolean => {
        const isWanted = !isToolFolder(name) && (name !== "dist" || folder.includes("src/"));
        if (isWanted) wanted.add(path.join(tree, folder));
        return isWanted;
      };
      walkFiles(tree, { enter });
    }
    // A folder that was removed and made again is a new one to the system, so all are watched afresh.
    const old = [...this.#watchers.values()];
    this.#watchers.clear();
    for (const dir of wanted) this.#add(dir);
    for (const watcher of old) watcher.close();
  }

  close(): void {
    for (const watcher of this.#watchers.values()) watcher.close();
    clearTimeout(this.#quiet);
    clearInterval(this.#poll);
  }

  #add(dir: string): void {
    if (this.#poll) return;
    try {
      const watcher = fs.watch(dir, (_, name) => this.#notice(name));
      this.#watchers.set(
        dir,
        watcher.on("error", () => this.#notice(null)),
      );
    } catch (error) {
      if (!isMissing(error)) this.#poll = setInterval(this.#onChange, POLL_MS);
    }
  }

  /** The timer is not put back by later events, or a file that is written all the time would hide edits. */
  #notice(name: string | null): void {
    if (name !== null && isToolFolder(name)) return;
    this.#quiet ??= setTimeout(() => {
      this.#quiet = undefined;
      this.#onChange();
    }, QUIET_MS);
  }
}
