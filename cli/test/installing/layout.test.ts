import fs from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { app, installedFolders, project, report, toml, treeOf } from "./support.ts";

test("a package may use what it forgot to declare, and the user's code may not", async () => {
  const { box, loaded } = await project(
    { "package.json": app({ careless: "1", careful: "1" }) },
    {
      "careless@1.0.0": {},
      "careful@1.0.0": { dependencies: { "@acme/helper": "1" } },
      "@acme/helper@1.0.0": {},
    },
  );
  await box.ok("install");
  expect(await loaded("careless>@acme/helper")).toBe("@acme/helper@1.0.0");
  expect(await loaded("@acme/helper")).toBe("none");
});

test("aliases, cycles, bundles and another version of itself resolve, even after the project moves", async () => {
  const { box, publish, loaded } = await project(
    { "package.json": app({ a: "2", "@my/alias": "npm:b@1", bundler: "1" }) },
    {
      "a@1.0.0": {},
      "a@2.0.0": { dependencies: { a: "1", b: "1" } },
      "b@1.0.0": { dependencies: { a: "2" } },
    },
  );
  const files = { "node_modules/inner/index.js": 'module.exports = "bundled";' };
  publish({ "bundler@1.0.0": { dependencies: { inner: "1" }, bundleDependencies: ["inner"] } }, { files });
  await box.ok("install");
  fs.renameSync(box.dir, `${box.root}/moved`);
  expect(await loaded("@my/alias>a", "../moved")).toBe("a@2.0.0");
  expect(await loaded("a>a", "../moved")).toBe("a@1.0.0");
  expect(await loaded("bundler>inner", "../moved")).toBe("bundled");
});

test("names that differ only by case get folders that differ by more", async () => {
  const { box, loaded } = await project(
    { "package.json": app({ JSONStream: "1", jsonstream: "1" }) },
    { "JSONStream@1.0.0": {}, "jsonstream@1.0.0": {} },
  );
  await box.ok("install");
  expect(new Set(installedFolders(box).map((name) => name.toLowerCase())).size).toBe(2);
  expect([await loaded("JSONStream"), await loaded("jsonstream")]).toEqual([
    "JSONStream@1.0.0",
    "jsonstream@1.0.0",
  ]);
});

test("commands run although they lack an execute bit or a #! line, or end it with CRLF", async () => {
  const { box, publish } = await project({ "package.json": app({ tool: "1" }) });
  const files = {
    "crlf.js": "#!/usr/bin/env node\r\nconsole.log(1)",
    "it's bare.js": "console.log(process.argv[2])",
  };
  publish({ "hidden@1.0.0": { bin: "index.js" } });
  publish(
    { "tool@1.0.0": { bin: { crlf: "crlf.js", bare: "it's bare.js" }, dependencies: { hidden: "1" } } },
    { files },
  );
  await box.ok("install");
  expect(fs.readdirSync(box.path("node_modules/.bin")).sort()).toEqual(["bare", "crlf"]);
  expect((await box.exec(box.path("node_modules/.bin/crlf"), [])).stdout).toBe("1\n");
  expect((await box.exec(box.path("node_modules/.bin/bare"), ["two words"])).stdout).toBe("two words\n");
});

test("a member's commands are ready before it is built", async () => {
  const { box } = await project({
    "pkg.toml":
      '[workspace]\nmembers = ["libs/*"]\n[dependencies]\nplain = { workspace = true }\ncompiled = { workspace = true }\n',
    "libs/plain/package.json": { name: "plain", version: "1.0.0", bin: "out/cli.js" },
    "libs/compiled/pkg.toml": toml("compiled", 'entry = "src/main.js"\nbin = "src/main.js"\n'),
    "libs/compiled/src/main.js": 'console.log("compiled");\n',
  });
  await box.ok("install");
  box.write({ "libs/plain/out/cli.js": 'console.log("plain");' });
  await box.ok("build --filter compiled");
  expect(fs.realpathSync(box.path("node_modules/compiled"))).toBe(box.path("libs/compiled/dist"));
  for (const name of ["plain", "compiled"]) {
    expect((await box.exec(box.path(`node_modules/.bin/${name}`), [])).stdout).toBe(`${name}\n`);
  }
});

