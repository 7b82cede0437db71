import { expect, test } from "vitest";
import { npmPackage, project } from "./support.ts";

test("every kind of file and import runs", async () => {
  const app = project({
    "src/index.ts": `
      import { a } from "./a";
      import { b } from "./folder";
      import { c } from "./c.mjs";
      import d, { named } from "./d.cjs";
      import { e } from "./e.js";
      import f from "./f.js";
      import g = require("./g.ts");
      import data from "./data.json";
      import { version as v } from "./data.json";
      import type { Only } from "./only";
      const late = await import("./late.ts");
      const lateData = await import("./data.json");
      const only: Only = "h";
      console.log(a, b, c, d, named, e, f(), g.g, only, data.version, v, late.value, lateData.default.version);`,
    "src/a.ts": `export const a = "a";`,
    "src/folder/index.ts": `export const b = "b";`,
    "src/c.mts": `export const c = "c";`,
    "src/d.cts": `import path from "node:path"; export default path.basename("x/d"); export const named = "n";`,
    "src/e.js": `export { e } from "./e2";`,
    "src/e2.js": `export const e = "e";`,
    "src/f.js": `const { a } = require("./f2"); module.exports = () => a;`,
    "src/f2.js": `exports.a = "f"; try { require("not-installed"); } catch {}`,
    "src/g.ts": `export = { g: "g" };`,
    "src/only.d.ts": "export type Only = string;",
    "src/late.ts": "export const value = 7;",
    "src/data.json": { version: 3 },
  });
  expect(await app.run()).toBe("a b c d n e f g h 3 3 7 3");
  expect(
    ["d.cjs", "d.d.cts", "f.cjs", "g.cjs", "c.mjs", "only.d.ts"].filter((f) => !app.exists(`dist/${f}`)),
  ).toEqual([]);
});

test("TypeScript that was written for CommonJS runs as an ES module", async () => {
  const app = project(
    {
      "tsconfig.json": { compilerOptions: { module: "commonjs", moduleResolution: "node", target: "es5" } },
      "src/index.ts": `#!/usr/bin/env node
        import { hidden } from "old";
        import * as old from "old";
        import main from "babel";
        console.log(hidden(), old.hidden(), main(), __filename.startsWith(__dirname), typeof require("node:fs"));`,
      ...npmPackage("old", {
        "index.js": "const all = {}; all['hid' + 'den'] = () => 1; module.exports = all;",
        "index.d.ts": "export function hidden(): number;",
      }),
      ...npmPackage("babel", {
        "index.js": "exports.__esModule = true; exports.default = () => 2;",
        "index.d.ts": "export default function main(): number;",
      }),
    },
    { dependencies: ["old", "babel"] },
  );
  expect(await app.run()).toBe("1 1 2 true object");
});

test("a package without types can be imported and given callbacks, but own parameters need types", async () => {
  const files = npmPackage("web", {
    "index.js": "module.exports = () => ({ get: (_, f) => f(1, { a: 2 }) });",
  });
  const index = `import web from "web";\nweb().get("/", (request, { a }) => console.log(request + a));\n`;
  const app = project({ ...files, "src/index.ts": index }, { dependencies: ["web"] });
  expect(await app.run()).toBe("3");
  app.write({ "src/index.ts": `${index}export function own(value) {}` });
  expect((await app.compile()).errors).toEqual([
    "index.ts:3:21 parameter `value` implicitly has an `any` type (TS7006)",
  ]);
  app.write({ "src/index.ts": index, "tsconfig.json": { compilerOptions: { strict: true } } });
  expect((await app.compile()).diagnostics[0].hint).toContain("pkg add --dev @types/web");
});

test("syntax that Node 20 lacks is lowered", async () => {
  const app = project({
    "src/index.ts": `
      const logged = (method: () => string, _: ClassMethodDecoratorContext) => () => \`[\${method()}]\`;
      class A { @logged name() { return "a"; } }
      enum Color { Red, Green }
      { using _ = { [Symbol.dispose]: () => console.log(new A().name(), Color.Green) }; }`,
  });
  expect(await app.run()).toBe("[a] 1");
});

test("inferred types are imported from the output, wherever their source is", async () => {
  const app = project({
    "src/index.ts": `import { make } from "./deep/make";\nexport const made = make();`,
    "src/deep/make.ts": `import type { Thing } from "../../shared/thing";\nexport const make = (): Thing => ({ a: 1 });`,
    "shared/thing.ts": "export interface Thing { a: number }",
  });
  const { files } = await app.build();
  expect(files.get("index.d.ts")).toContain('import("./_root/shared/thing.js").Thing');
  expect(files.get("deep/make.d.ts")).toContain('from "../_root/shared/thing.js"');
});

test("a stack names the line and column of the source, after imports on that line were rewritten", async () => {
  const app = project({
    "src/index.ts": `type Erased = 1;\nconst { fail } = await import("./a"), result = fail();`,
    "src/a.ts": `export function fail(): never {\n  throw new Error(__dirname);\n}`,
  });
  await app.build();
  const { stderr } = await app.exec(process.execPath, ["--enable-source-maps", "dist/index.js"]);
  expect(stderr).toContain("a.ts:2:9");
  expect(stderr).toContain("index.ts:2:48");
});

test("the output is the same in any folder, and however the sources were saved", async () => {
  const sources = {
    "src/index.ts": `/** Café.\n * More. */\nexport { price } from "./price";\nexport const name = "é😀";\n`,
    "src/price.ts": "export function price(count: number) {\n  return { total: count * 2 };\n}\n",
  };
  const saved = (encode) =>
    Object.fromEntries(Object.entries(sources).map(([name, text]) => [name, encode(text)]));
  const expected = (await project(sources).build()).files;
  for (const encode of [
    (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`,
    (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
    (text) => Buffer.from(text, "utf16le").swap16(),
  ]) {
    expect((await project(saved(encode)).build()).files).toEqual(expected);
  }
});

test("hand-written declarations type the JavaScript beside them", async () => {
  const app = project({
    "src/index.ts": `import { twice } from "./twice.js";\ntwice("2");`,
    "src/twice.js": "export const twice = (n) => n * 2;",
    "src/twice.d.ts": "export function twice(n: number): number;",
  });
  expect((await app.compile()).errors).toEqual([expect.stringContaining("TS2345")]);
  app.write({ "src/index.ts": `import { twice } from "./twice.js";\nconsole.log(twice(2));` });
  expect(await app.run()).toBe("4");
});
