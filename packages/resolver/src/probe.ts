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
  readonly #names = new Map<string, ReadonlySet<string>>();
  readonly #onLook: (file: string) => void;

  constructor(onLook: (file: string) => void) {
    this.#onLook = onLook;
  }

  isFile(file: string): boolean {
    const known = this.#isFile.get(file);
    if (known !== undefined) return known;
    this.#onLook(file);
    const found = isFile(file) && !this.#hasOtherCase(file);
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

  /** A disk that ignores case finds `Cart.tya` as `cart.tya`, and the import would mean something else elsewhere. */
  #hasOtherCase(file: string): boolean {
    const { dir, base } = path.parse(file);
    const names = this.#names.get(dir) ?? namesIn(dir);
    this.#names.set(dir, names);
    return !names.has(base) && [...names].some((name) => name.toLowerCase() === base.toLowerCase());
  }
}

function namesIn(dir: string): ReadonlySet<string> {
  try {
    return new Set(fs.readdirSync(dir));
  } catch {
    // A folder may let its files be read without letting them be listed.
    return new Set();
  }
}
