import fs from "node:fs";
import { print } from "@pkg/compiler";
import { hasErrors, positionAt } from "@pkg/diagnostics";
import { importMain, reexporting } from "../../../compiler/test/support.ts";
import * as core from "../../../runtime/src/entries/cyrus.ts";
import * as foreign from "../../../runtime/src/entries/cyrus-foreign.ts";
import * as libc from "../../../runtime/src/entries/cyrus-libc.ts";
import { cyrus } from "../../src/index.ts";

const RUNTIME = { cyrus: core, "cyrus-foreign": foreign, "cyrus-libc": libc };

/**
 * Compiles `main` and what it imports. Takes its source, or modules by name: a Cyrus source, or
 * `{ interface, code }` for a module of another language.
 */
export function compile(sources, { start = undefined } = {}) {
  const files = typeof sources === "string" ? { main: sources } : sources;
  const modules = new Map();
  const diagnostics = [];
  const context = { files: { list: (dir) => (dir === "." ? Object.keys(files) : []) }, searchDirs: [] };

  function translate(name) {
    const parsed = cyrus.parse({ path: `${name}.cyr`, text: files[name] }, context);
    diagnostics.push(...parsed.diagnostics);
    if (hasErrors(parsed.diagnostics)) return {};
    const result = cyrus.check(parsed.tree, {
      module: { packageName: "app", path: `${name}.cyr` },
      start: name === "main" ? start : undefined,
      testing: false,
      importOf: ({ target }) => ({
        interface: JSON.parse(JSON.stringify(load(target).interface)),
        samePackage: true,
      }),
    });
    diagnostics.push(...result.diagnostics);
    const lowering = { specifierOf: ({ target }) => `./${target}.mjs`, runtime: (entry) => `./${entry}.mjs` };
    const code = hasErrors(diagnostics) ? undefined : print(cyrus.lower(result.checked, lowering)).code;
    return { interface: result.interface, code };
  }

  function load(name) {
    if (files[name] === undefined)
      return { interface: { language: "other", exports: [], types: {}, effects: {} } };
    if (!modules.has(name))
      modules.set(name, typeof files[name] === "string" ? translate(name) : files[name]);
    return modules.get(name);
  }

  return { ...load("main"), modules, diagnostics };
}

function describe({ at, code, message, cause, hint }) {
  return [`${positionAt(at.source, at.start).line} ${code}: ${message}`, cause, hint]
    .filter(Boolean)
    .join(" | ");
}

/** Each diagnostic as `LINE code: message | cause | hint`. */
export function problems(sources) {
  return compile(sources).diagnostics.map(describe);
}

/** Gives the exports of the compiled `main`. */
export async function load(sources, options) {
  const { modules, diagnostics } = compile(sources, options);
  if (hasErrors(diagnostics)) throw new Error(diagnostics.map(describe).join("\n"));
  return importMain([
    ...[...modules].map(([name, { code }]) => [`${name}.mjs`, code]),
    ...Object.entries(RUNTIME).map(([name, entry]) => [`${name}.mjs`, reexporting(name, entry)]),
  ]);
}

/** What `main` prints. */
export async function run(sources) {
  const { $start } = await load(sources, { start: { entry: undefined } });
  const chunks = [];
  const { writeSync } = fs;
  fs.writeSync = (descriptor, bytes, ...rest) => {
    if (descriptor !== 1) return writeSync(descriptor, bytes, ...rest);
    chunks.push(bytes);
    return bytes.length;
  };
  try {
    await $start([]);
  } finally {
    fs.writeSync = writeSync;
  }
  return Buffer.concat(chunks).toString();
}

/** A module whose `main` has these statements, and that has `printf`. */
export function program(statements, declarations = "") {
  return `import std::libc{printf}; ${declarations} pub fn main() { ${statements} }`;
}