test("what is no longer needed goes, and what stays is relinked rather than made again", async () => {
  const { box, loaded } = await project(
    { "package.json": app({ a: "1", "@old/tool": "1" }) },
    {
      "a@1.0.0": { dependencies: { b: "*" } },
      "b@1.0.0": {},
      "b@2.0.0": {},
      "@old/tool@1.0.0": { bin: "index.js" },
    },
  );
  await box.ok("install");
  box.write({ "package.json": app({ a: "1" }, { overrides: { b: "1.0.0" } }) });
  expect(await report(box, "install")).toMatchObject({ added: 1, removed: 2, packages: 2 });
  expect(await loaded("a>b")).toBe("b@1.0.0");
  expect(installedFolders(box)).toEqual(["a@1.0.0", "b@1.0.0"]);
  expect(fs.readdirSync(box.path("node_modules")).sort()).toEqual([".pkg", "a"]);
});

test("a filtered install leaves the other members working", async () => {
  const { box, loaded } = await project(
    {
      "package.json": { workspaces: ["one", "two"] },
      "one/package.json": app({ a: "1" }, { name: "one" }),
      "two/package.json": app({ b: "1" }, { name: "two" }),
    },
    { "a@1.0.0": {}, "b@1.0.0": { dependencies: { c: "1", d: "1" } }, "c@1.0.0": {}, "d@1.0.0": {} },
  );
  await box.ok("install --filter two");
  expect(installedFolders(box)).not.toContain("a@1.0.0");
  await box.ok("install --filter one");
  expect([await loaded("a", "one"), await loaded("b>c>d", "two")]).toEqual(["a@1.0.0", "d@1.0.0"]);
});

test("takes over a node_modules that npm made, and what pnpm leaves", async () => {
  const { box, loaded } = await project(
    { "package.json": app({ "@acme/a": "1" }) },
    { "@acme/a@1.0.0": { dependencies: { b: "1" } }, "b@1.0.0": { bin: "index.js" } },
  );
  await box.exec("npm", ["install"], { env: { npm_config_registry: box.env.PKG_REGISTRY } });
  expect(await loaded("b")).toBe("b@1.0.0");
  box.write({
    "node_modules/.pnpm/c@1.0.0/x": "",
    "node_modules/.modules.yaml": "",
    "node_modules/.cache/kept": "",
  });
  box.write({ "mine/index.js": "" });
  fs.symlinkSync("../mine", box.path("node_modules/linked"));
  await box.ok("install");
  expect([await loaded("@acme/a>b"), await loaded("b")]).toEqual(["b@1.0.0", "none"]);
  expect(fs.readdirSync(box.path("node_modules")).sort()).toEqual([".cache", ".pkg", "@acme"]);
  expect(box.exists("mine/index.js")).toBe(true);
});

test("up to date is never said when a folder, a link or a command is gone", async () => {
  const { box } = await project(
    { "package.json": app({ "@acme/a": "1" }) },
    { "@acme/a@1.0.0": { bin: "index.js", dependencies: { b: "1" } }, "b@1.0.0": {} },
  );
  await box.ok("install");
  const whole = treeOf(box.path("node_modules"));
  for (const lost of [
    ".pkg/b@1.0.0",
    ".pkg/b@1.0.0/node_modules/b",
    "@acme/a",
    ".bin/a",
    ".pkg/node_modules/b",
    ".pkg",
  ]) {
    box.remove(`node_modules/${lost}`);
    expect((await box.ok("install --offline")).stdout).not.toMatch(/up to date/i);
    expect(treeOf(box.path("node_modules"))).toEqual(whole);
  }
  expect((await box.ok("install")).stdout).toMatch(/up to date/i);
});

test("a node_modules from a later release is refused and left alone", async () => {
  const { box } = await project({
    "package.json": app({}),
    "node_modules/.pkg/.state.json": { formatVersion: 2 },
    "node_modules/a/x": "",
  });
  expect((await box.pkg("install")).stderr).toContain("error[format-too-new]");
  expect(box.exists("node_modules/a/x")).toBe(true);
});

const OTHER_FILE_SYSTEM = "/dev/shm";

test.skipIf(!fs.existsSync(OTHER_FILE_SYSTEM))(
  "files are hard links, or copies from another file system",
  async () => {
    const { box, loaded } = await project({ "package.json": app({ a: "1" }) }, { "a@1.0.0": {} });
    const links = () => fs.statSync(box.path("node_modules/a/index.js")).nlink;
    await box.ok("install");
    expect(links()).toBe(2);
    const PKG_HOME = fs.mkdtempSync(`${OTHER_FILE_SYSTEM}/pkg-`);
    onTestFinished(() => fs.rmSync(PKG_HOME, { recursive: true }));
    box.remove("node_modules");
    await box.ok("install", { env: { PKG_HOME } });
    expect([links(), await loaded("a")]).toEqual([1, "a@1.0.0"]);
  },
);
