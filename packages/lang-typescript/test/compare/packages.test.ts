import { expect, test } from "vitest";
import { compareDeclarations } from "../../src/compare/index.ts";
import { compareFiles, linesOf } from "./support.ts";

const TEXT = "export function f(a: string): void;";
const NUMBER = "export function f(a: number): void;";
const NARROWED = "breaking f: parameter 1: was `string`, and is now `number`";
const UNTYPED = expect.stringMatching(/^unjudged \.: there are no types/);

const dependency = (version, declarations) => ({
  "package.json": {},
  "node_modules/dep/package.json": { name: "dep", version },
  "node_modules/dep/index.d.ts": declarations,
  "index.d.ts": "import { D } from 'dep'; export function f(): D;",
});
const dual = (commonJs) => ({
  "package.json": { exports: { import: "./a.mjs", require: "./a.cjs" } },
  "a.mjs": "",
  "a.cjs": "",
  "a.d.mts": TEXT,
  "a.d.cts": commonJs,
});
const redirected = (declarations) => ({
  "package.json": { types: "index.d.ts", typesVersions: { ">=4": { "*": ["new/*"] } } },
  "index.d.ts": TEXT,
  "new/index.d.ts": declarations,
});
const patterned = (...names) => ({
  "package.json": { exports: { "./locale/*": "./dist/*.js", "./locale/hidden": null } },
  ...Object.fromEntries(
    names.flatMap((name) => [
      [`dist/${name}.js`, ""],
      [`dist/${name}.d.ts`, TEXT],
    ]),
  ),
});
const index = (text) => ({ "index.d.ts": text });
const script = (text, others = {}) => ({ "index.js": text, ...others });

test.concurrent.for([
  ["one name and version, with different files", index(TEXT), index(NUMBER), [NARROWED]],
  [
    "types that move, with a BOM and CRLF",
    index(TEXT),
    {
      "package.json": { main: "lib/a.js" },
      "lib/a.d.ts": "\uFEFFexport * from './b';\r\n",
      "lib/b.d.ts": TEXT,
    },
    [],
  ],
  [
    "sources whose types are inferred",
    { "index.ts": "const one = () => 1; export function f() { return one(); }" },
    { "index.ts": "const one = () => '1'; export function f() { return one(); }" },
    ["breaking f: result: was `number`, and is now `string`"],
  ],
  ["typesVersions", redirected(TEXT), redirected(NUMBER), [NARROWED]],
  ["types for require alone", dual(TEXT), dual(NUMBER), [NARROWED]],
  [
    "the loss of require",
    dual(TEXT),
    { ...dual(TEXT), "package.json": { exports: { import: "./a.mjs" } } },
    ["breaking .: can no longer be loaded with `require`"],
  ],
  [
    "patterns",
    patterned("en", "fr", "hidden"),
    patterned("en", "de"),
    ["compatible ./locale/de: a new entry", "breaking ./locale/fr: the entry is gone"],
  ],
  [
    "export =",
    index(
      "declare function f(a: string): void; declare namespace f { const b: 1; interface O {} } export = f;",
    ),
    index("declare function f(a: number): void; declare namespace f { interface O {} } export = f;"),
    ["breaking b: no longer exported", NARROWED.replace("f:", "default:")],
  ],
  [
    "export = to export default",
    index("declare function f(): void; export = f;"),
    index("export default function f(): void;"),
    ["breaking .: `require` now gives an object that holds the default export"],
  ],
  [
    "ambient modules",
    index(`declare module "lib" { export * from "lib/a" }\ndeclare module "lib/a" { ${TEXT} }`),
    index(`declare module "lib" { export * from "lib/a" }\ndeclare module "lib/a" { ${NUMBER} }`),
    [NARROWED],
  ],
  [
    "globals",
    index(`${TEXT}\ndeclare global { interface Window { a: 1 } }`),
    index(`${TEXT}\ndeclare global { interface Window { b: 1 } }`),
    ["unjudged .: what it declares globally, or adds to other packages, changed"],
  ],
  [
    "a dependency's class at another version",
    dependency("1.0.0", "export class D { private a; m(): void }"),
    dependency("2.0.0", "export class D { private b; m(): void }"),
    [],
  ],
  [
    "a dependency's class that changed under one version",
    dependency("1.0.0", "export class D { m(): void }"),
    dependency("1.0.0", "export class D {}"),
    ["breaking f: type `D`: loses `m`"],
  ],
  [
    "Node's types",
    index("import { Readable } from 'node:stream'; export function f(): Readable;"),
    index("import { Writable } from 'node:stream'; export function f(): Writable;"),
    [expect.stringContaining("breaking f: result: was `Readable`, and is now `Writable`")],
  ],
  [
    "syntax errors",
    index(TEXT),
    index(`${TEXT} }`),
    ["unjudged .: `index.d.ts` has syntax errors, so parts of it may be missed"],
  ],
  ["types that are dropped", script("", index(TEXT)), script(""), ["breaking .: it no longer has types"]],
  [
    "ES modules without types",
    script("export * from './a.js'; export const g = (a) => a;", { "a.js": "export function f() {}" }),
    script("throw 1; const h = (a, b) => a; export { h as g }; export default 1;"),
    [
      "compatible default: a new export",
      "breaking f: no longer exported",
      "breaking g: needs 2 arguments, where it needed 1",
      UNTYPED,
    ],
  ],
  [
    "CommonJS without types",
    script("exports.f = function (a) {}; exports.g = 1;"),
    script("module.exports = require('./a');", { "a.js": "function f(a, b = 1) {} module.exports = { f };" }),
    ["compatible f: takes more arguments", "breaking g: no longer exported", UNTYPED],
  ],
  [
    "exports that are made as the code runs",
    script("exports.f = 1;"),
    script("Object.assign(exports, make());"),
    [UNTYPED, "unjudged f: not found, but some exports are made as the code runs"],
  ],
])("%s", async ([_, before, after, expected], { expect }) => {
  expect(linesOf(await compareFiles(before, after))).toEqual(expected);
});

test("only the entries that are asked for are compared", async () => {
  const diff = await compareFiles(patterned("en", "fr"), patterned("en"), { entries: ["./locale/en"] });
  expect(linesOf(diff)).toEqual([]);
});

test("a comparison that runs out of time says so", async () => {
  const diff = await compareFiles(index(TEXT), index(NUMBER), { maxSeconds: 0 });
  expect(linesOf(diff)).toEqual([
    expect.stringContaining("unjudged .: the comparison was stopped after 0 seconds"),
  ]);
});

test("a type that is nested past the limit is not judged", async () => {
  const nested = (leaf) => index(`export const a: ${"{ a: ".repeat(40)}${leaf}${" }".repeat(40)};`);
  const lines = linesOf(await compareFiles(nested("1"), nested("string")));
  expect(lines).toEqual([expect.stringMatching(/^unjudged a: .*too deeply nested/)]);
});

test("a folder that is no package is an error", async () => {
  await expect(compareDeclarations({ oldDir: import.meta.dirname, newDir: "." })).rejects.toMatchObject({
    diagnostics: [{ code: "typescript-not-comparable" }],
  });
});
