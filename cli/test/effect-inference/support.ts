import fs from "node:fs";
import path from "node:path";
import { afterAll, expect } from "vitest";
import { Compiler } from "../../../packages/compiler/src/index.ts";
import { createTypeScriptFrontEnd } from "../../../packages/lang-typescript/src/index.ts";
import { loadWorkspace, readManifest } from "../../../packages/manifest/src/index.ts";
import { LANGUAGES } from "../../src/languages.ts";
import { REPO_ROOT, sandbox } from "../support/sandbox.ts";

const STDLIB_DIR = path.join(REPO_ROOT, "cli/dist/stdlib");
const STANDARD = ["http", "io", "db", "json", "python"].map((name) => `@stdlib/${name}`);

const compiler = new Compiler({
  batchFrontEnd: createTypeScriptFrontEnd(),
  languages: LANGUAGES,
  runtimeDir: path.join(REPO_ROOT, "cli/dist/runtime"),
  stdlibDir: STDLIB_DIR,
  buildId: "test",
});
afterAll(() => compiler.close());

function dedent(text) {
  const lines = text.replace(/^\n/, "").trimEnd().split("\n");
  const indent = /^ */.exec(lines[0])[0].length;
  return `${lines.map((line) => line.slice(indent)).join("\n")}\n`;
}

/** The first file is the entry, and `toml` is added to `[package]`. Packages in `installed` are there as they stand. */
export async function compile({ toml = "", ...files }, { dependencies = {}, installed = {} } = {}) {
  const names = [...STANDARD, ...Object.keys(dependencies), ...Object.keys(installed)];
  const declared = names.map((name) => `"${name}" = "1.0.0"`).join("\n");
  const [entry] = Object.keys(files);
  const box = sandbox({
    ...Object.fromEntries(Object.entries(files).map(([file, text]) => [file, dedent(text)])),
    "pkg.toml": `[package]\nname = "subject"\nversion = "1.0.0"\nentry = "${entry}"\n${toml}\n[dependencies]\n${declared}\n`,
  });
  for (const [name, built] of Object.entries(dependencies)) {
    for (const [file, content] of built.files) box.write({ [`node_modules/${name}/${file}`]: content });
  }
  for (const [name, content] of Object.entries(installed)) {
    for (const [file, text] of Object.entries(content)) box.write({ [`node_modules/${name}/${file}`]: text });
  }
  const request = {
    workspace: loadWorkspace(box.dir),
    manifest: readManifest(box.dir),
    cacheDir: box.path(".pkg"),
  };
  const result = await compiler.compilePackage(request);
  const errors = result.diagnostics.filter(({ severity }) => severity !== "warning");
  expect(errors.map(({ message }) => message)).toEqual([]);
  const again = await compiler.compilePackage(request);
  expect(again.compiled.filter((file) => !/\.[jt]s$/.test(file))).toEqual([]);
  expect([again.effects, again.files.get("interface.json")]).toEqual([
    result.effects,
    result.files.get("interface.json"),
  ]);
  expect(missingFromSignatures(JSON.parse(result.files.get("interface.json")))).toEqual([]);

  /** Calls an export under plain Node, and gives what it printed. */
  async function call(name) {
    for (const [file, content] of result.files) box.write({ [`dist/${file}`]: content });
    box.write({ "dist/call.js": `console.log(await (await import("subject")).${name}());` });
    return box.exec(process.execPath, ["dist/call.js"]);
  }
  return { ...result, uses: describe(result.effects), call };
}

/**
 * A front end works out a signature's effects by itself, and must name each that is inferred. Inference alone
 * doubts what it cannot see, and spells out what Python's sandbox grants.
 */
function missingFromSignatures({ entries }) {
  return Object.values(entries).flatMap(({ exports, inferred }) => {
    if (!inferred || inferred.onImport.includes("unknown")) return [];
    return exports.flatMap(({ kind, name, binding = name, type }) => {
      const named = kind === "function" && type.effects?.map((id) => id.split("#").at(-1));
      if (!named || named.includes("unknown") || named.includes("python")) return [];
      const found = inferred.bindings[binding]?.effects ?? [];
      const missing = found.filter((effect) => effect !== "unknown" && !named.includes(effect));
      return missing.map((effect) => `${name}: ${effect}`);
    });
  });
}

/** As in `{ fetch: "net<@stdlib/http:get", "(import)": "env" }`. */
export function describe({ uses }) {
  const byTrigger = {};
  for (const { effect, trigger, through } of uses) {
    const names = { export: trigger.name, import: "(import)", command: `(command ${trigger.name})` };
    const origin = through ? `<${[through.dependency, through.symbol].filter(Boolean).join(":")}` : "";
    const name = names[trigger.kind];
    byTrigger[name] = [...(byTrigger[name]?.split(" ") ?? []), effect + origin].sort().join(" ");
  }
  return byTrigger;
}

export function shippedInterface(name) {
  return JSON.parse(fs.readFileSync(path.join(STDLIB_DIR, name, "interface.json"), "utf8"));
}
