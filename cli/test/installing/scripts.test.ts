import { expect, test } from "vitest";
import { testWith } from "../support/requirements.ts";
import { PKG_BIN } from "../support/sandbox.ts";
import { allowing, app, installedFolders, project, report } from "./support.ts";

const LOG = 'echo "$npm_package_name $npm_lifecycle_event" >> "$INIT_CWD/log"';
const script = (postinstall, rest = {}) => ({ scripts: { postinstall }, ...rest });

test("scripts are skipped with the way to allow them, and run once when allowed", async () => {
  const { box } = await project(
    { "package.json": app({ a: "1", b: "1" }) },
    { "a@1.0.0": script(LOG), "b@1.0.0": script(LOG) },
  );
  const { stderr } = await box.ok("install");
  expect(stderr).toContain("not allowed to run: a (postinstall), b (postinstall)");
  expect(stderr).toContain('"allow-scripts": ["a", "b"]');
  expect(box.exists("log")).toBe(false);

  box.write({ "package.json": app({ a: "1", b: "1" }, allowing("a")) });
  expect((await report(box, "install")).skippedScripts).toEqual(["b"]);
  box.write({
    "package.json": app(
      { a: "1", b: "1" },
      { pkg: { install: { "allow-scripts": ["a"], "deny-scripts": ["b"] } } },
    ),
  });
  expect((await box.ok("install")).stderr).toBe("");
  expect(box.read("log")).toBe("a postinstall\n");
});

test("scripts run after those of their dependencies, with their commands and without the token", async () => {
  const { box, publish } = await project({ "package.json": app({ a: "1" }, allowing("*")) });
  publish({
    "a@1.0.0": {
      dependencies: { middle: "1", tool: "1" },
      scripts: { postinstall: "tool", install: LOG, preinstall: LOG },
    },
    "middle@1.0.0": { dependencies: { z: "1" } },
    "z@1.0.0": script(LOG),
  });
  publish(
    { "tool@1.0.0": { bin: "run" } },
    {
      files: {
        run: '#!/bin/sh\necho "token: $PKG_TOKEN$npm_config_api_token, $npm_config_build_mirror" >> "$INIT_CWD/log"',
      },
    },
  );
  box.write({ ".npmrc": "build-mirror=here\napi-token=secret" });
  await box.ok("install", { env: { PKG_TOKEN: "secret" } });
  expect(box.read("log")).toBe("z postinstall\na preinstall\na install\ntoken: , here\n");
});

test("a script that edits its package and its dependency alters neither the store nor another project", async () => {
  const edit = "echo 'module.exports = \"edited\"' | tee -a index.js >> ../b/index.js";
  const { box, loaded } = await project(
    { "one/package.json": app({ a: "1" }), "two/package.json": app({ a: "1" }) },
    { "a@1.0.0": script(edit, { dependencies: { b: "1" } }), "b@1.0.0": {} },
  );
  for (const cwd of ["one", "two"]) await box.ok("install", { cwd });
  box.write({ "two/package.json": app({ a: "1" }, allowing("a")) });
  await box.ok("install", { cwd: "two" });
  expect([await loaded("a", "two"), await loaded("a>b", "two")]).toEqual(["edited", "edited"]);
  expect([await loaded("a", "one"), await loaded("a>b", "one")]).toEqual(["a@1.0.0", "b@1.0.0"]);
  await box.ok("store verify");
});

test("a failed script shows its output, and runs again from clean files", async () => {
  const fragile = 'test ! -e half && touch half && echo "needs FIXED" && test -n "$FIXED"';
  const { box } = await project(
    { "package.json": app({ a: "1" }, allowing("a")) },
    { "a@1.0.0": script(fragile) },
  );
  const { code, stderr } = await box.pkg("install");
  expect(code).toBe(1);
  expect(stderr).toMatch(
    /error\[script-failed\]: the postinstall script of `a@1.0.0` failed\n.*code 1:\n +needs FIXED/,
  );
  expect((await report(box, "install", { env: { FIXED: "1" } })).added).toBe(1);
});

test("an optional package whose script fails is left out, with what needs it", async () => {
  const { box, loaded } = await project(
    { "package.json": app({ a: "1" }, allowing("native")) },
    {
      "a@1.0.0": { optionalDependencies: { wrapper: "1" } },
      "wrapper@1.0.0": { dependencies: { native: "1" } },
      "native@1.0.0": script("exit 3"),
    },
  );
  expect((await box.ok("install")).stderr).toContain("warning[optional-skipped]");
  expect([await loaded("a"), await loaded("a>wrapper")]).toEqual(["a@1.0.0", "none"]);
  expect(installedFolders(box)).toEqual(["a@1.0.0"]);
});

test("the project's own scripts need allowing too, and may then patch packages and call pkg", async () => {
  const scripts = {
    postinstall: "echo 'module.exports = \"patched\"' >> node_modules/a/index.js",
    prepare: `node "${PKG_BIN}" install && echo prepared`,
  };
  const { box, loaded } = await project(
    { "package.json": { dependencies: { a: "1" }, scripts } },
    { "a@1.0.0": {} },
  );
  expect((await box.ok("install")).stderr).toContain(". (postinstall, prepare; your own)");
  expect(await loaded("a")).toBe("a@1.0.0");
  box.write({ "package.json": { dependencies: { a: "1" }, scripts, ...allowing(".") } });
  expect((await box.ok("install")).stderr).toContain("prepared");
  expect(await loaded("a")).toBe("patched");
  await box.ok("store verify");
});

test("a tarball deep in the graph cannot run scripts by taking an allowed name", async () => {
  const { box, registry, publish } = await project(
    { "package.json": app({ a: "1" }, allowing("trusted")) },
    { "trusted@1.0.0": script(LOG) },
  );
  publish({ "a@1.0.0": { dependencies: { other: `${registry.url}trusted/-/trusted-1.0.0.tgz` } } });
  expect((await report(box, "install")).skippedScripts).toEqual(["trusted"]);
  expect(box.exists("log")).toBe(false);
});

testWith("git", "a git dependency gives what it would publish, and is built only when allowed", async () => {
  const { box, loaded } = await project(
    {
      "../repo/package.json": {
        name: "lib",
        version: "1.0.0",
        files: ["index.js"],
        devDependencies: { compiler: "1" },
        scripts: {
          prepare: `node -p "'module.exports = ' + JSON.stringify(require('compiler'))" > index.js`,
        },
      },
      "../repo/notes.txt": "",
    },
    { "compiler@1.0.0": {} },
  );
  const commit =
    "git init -q && git add . && git -c user.name=test -c user.email=test@example.com commit -qm one && git tag v1.0.0";
  await box.exec("sh", ["-c", commit], { cwd: "../repo" });
  const dependencies = { lib: `git+file://${encodeURI(box.root)}/repo#semver:^1` };
  box.write({ "package.json": app(dependencies) });
  expect((await box.ok("install")).stderr).toContain("lib (prepare)");
  expect([await loaded("lib"), box.exists("node_modules/lib/notes.txt")]).toEqual(["none", false]);
  box.write({ "package.json": app(dependencies, allowing("lib")) });
  await box.ok("install");
  expect(await loaded("lib")).toBe("compiler@1.0.0");
});
