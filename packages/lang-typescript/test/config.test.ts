import { expect, test } from "vitest";
import { manifest, npmPackage, project } from "./support.ts";

test("options are inherited, aliases are rewritten, and output settings are overridden", async () => {
  const app = project({
    "tsconfig.json": `// comment\n{ "extends": ["base/strict", "./config/paths"], "include": ["src", "typings"], }`,
    "config/paths.json": {
      compilerOptions: { paths: { "@/*": ["../src/*"] }, outFile: "all.js", noEmit: true },
    },
    ...npmPackage("base", {
      "strict.json": { compilerOptions: { noUnusedLocals: true, esModuleInterop: false } },
    }),
    "package.json": { imports: { "#name": "./src/lib/name.js" } },
    "typings/globals.d.ts": "type Count = number;",
    "src/index.ts": `export { count } from "@/lib/count";\nimport { name } from "#name";\nconsole.log(name);`,
    "src/lib/count.ts": "export const count: Count = 1;",
    "src/lib/name.ts": "export const name = 'aliased';",
  });
  expect(await app.run()).toBe("aliased");
  expect(app.read("dist/index.d.ts")).toContain('"./lib/count.js"');
  expect((await app.compile()).inputs).toEqual(
    expect.arrayContaining(["config/paths.json", "typings/globals.d.ts"].map((file) => app.path(file))),
  );
  app.write({ "src/lib/count.ts": "const unused = 1;\nexport const count = 1;" });
  expect((await app.compile()).errors).toEqual([expect.stringContaining("TS6133")]);
  app.write({ "node_modules/base/strict.json": {} });
  expect((await app.compile()).errors).toEqual([]);
});

test("baseUrl, exclude and legacy decorators work", async () => {
  const app = project({
    "tsconfig.json": {
      compilerOptions: { baseUrl: "src", experimentalDecorators: true },
      exclude: ["src/drafts"],
    },
    "src/index.ts": `import { mark } from "lib/mark";\nclass A { method(@mark value: string) {} }`,
    "src/lib/mark.ts":
      "export const mark = (_: object, name: string, index: number) => console.log(name, index);",
    "src/drafts/broken.ts": "const a: number = '';",
  });
  expect(await app.run()).toBe("method 0");
});

test("a tsconfig.json of references stands for the one with the sources, and JSX is compiled", async () => {
  const runtime = {
    "jsx-runtime.js": "export const jsx = (tag, props) => `<${tag}>${props.children}`;",
    "jsx-runtime.d.ts":
      "export namespace JSX { type Element = string; interface IntrinsicElements { b: object } }",
  };
  const app = project(
    {
      "tsconfig.json": {
        files: [],
        references: [{ path: "./tsconfig.tools.json" }, { path: "./tsconfig.app.json" }],
      },
      "tsconfig.tools.json": { include: ["none.ts"] },
      "tsconfig.app.json": {
        compilerOptions: { jsx: "preserve", jsxImportSource: "view" },
        include: ["src"],
      },
      ...npmPackage("view", runtime, { type: "module", exports: { "./jsx-runtime": "./jsx-runtime.js" } }),
      "src/index.ts": `import { bold } from "./bold";\nimport { plain } from "./plain";\nconsole.log(bold, plain);`,
      "src/bold.tsx": "export const bold = <b>one</b>;",
      "src/plain.jsx": "export const plain = <i>two</i>;",
    },
    { dependencies: ["view"] },
  );
  expect(await app.run()).toBe("<b>one <i>two");
});

test("Node's rules are kept for a package that chose them", async () => {
  const app = project(
    {
      "package.json": { type: "module" },
      "tsconfig.json": { compilerOptions: { module: "nodenext" } },
      "src/index.ts": `import babel from "babel";\nconsole.log(babel.default());`,
      ...npmPackage("babel", {
        "index.js": "exports.__esModule = true; exports.default = () => 2;",
        "index.d.ts": "export default function main(): number;",
      }),
    },
    { dependencies: ["babel"] },
  );
  expect(await app.run()).toBe("2");
});

test("a member uses the root's tsconfig.json only if that includes it", async () => {
  const box = project({
    "pkg.toml": '[workspace]\nmembers = ["lib"]',
    "tsconfig.json": { compilerOptions: { strict: false } },
    "lib/pkg.toml": manifest("lib"),
    "lib/src/index.ts": "export function loose(value) {}",
    "scripts/a.ts": "",
  });
  expect((await box.compile("lib")).errors).toEqual([]);
  box.write({ "tsconfig.json": { compilerOptions: { strict: false }, include: ["scripts"] } });
  expect((await box.compile("lib")).errors).toEqual([expect.stringContaining("TS7006")]);
});

test("Node's types come from the project if it has them, and not at all if `types` leaves them out", async () => {
  const app = project({ "src/index.ts": "export const pid: number = process.pid;" });
  expect((await app.compile()).errors).toEqual([]);
  app.write(npmPackage("@types/node", { "index.d.ts": "declare const process: { pid: string };" }));
  expect((await app.compile()).errors).toEqual([expect.stringContaining("TS2322")]);
  app.write({ "tsconfig.json": { compilerOptions: { types: [] } } });
  expect((await app.compile()).diagnostics).toMatchObject([
    { hint: 'add `"node"` to `types` in tsconfig.json' },
  ]);
});

test.each([
  [`{ "compilerOptions": { "strct": true } }`, "tsconfig.json:1:24 unknown compiler option `strct`"],
  [`{ "compilerOptions": { "strict": true `, "tsconfig.json:1:39 `}` expected"],
  [`{ "extends": "./missing.json" }`, "missing.json"],
  [`{ "compilerOptions": { "types": ["absent"] } }`, "cannot find type definition file for `absent`"],
])("a bad tsconfig.json is one error: %s", async (config, expected) => {
  const { errors, diagnostics } = await project({ "tsconfig.json": config, "src/index.ts": "" }).compile();
  expect(errors).toEqual([expect.stringContaining(expected)]);
  expect(diagnostics[0].code).toBe("typescript-config");
});
