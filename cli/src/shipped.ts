import fs from "node:fs";
import path from "node:path";

// The bundler fills this in.
declare const PKG_VERSION: string;

export const VERSION: string = PKG_VERSION;

/** A file of cli/dist. `NAME.cjs` there is the bundle of `cli/src/entries/NAME.ts`. */
export function shippedPath(...segments: readonly string[]): string {
  return path.join(import.meta.dirname, ...segments);
}

/** Holds `http/` and its siblings, each a whole package with its package.json. */
export const STDLIB_DIR: string = shippedPath("stdlib");

/** Holds the run-time support of compiled code, a module a file. */
export const RUNTIME_DIR: string = shippedPath("runtime");

/** Differs between any two builds of pkg that could compile differently. */
export function buildId(): string {
  const file = shippedPath("build-id");
  // The standard library is compiled, with no cache, before the build has an id.
  return fs.existsSync(file) ? fs.readFileSync(file, "utf8") : VERSION;
}
