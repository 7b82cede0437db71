import { expect, test } from "vitest";
import { frontEnd, npmPackage, outline, project } from "./support.ts";

function describe(files, name, subpath = ".") {
  const box = project(files);
  const target = { kind: "package", name, subpath, dir: box.path(`node_modules/${name}`), stdlib: false };
  return frontEnd.describe(target, box.dir);
}

test("declarations are found through exports, and followed into other packages", async () => {
  const exports = { "./sub": { import: { types: "./types/sub.d.mts", default: "./sub.mjs" } } };
  const read = await describe(
    {
      ...npmPackage(
        "modern",
        { "sub.mjs": "", "types/sub.d.mts": `export { greet as hello } from "other";` },
        { exports },
      ),
      ...npmPackage(
        "other",
        { "lib/main.d.ts": "interface Who { name: string }\nexport function greet(who: Who): string;" },
        { main: "lib/main.js" },
      ),
    },
    "modern",
    "./sub",
  );
  expect(outline(read)).toEqual({
    hello: "(who: other/lib/main#Who) => string",
    "other/lib/main#Who": "{ name: string }",
  });
  expect(read.commonjs).toBeUndefined();
});

test("`export =` gives a default, and the members of its namespace and type, from @types", async () => {
  const read = await describe(
    {
      ...npmPackage("@old/tools", { "index.js": "module.exports = {};" }),
      ...npmPackage("@types/old__tools", {
        "index.d.ts": `/// <reference path="./more.d.ts" />
          export = tools;
          declare const tools: tools.Static;
          declare namespace tools { interface Static { version: string } }`,
        "more.d.ts": `import tools = require("./index");
          declare module "./index" { interface Static { pad(text: string, width?: number): string } }`,
      }),
    },
    "@old/tools",
  );
  expect(read.commonjs).toBe(true);
  expect(outline(read)).toMatchObject({
    default: "@types/old__tools/index#tools.Static",
    version: "string",
    pad: "(text: string, width?: number) => string",
  });
});

test.each([
  ["has no declarations", {}],
  ["has declarations that do not parse", { "index.d.ts": "export function (" }],
  ["passes on a package without any", { "index.d.ts": `export * from "absent"; export const a: 1;` }],
])("a package that %s is open", async (_, files) => {
  const read = await describe(npmPackage("plain", { "index.js": "exports.a = 1;", ...files }), "plain");
  expect(read).toMatchObject({ open: true, commonjs: true });
});

test("Node's modules are described from its types", async () => {
  const builtin = async (specifier) =>
    outline(await frontEnd.describe({ kind: "builtin", specifier }, project({}).dir));
  expect((await builtin("node:path")).join).toBe("(...paths: string) => string");
  expect((await builtin("os")).hostname).toBe("() => string");
  expect((await builtin("node:fs/promises")).readFile).toMatch(/^async .* => string/);
});
