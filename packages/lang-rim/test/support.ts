import path from "node:path";
import { print } from "@pkg/compiler";
import { hasErrors, positionAt } from "@pkg/diagnostics";
import * as runtime from "@pkg/runtime/rim";
import { vi } from "vitest";
import { dedent, importMain, reexporting } from "../../compiler/test/support.ts";
import { rim } from "../src/index.ts";

const ROOT = path.resolve("/app");

/**
 * Compiles `main.rim`, given its text or files by path. `packages` are by name: Rim source, or
 * `{ interface, code }` for another language.
 */
export function compile(sources, { packages = {}, start, testing = false } = {}) {
  const texts = typeof sources === "string" ? { "main.rim": sources } : sources;
  const byPath = new Map(Object.entries(texts).map(([name, text]) => [path.join(ROOT, name), dedent(text)]));
  const files = {
    readText: (file) => (byPath.has(file) ? { path: file, text: byPath.get(file) } : undefined),
    list: (dir) =>
      [...byPath.keys()].filter((file) => path.dirname(file) === dir).map((file) => path.basename(file)),
  };
  const source = files.readText(path.join(ROOT, "main.rim"));
  const parsed = rim.parse(source, { files, searchDirs: [], dependencies: Object.keys(packages) });
  if (hasErrors(parsed.diagnostics)) return { diagnostics: parsed.diagnostics };

  const imports = new Map(
    rim.imports(parsed.tree).map(({ target }) => {
      const given = packages[target];
      return [target, typeof given === "string" ? compile(given) : given];
    }),
  );
  const result = rim.check(parsed.tree, {
    module: { packageName: "app", path: "main.rim" },
    start,
    testing,
    importOf: ({ target }) => ({
      interface: JSON.parse(JSON.stringify(imports.get(target).interface)),
      samePackage: false,
    }),
  });
  if (hasErrors(result.diagnostics)) return result;
  const context = { specifierOf: ({ target }) => `./${fileOf(target)}`, runtime: () => "./runtime.mjs" };
  return { ...result, imports, code: print(rim.lower(result.checked, context)).code };
}

function fileOf(name) {
  return `${name.replace(/\W/g, "_")}.mjs`;
}

/** Each diagnostic as `FILE:LINE:COLUMN code: message | cause | hint`. */
export function problems(sources, options) {
  return compile(sources, options).diagnostics.map(({ at, code, message, cause, hint }) => {
    const { line, column } = positionAt(at.source, at.start);
    const heading = `${path.basename(at.source.path)}:${line}:${column} ${code}: ${message}`;
    return [heading, cause, hint].filter(Boolean).join(" | ");
  });
}

/** The exports of the compiled module. */
export function load(sources, options) {
  const { code, imports } = compile(sources, options);
  if (code === undefined) throw new Error(problems(sources, options).join("\n"));
  const imported = [...imports].map(([name, module]) => [fileOf(name), module.code]);
  return importMain([["runtime.mjs", reexporting("rim", runtime)], ...imported, ["main.mjs", code]]);
}

/** The lines that `pkg run` prints. */
export async function run(sources, { entry, args = [], ...options } = {}) {
  const { $start } = await load(sources, { ...options, start: { entry } });
  const lines = [];
  const log = vi.spyOn(console, "log").mockImplementation((line) => lines.push(line));
  try {
    await $start(args);
  } finally {
    log.mockRestore();
  }
  return lines;
}

const PRELUDE = `let
  mod js = builtIn.js
  val
    fix f = (\\x = f (x x)) (\\x = f (x x))
    log = builtIn.js.console.log
    bind = builtIn.js.bind
    give = builtIn.js.value.string
    eq = builtIn.number.eq
    true = builtIn.bool.true
    false = builtIn.bool.false
    broken = 1 2
in`;

/** Puts common names in scope of some items. */
export function withPrelude(items) {
  return `${PRELUDE}\n${dedent(items).replace(/^/gm, "  ")}`;
}

/** What an expression prints, after the lines that its effects print. */
export async function shown(expression, options) {
  const source = withPrelude(`val it =\n${dedent(expression).replace(/^/gm, "  ")}`);
  return (await run(source, { ...options, entry: "it" })).join("\n");
}

/** A package of another language. Its exports are `name: type`, with `{ type, …fields }` to say more. */
export function foreign(exports, code, fields = {}) {
  const listed = Object.entries(exports).map(([name, given]) => {
    const { type, ...rest } = "kind" in given ? { type: given } : given;
    return {
      name,
      kind: type.kind === "function" ? "function" : "value",
      visibility: "public",
      type,
      ...rest,
    };
  });
  return { interface: { language: "typescript", exports: listed, types: {}, effects: {}, ...fields }, code };
}

/** Takes kinds or types; a parameter's name may end in `?`. */
export function signature(parameters, result, fields = {}) {
  const type = (given) => (typeof given === "string" ? { kind: given } : given);
  return {
    kind: "function",
    parameters: Object.entries(parameters).map(([name, given]) => ({
      name: name.replace("?", ""),
      type: type(given),
      optional: name.endsWith("?"),
    })),
    result: type(result),
    async: false,
    ...fields,
  };
}
