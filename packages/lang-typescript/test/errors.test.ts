import { expect, test } from "vitest";
import { checkNesting, MAX_NESTING } from "../src/scan/nesting.ts";
import { project } from "./support.ts";

test("a type error has its place, its number, its reasons and a next step", async () => {
  const app = project({
    "src/index.ts": `const é = "😀";\r\nconst a = { n: é }; export const b: { n: number } = a;`,
  });
  const { errors, diagnostics, files } = await app.compile();
  expect(errors).toEqual([
    "index.ts:2:34 type `{ n: string; }` is not assignable to type `{ n: number; }` (TS2322)",
  ]);
  expect(diagnostics[0]).toMatchObject({
    code: "typescript-type",
    cause: expect.stringContaining("type `string` is not assignable to type `number`"),
    hint: expect.any(String),
  });
  expect(files.size).toBe(0);
});

test("the compiler's suggestion becomes the hint", async () => {
  const { diagnostics } = await project({
    "src/index.ts": "const total = 1;\nexport const a = totl;",
  }).compile();
  expect(diagnostics).toMatchObject([
    { message: "cannot find name `totl` (TS2552)", hint: "did you mean `total`?" },
  ]);
});

test.each(["ts", "js"])("a syntax error in a .%s file is reported once, and alone", async (extension) => {
  const entry = `src/index.${extension}`;
  const app = project(
    { [entry]: `import "./a.ts";\nconst = 1;`, "src/a.ts": "export const a = 1;" },
    { entry },
  );
  const { diagnostics, errors } = await app.compile();
  expect(new Set(diagnostics.map(({ code }) => code))).toEqual(new Set(["typescript-syntax"]));
  expect(errors.filter((error) => error.startsWith(`index.${extension}:2:7`))).toHaveLength(1);
});

test("JavaScript is checked only where that is asked for", async () => {
  const wrong = "/** @type {number} */\nexport const a = 'text';";
  const app = project({ "src/index.js": wrong }, { entry: "src/index.js" });
  expect((await app.compile()).errors).toEqual([]);
  app.write({ "src/index.js": `// @ts-check\n${wrong}` });
  expect((await app.compile()).errors).toEqual([expect.stringContaining("TS2322")]);
  app.write({ "src/index.js": wrong, "jsconfig.json": { compilerOptions: { checkJs: true } } });
  expect((await app.compile()).errors).toEqual([expect.stringContaining("TS2322")]);
});

test("a type that cannot be declared is a warning, unless declarations were asked for", async () => {
  const app = project({ "src/index.ts": "export const Made = class { private secret = 1; };" });
  expect((await app.compile()).diagnostics).toMatchObject([
    { code: "typescript-declaration", severity: "warning" },
  ]);
  expect((await app.compile()).diagnostics).toHaveLength(1);
  app.write({ "tsconfig.json": { compilerOptions: { declaration: true } } });
  expect((await app.compile()).files.size).toBe(0);
});

test("nesting past the limit is refused, and brackets in text do not count", async () => {
  const app = project({
    "src/index.ts": `export const a = ${"[".repeat(100_000)}${"]".repeat(100_000)}; import "x";`,
  });
  expect((await app.compile()).diagnostics).toMatchObject([{ code: "typescript-too-deep" }]);
  app.write({ "src/index.ts": `export const a = "${"(".repeat(MAX_NESTING * 2)}";` });
  expect((await app.compile()).errors).toEqual([]);
});

test.each([
  ["sum", `export const a = ${"1 + ".repeat(60_000)}1;`],
  ["negation", `export const a = ${"!".repeat(60_000)}1;`],
  ["type", `export type A = ${"Array<".repeat(60_000)}1${">".repeat(60_000)};`],
  ["else", `if (1) {}${"\nelse if (1) {}".repeat(60_000)}`],
])("a chain that is as deep is refused too: %s", async (_, chain) => {
  const app = project({ "src/index.ts": `import "node:fs";\n${chain}` });
  expect((await app.compile()).diagnostics).toMatchObject([{ code: "typescript-too-deep" }]);
});

test("a long file without semicolons is not taken for a deep one", () => {
  const text = `total.sum = a.b + "c"\r\n`.repeat(MAX_NESTING * 2);
  expect(checkNesting({ path: "long.js", text })).toBeUndefined();
});
