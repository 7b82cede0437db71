// For the tests of the front ends.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

/** Lets a test indent its source. */
export function dedent(text) {
  const indent = /^\n( *)/.exec(text)?.[1] ?? "";
  return indent ? text.slice(1).replace(new RegExp(`^${indent}`, "gm"), "") : text;
}

/** The text of a module that gives the exports of one which the test has loaded from source. */
export function reexporting(name, module) {
  globalThis.loadedByTests = { ...globalThis.loadedByTests, [name]: module };
  return `export const { ${Object.keys(module)} } = globalThis.loadedByTests["${name}"];`;
}

/** Writes `[file name, code]` pairs to a temporary folder, and gives the exports of `main.mjs`. */
export async function importMain(modules) {
  const root = fs.mkdtempSync(path.join(os.tmpdir(), "pkg-compiled-"));
  // Vitest leaves what is under node_modules to Node, which runs the output as it is.
  const dir = path.join(root, "node_modules");
  try {
    fs.mkdirSync(dir);
    for (const [name, code] of modules) fs.writeFileSync(path.join(dir, name), code);
    return await import(path.join(dir, "main.mjs"));
  } finally {
    fs.rmSync(root, { recursive: true });
  }
}
