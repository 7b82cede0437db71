import fs from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { MockRegistry } from "../support/mock-registry.ts";
import { sandbox } from "../support/sandbox.ts";
import { built, member, ROOT, report, tree, typescript } from "./support.ts";

test("a key covers tsconfig, declared variables, ignored files, far imports and Node's version", async () => {
  const source = 'export { made } from "./made.js";\nexport { far } from "../scripts/far.js";';
  const box = sandbox({
    "pkg.toml": `${ROOT}[build]\nenv = ["SHOP_*"]\n`,
    ".gitignore": "made.ts\n",
    "base.json": { compilerOptions: { strict: true } },
    "../other-node.cjs": 'Object.defineProperty(process, "version", { value: "v99.0.0" });',
    ...typescript("lib", source, {
      files: {
        "tsconfig.json": { extends: "../../base.json", compilerOptions: { module: "nodenext" } },
        "src/made.ts": "export const made = 1;",
        "scripts/far.ts": "export const far: number = 1;",
      },
    }),
  });
  await box.ok("build");
  const reasonAfter = async (files, env) => {
    box.write(files);
    return (await built(box, "build", { env })).lib;
  };
  expect(await reasonAfter({ "base.json": { compilerOptions: {} } })).toBe("../../base.json changed");
  expect(await reasonAfter({ "packages/lib/src/made.ts": "export const made = 2;" })).toBe(
    "src/made.ts changed",
  );
  expect(await reasonAfter({ "packages/lib/scripts/far.ts": "export const far: number = 7;" })).toBe(
    "scripts/far.ts changed",
  );
  expect(Object.values(tree(box.path("packages/lib/dist")))).toContainEqual(
    expect.stringContaining("far = 7"),
  );
  expect(await reasonAfter({}, { OTHER: "1" })).toBeUndefined();
  expect(await reasonAfter({}, { SHOP_KEY: "hush-hush" })).toBe("variable SHOP_KEY set");
  expect(JSON.stringify(tree(box.path(".pkg/build")))).not.toContain("hush-hush");
  const NODE_OPTIONS = `--require "${box.path("../other-node.cjs")}"`;
  expect(await reasonAfter({}, { SHOP_KEY: "hush-hush", NODE_OPTIONS })).toBe(
    `Node changed from ${process.version} to v99.0.0`,
  );
});

test("an edit that keeps a file's size and time is seen", async () => {
  const box = sandbox({ "pkg.toml": ROOT, ...typescript("lib", "export const n: number = 1;") });
  const file = box.path("packages/lib/src/index.ts");
  fs.utimesSync(file, 1000, 1000);
  await box.ok("build");
  fs.writeFileSync(file, "export const n: number = 2;");
  fs.utimesSync(file, 1000, 1000);
  expect(await built(box)).toEqual({ lib: "src/index.ts changed" });
});

test("a new version in the lockfile reruns only the packages that reach it", async () => {
  const registry = await new MockRegistry().start();
  onTestFinished(() => registry.stop());
  registry.add({ name: "tiny", version: "1.0.0" });
  const toml = '[tasks.build]\ncommand = "true"\ninputs = []';
  const box = sandbox({
    "pkg.toml": ROOT,
    ...member("user", { toml: `tiny = "^1.0.0"\n${toml}` }),
    ...member("other", { toml }),
  });
  const env = { PKG_REGISTRY: registry.url };
  await box.ok("build", { env });
  registry.add({ name: "tiny", version: "1.1.0" });
  await box.ok("update", { env });
  expect(await built(box, "build", { env })).toEqual({
    user: expect.stringContaining("installed dependencies changed"),
  });
});

test("warnings come back with a cached result, and --force uses no cache at all", async () => {
  const source = 'public agent greet() -> String:\n    approve Nobody()\n    return "hello"\n';
  const box = sandbox({
    "pkg.toml": ROOT,
    ...member("lib", { entry: "src/main.cor", files: { "src/main.cor": source } }),
  });
  const warningOf = ({ stderr }) => stderr.match(/^warning\[.*\n(?:.*(?:-->|\|).*\n)+/m)?.[0];
  const first = warningOf(await box.ok("build"));
  expect(first).toContain("packages/lib/src/main.cor:2:");
  expect(warningOf(await box.ok("build"))).toBe(first);
  box.remove(".pkg/build");
  const restored = await report(box, "build");
  expect([restored.built, warningOf(restored)]).toEqual([{}, first]);
  const [forced] = (await report(box, "build --force")).packages;
  expect(forced).toMatchObject({ status: "built", reason: "--force was given", compiled: ["src/main.cor"] });
});

test("the cache keeps within its limit, dropping what has gone unused longest", async () => {
  const command = "node -e \\\"fs.writeFileSync('blob', crypto.randomBytes(40000))\\\"";
  const box = sandbox({
    "pkg.toml": `[package]\nname = "blob"\n[build]\ncache-size = "100KB"\n[tasks.build]\ncommand = "${command}"\noutputs = ["blob"]\n`,
  });
  const isBuiltFrom = async (text) => {
    box.write({ "input.txt": text });
    return "blob" in (await built(box));
  };
  const outcomes = [];
  for (const text of ["a", "b", "a", "c", "a", "b"]) outcomes.push(await isBuiltFrom(text));
  expect(outcomes).toEqual([true, true, false, true, false, true]);
  const sizes = fs
    .readdirSync(box.path(".pkg/cache"))
    .map((name) => fs.statSync(box.path(`.pkg/cache/${name}`)).size);
  expect(sizes.reduce((a, b) => a + b)).toBeLessThanOrEqual(102_400);
});
