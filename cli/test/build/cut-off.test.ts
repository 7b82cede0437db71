import fs from "node:fs";
import { expect, test } from "vitest";
import { sandbox } from "../support/sandbox.ts";
import { built, member, plain, ROOT, report, tree, typescript } from "./support.ts";

const MONEY = "packages/money/src/index.ts";
const money = ({ body = "a + b", fields = "cents: number", more = "" } = {}) => `
export interface Money { ${fields} }
export function add(a: number, b: number): number { return ${body}; }
${more}`;

/** app -> cart -> money. `Money` reaches app only through the signature of cart's `total`. */
function shop() {
  const cart = `import type { Money } from "@acme/money";
export function total(items: Money[]): Money | undefined { return items[0]; }`;
  const app = `import { total } from "@acme/cart";
export const cents: number | undefined = total([])?.cents;`;
  return sandbox({
    "pkg.toml": ROOT,
    ...typescript("money", money()),
    ...typescript("cart", cart, { uses: ["money"] }),
    ...typescript("app", app, { uses: ["cart"] }),
  });
}

test("a build goes only as far as interfaces change, and says why", async () => {
  const box = shop();
  const first = "not built before";
  expect(await built(box)).toEqual({ money: first, cart: first, app: first });
  expect((await report(box, "build")).packages).toContainEqual({
    name: "@acme/app",
    status: "cached",
    reason: "up to date",
  });

  box.write({ [MONEY]: money({ body: "b + a" }), "packages/cart/README.md": "Not a source." });
  expect(await built(box)).toEqual({ money: "src/index.ts changed" });

  box.write({ [MONEY]: money({ more: "export const zero = 0;" }) });
  const { stderr, stdout } = await box.ok("build");
  expect(stderr).toContain("built   @acme/cart: interface of @acme/money changed: zero\n");
  expect(stderr).toContain("3 packages: 2 built, 1 cached");
  expect(stdout).toBe("");

  box.write({ [MONEY]: money({ fields: "cents: string", more: "export const zero = 0;" }) });
  const broken = await report(box, "build");
  expect(broken.code).toBe(1);
  expect(broken.failed).toEqual({ app: "interface of @acme/cart changed: total" });
  expect(broken.stderr).toContain("packages/app/src/index.ts:2:14");
});

test("outputs come back from the cache exactly, however they were disturbed", async () => {
  const box = shop();
  await box.ok("build");
  const original = tree(box.path("packages/money/dist"));

  box.write({ "packages/money/src/deep/extra.ts": "export const extra = 1;" });
  expect(await built(box)).toEqual({ money: "src/deep/extra.ts added" });
  box.remove("packages/money/src/deep");
  expect((await report(box, "build")).cached.money).toBe("restored from the cache");
  expect(box.exists("packages/money/dist/deep")).toBe(false);

  box.write({ "packages/money/dist/index.js": "tampered", "packages/money/dist/stray.js": "" });
  box.remove("packages/cart/dist");
  expect(await built(box)).toEqual({});
  expect(tree(box.path("packages/money/dist"))).toEqual(original);
  expect(box.exists("packages/cart/dist/index.js")).toBe(true);

  // With nothing else remembered, turbo's cache alone has to give the same hashes.
  for (const folder of [".pkg/build", "packages/money/dist", "packages/app/dist"]) box.remove(folder);
  expect(await built(box)).toEqual({});
  expect(tree(box.path("packages/money/dist"))).toEqual(original);

  box.remove(".pkg/build");
  for (const name of fs.readdirSync(box.path(".pkg/cache"))) box.write({ [`.pkg/cache/${name}`]: "damaged" });
  expect(Object.keys(await built(box))).toHaveLength(3);
  expect(tree(box.path("packages/money/dist"))).toEqual(original);
});

test("a failure stops only its dependents, keeps the last good output, and is never cached", async () => {
  const box = shop();
  box.write(typescript("apart", "export const one = 1;"));
  await box.ok("build --filter app");
  const good = tree(box.path("packages/money/dist"));
  box.write({ [MONEY]: money({ body: '"text"' }) });
  for (const expected of [{ apart: "not built before" }, {}]) {
    const result = await report(box, "build");
    expect(result.code).toBe(1);
    expect(result.built).toEqual(expected);
    expect(result.failed.app).toBe("dependency @acme/money failed");
    expect(result.stderr.match(/^error\[/gm)).toHaveLength(1);
  }
  expect(tree(box.path("packages/money/dist"))).toEqual(good);
  box.write({ [MONEY]: money() });
  expect(await built(box)).toEqual({});
});

test("a member without an interface shows itself through its files", async () => {
  const declaration = (type) => `export declare const rate: ${type};`;
  const box = sandbox({
    "pkg.toml": ROOT,
    ...plain("rates", {
      main: "index.js",
      files: { "index.js": "export const rate = 1;", "index.d.ts": declaration("number") },
    }),
    ...typescript("app", 'import { rate } from "@acme/rates";\nexport const n: number = rate;', {
      uses: ["rates"],
    }),
  });
  await box.ok("build");
  box.write({ "packages/rates/index.d.ts": declaration("string") });
  expect((await report(box, "build")).failed).toEqual({ app: "files of @acme/rates changed" });
});

test("a package that bundles with its own script sees bodies, and one that pkg compiles sees its output", async () => {
  const script = `import { writeFileSync } from "node:fs";
import { add } from "@acme/money";
writeFileSync("out.js", \`export const sum = \${add(5, 2)};\`);`;
  const box = sandbox({
    "pkg.toml": ROOT,
    ...typescript("money", money()),
    ...member("bundle", {
      uses: ["money"],
      toml: '[scripts]\nbuild = "node bundle.mjs"\n[tasks.build]\noutputs = ["out.js"]',
      files: { "bundle.mjs": script, "package.json": { type: "module", main: "out.js" } },
    }),
    ...typescript("app", 'export { sum } from "@acme/bundle";', { uses: ["bundle"] }),
  });
  await box.ok("build");
  box.write({ [MONEY]: money({ body: "a - b" }) });
  expect(await built(box)).toEqual({
    money: "src/index.ts changed",
    bundle: "implementation of @acme/money changed",
    app: "files of @acme/bundle changed",
  });
  expect(box.read("packages/bundle/out.js")).toContain("sum = 3");
  box.write({ [MONEY]: money() });
  expect(await built(box)).toEqual({});
  expect(box.read("packages/bundle/out.js")).toContain("sum = 7");
});

test("a cycle is shown, before anything is built", async () => {
  const box = shop();
  box.write(typescript("money", money(), { uses: ["app"] }));
  const { code, stderr } = await box.pkg("build");
  expect(code).toBe(1);
  expect(stderr).toContain("error[package-cycle]");
  expect(stderr).toContain("@acme/app -> @acme/cart -> @acme/money -> @acme/app");
  expect(box.exists("packages/money/dist")).toBe(false);
});

test("an entry inside dist/ is refused, and not pruned", async () => {
  const box = sandbox({
    "pkg.toml": '[package]\nname = "a"\nentry = "dist/main.js"\n',
    "dist/main.js": "mine",
  });
  expect((await box.pkg("build")).stderr).toContain("error[output-folder-unsafe]");
  expect(tree(box.path("dist"))).toEqual({ "main.js": "mine" });
});
