import fs from "node:fs";
import path from "node:path";
import type { DecodedFile } from "@pkg/diagnostics";
import { isDirectory, isFile, readTextFile } from "@pkg/files";

/**
 * The file system as one compilation sees it. Every path is noted before it is looked at, present or
 * not, since a file that appears later can change what an import means.
 */
export class Probe {
  readonly #isFile = new Map<string, boolean>();
  readonly #onLook: (file: string) => void;

  constructor(onLook: (file: string) => void) {
    this.#onLook = onLook;
  }

  isFile(file: string): boolean {
    const known = this.#isFile.get(file);
    if (known !== undefined) return known;
    this.#onLook(file);
    const found = isFile(file);
    this.#isFile.set(file, found);
    return found;
  }

  readText(file: string): DecodedFile | undefined {
    return this.isFile(file) ? readTextFile(file) : undefined;
  }

  /** Sorted names, those of folders ending in `/`. */
  list(dir: string): string[] | undefined {
    this.#onLook(dir);
    if (!isDirectory(dir)) return undefined;
    const names = fs.readdirSync(dir).sort();
    return names.map((name) => (isDirectory(path.join(dir, name)) ? `${name}/` : name));
  }

  readBytes(file: string): Uint8Array {
    this.isFile(file);
    return fs.readFileSync(file);
  }
}
