import path from "node:path";
import { isFile } from "@pkg/files";
import picomatch from "picomatch";
import { isToolFolder, walkFiles } from "./walk.ts";

const SPECIAL = /[*?[\]{}()]/;

type Matcher = (file: string) => boolean;

const matchers = new Map<string, Matcher>();

/** Globs as turbo reads them: `!` excludes, and a folder stands for all that it holds. */
export class Globs {
  readonly #included: readonly string[];
  readonly #excluded: readonly string[];

  constructor(globs: readonly string[]) {
    this.#included = globs.filter((glob) => !glob.startsWith("!")).map(normalize);
    this.#excluded = globs.filter((glob) => glob.startsWith("!")).map((glob) => normalize(glob.slice(1)));
  }

  /** The part of each including glob that comes before its first wildcard. */
  get bases(): string[] {
    return [...new Set(this.#included.map(baseOf))];
  }

  includes(file: string): boolean {
    return this.#included.some((glob) => matcherFor(glob)(file));
  }

  excludes(file: string): boolean {
    return this.#excluded.some((glob) => matcherFor(glob)(file));
  }

  matches(file: string): boolean {
    return this.includes(file) && !this.excludes(file);
  }

  /** Whether a folder is named with all that it holds. */
  coversFolder(folder: string): boolean {
    return this.#included.some((glob) => glob === folder || glob === `${folder}/**`);
  }

  /** The matching files, from `dir`. `outputs` lists links as they are, and looks inside node_modules. */
  list(dir: string, kind: "inputs" | "outputs"): string[] {
    const keepLinks = kind === "outputs";
    const found = this.#included.flatMap((glob) => {
      const from = baseOf(glob);
      if (isFile(path.join(dir, from))) return [from];
      const depth = glob === from || glob.includes("**") ? Number.POSITIVE_INFINITY : glob.split("/").length;
      const isOutputFolder = keepLinks && from !== "" && !from.endsWith("..");
      const enter = (folder: string, name: string): boolean =>
        (isOutputFolder || !isToolFolder(name)) &&
        !this.excludes(folder) &&
        (folder.split("/").length < depth || matcherFor(glob)(folder));
      return walkFiles(dir, { from, enter, keepLinks });
    });
    return [...new Set(found)].filter((file) => this.matches(file));
  }
}

function normalize(glob: string): string {
  const normal = path.posix.normalize(glob).replace(/\/$/, "");
  return normal === "." ? "**" : normal;
}

function baseOf(glob: string): string {
  const parts = glob.split("/");
  const first = parts.findIndex((part) => SPECIAL.test(part));
  return first < 0 ? glob : parts.slice(0, first).join("/");
}

function matcherFor(glob: string): Matcher {
  let matcher = matchers.get(glob);
  if (!matcher) {
    // Most globs only name a file or a folder, which is quicker to compare than to compile.
    const plain = glob.replace(/\/\*\*$/, "");
    const literal: Matcher = (file) => file === plain || file.startsWith(`${plain}/`);
    const pattern = SPECIAL.test(plain) ? picomatch([glob, `${glob}/**`], { dot: true }) : undefined;
    matcher = (file) => literal(file) || (pattern?.(file) ?? false);
    matchers.set(glob, matcher);
  }
  return matcher;
}
