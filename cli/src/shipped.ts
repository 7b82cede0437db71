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

/** Differs between any two builds of pkg that could compile differently. */
export function buildId(): string {
  return fs.readFileSync(shippedPath("build-id"), "utf8");
}
