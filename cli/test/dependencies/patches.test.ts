import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { answerOf, corvid, publishCorvid } from "../installing/published.ts";
import { testWith } from "../support/requirements.ts";
import { REPO_ROOT } from "../support/sandbox.ts";
import { project, toml } from "./project.ts";

const PNPM = path.join(REPO_ROOT, ".tools/node_modules/pnpm/bin/pnpm.cjs");

const change = (file, before, after, line = 1) =>
  `diff --git a/${file} b/${file}\n--- a/${file}\n+++ b/${file}\n@@ -${line} +${line} @@\n-${before}\n+${after}\n`;
const exporting = (text) =>
  change("index.js", "module.exports = 'published';", `module.exports = '${text}';`);
const PUBLISHED = { files: { "index.js": "module.exports = 'published';\n" } };

const app = (dependencies, patchedDependencies, more = {}) => ({
  "package.json": { dependencies, pnpm: { patchedDependencies, ...more } },
});

async function patched(files, versions = ["1.0.0"]) {
  const made = await project(files);
  for (const version of versions) made.publish({ [`a@${version}`]: {} }, PUBLISHED);
  return made;
}

function contentsOf(dir) {
  const names = fs
    .readdirSync(dir, { recursive: true })
    .filter((name) => fs.statSync(path.join(dir, name)).isFile());
  const describe = (file) => [fs.readFileSync(file, "latin1"), (fs.statSync(file).mode & 0o100) !== 0];
  return Object.fromEntries(names.map((name) => [name, describe(path.join(dir, name))]));
}

test("a patch is applied, recorded, followed when it changes, and kept from other projects", async () => {
  const { box, loaded } = await patched({
    ...app({ a: "1" }, { a: "a.patch" }),
    "a.patch": exporting("one"),
  });
  await box.ok("install");
  expect(await loaded("a")).toBe("one");
  expect(box.read("pkg.lock")).toMatch(/^patch = "sha256:[\da-f]{64}"$/m);

  box.write({ "../other/package.json": { dependencies: { a: "1" } } });
  await box.ok("install --offline", { cwd: "../other" });
  expect(await loaded("a", "../other")).toBe("published");
  await box.ok("store verify");

  box.write({ "a.patch": exporting("one").replaceAll("\n", "\r\n") });
  await box.ok("install --frozen-lockfile");

  box.write({ "a.patch": exporting("two") });
  expect((await box.pkg("install --frozen-lockfile")).stderr).toContain(
    "the patch for `a@1.0.0` has changed",
  );
  await box.ok("install --offline");
  expect(await loaded("a")).toBe("two");

  box.write(app({ a: "1" }, {}));
  await box.ok("install");
  expect(await loaded("a")).toBe("published");
  expect(box.read("pkg.lock")).toBe(box.read("../other/pkg.lock"));
});

test("a version outranks a range, and a range a name, at any depth and under any alias", async () => {
  const { box, loaded, publish } = await patched(
    {
      "pkg.toml": toml(
        "app",
        `[dependencies]\nexact = "npm:a@2.1.0"\nranged = "npm:a@2.0.0"\nb = "1"
[patches]\na = "name.patch"\n"a@^2" = "range.patch"\n"a@2.1.0" = "exact.patch"\n`,
      ),
      ...Object.fromEntries(["name", "range", "exact"].map((kind) => [`${kind}.patch`, exporting(kind)])),
    },
    ["1.0.0", "2.0.0", "2.1.0"],
  );
  publish({ "b@1.0.0": { dependencies: { a: "1" } } });
  await box.ok("install");
  expect(await Promise.all(["exact", "ranged", "b>a"].map((route) => loaded(route)))).toEqual([
    "exact",
    "range",
    "name",
  ]);

  box.write({ "pkg.toml": `${box.read("pkg.toml")}"a@>=2" = "name.patch"\n` });
  expect((await box.pkg("install")).stderr).toContain("error[patch-ambiguous]");
});

test("a changed patch reaches a cached task and a compiled program", async () => {
  const { box } = await patched({
    "pkg.toml": toml(
      "app",
      `[dependencies]\na = "1"\n[patches]\na = "a.patch"
[tasks.show]\ncommand = "node -p \\"require('a')\\""\ninputs = ["pkg.toml"]\n`,
    ),
    "a.patch": exporting("one"),
  });
  expect((await box.ok("run show")).stdout).toContain("one");
  box.write({ "a.patch": exporting("two") });
  expect((await box.ok("run show")).stdout).toContain("two");

  box.write({ "main.mjs": 'import a from "a";\nconsole.log(a);\n' });
  expect((await box.ok("run main.mjs")).stdout).toBe("two\n");
  box.write({ "a.patch": exporting("three") });
  expect((await box.ok("run main.mjs")).stdout).toBe("three\n");
});

testWith("git", "a patch that pnpm wrote gives the files that pnpm installs", async () => {
  const { box, registry, publish } = await project({ "package.json": { dependencies: { a: "1" } } });
  const files = {
    "index.js": "// café\none\ntwo\nthree\n",
    "windows.js": "one\r\ntwo\r\n",
    "gone.js": "gone\n",
    "old.js": "moved\n",
    "tool.sh": "#!/bin/sh\n",
  };
  publish({ "a@1.0.0": {} }, { files });
  // pnpm writes a broken patch where its own folders have an accent in their path, as the sandbox's do.
  const plain = fs.mkdtempSync(path.join(os.tmpdir(), "pkg-patch-"));
  onTestFinished(() => fs.rmSync(plain, { recursive: true }));
  const edit = path.join(plain, "edit");
  const pnpm = async (...args) => {
    const env = { npm_config_registry: registry.url, npm_config_store_dir: path.join(plain, "store") };
    const { code, stdout, stderr } = await box.exec(process.execPath, [PNPM, ...args], { env });
    expect(code, stdout + stderr).toBe(0);
  };
  await pnpm("install");
  await pnpm("patch", "a@1.0.0", "--edit-dir", edit);
  box.write({
    [`${edit}/index.js`]: "// café\none\ndeux à\nthree\n",
    [`${edit}/windows.js`]: "one\r\n2\r\n",
    [`${edit}/lib/new file.js`]: "new\n",
  });
  box.remove(`${edit}/gone.js`);
  fs.renameSync(`${edit}/old.js`, `${edit}/moved.js`);
  fs.chmodSync(`${edit}/tool.sh`, 0o755);
  await pnpm("patch-commit", edit);
  const expected = contentsOf(box.path("node_modules/a"));
  expect(Object.keys(expected)).toContain("moved.js");

  await box.ok("install");
  expect(fs.realpathSync(box.path("node_modules/a"))).toContain(".pkg");
  expect(contentsOf(box.path("node_modules/a"))).toEqual(expected);
});

test("a patch that fails, is missing or falls out of use changes nothing", async () => {
  const { box, loaded } = await patched(
    { ...app({ a: "1" }, { "a@1.0.0": "a.patch" }), "a.patch": exporting("one") },
    ["1.0.0", "2.0.0"],
  );
  await box.ok("install");
  const before = [box.read("pkg.lock"), box.read("package.json")];
  const refuses = async (command, code) => {
    expect(await box.pkg(command)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(`error[${code}]`),
    });
    expect([box.read("pkg.lock"), box.read("package.json")]).toEqual(before);
    expect(await loaded("a")).toBe("one");
  };
  await refuses("update --latest", "patch-unused");
  box.write({ "a.patch": change("index.js", "something else", "two") });
  await refuses("install", "patch-failed");
  box.remove("a.patch");
  await refuses("install", "source-missing");

  box.write({
    ...app({ a: "2" }, { "a@1.0.0": "a.patch" }, { allowUnusedPatches: true }),
    "a.patch": exporting("one"),
  });
  expect((await box.ok("install")).stderr).toContain("warning[patch-unused]");
});

test("an optional package is not left out for a faulty patch", async () => {
  const { box } = await patched({
    "package.json": { optionalDependencies: { a: "1" } },
    "pnpm-workspace.yaml": "patchedDependencies:\n  a: a.patch\n",
    "a.patch": change("absent.js", "one", "two"),
  });
  expect((await box.pkg("install")).stderr).toContain("error[patch-failed]");
});

test("a package in one of pkg's languages is patched before it is compiled", async () => {
  const { box, registry } = await project({
    ...app({ base: "1" }, { base: "base.patch" }),
    "base.patch": change("src/main.cor", "    return 41", "    return 42", 2),
  });
  publishCorvid(registry, "base@1.0.0", corvid("41"));
  await box.ok("install");
  expect(await answerOf(box, "base")).toBe("42");

  box.write({ "base.patch": change("dist/main.js", "one", "two") });
  expect((await box.pkg("install")).stderr).toContain("patch its source files");
});

test("extensions add dependencies and peers, and are followed when they change", async () => {
  const extended = (extension) => ({
    "package.json": {
      dependencies: { a: "1", host: "1" },
      pnpm: { packageExtensions: { "a@1": extension, "a@2": { dependencies: { absent: "1" } } } },
    },
  });
  const { box, loaded } = await project(
    extended({
      dependencies: { b: "1", own: "2" },
      peerDependencies: { host: "*" },
      peerDependenciesMeta: { absent: { optional: true } },
    }),
    {
      "a@1.0.0": { dependencies: { own: "1" }, peerDependencies: { absent: "1" } },
      ...Object.fromEntries(
        ["b@1.0.0", "b@2.0.0", "own@1.0.0", "own@2.0.0", "host@1.0.0"].map((id) => [id, {}]),
      ),
    },
  );
  await box.ok("install");
  expect([await loaded("a>b"), await loaded("a>own")]).toEqual(["b@1.0.0", "own@1.0.0"]);
  expect(box.read("pkg.lock")).toContain('optional-peers.absent = "1"\npeers.host = "*"');

  box.write({
    "package.json": {},
    "b/package.json": { name: "b" },
    "b/index.js": "module.exports = 'local';",
    "pkg.toml": `[dependencies]\na = "1"\nhost = "1"
[extensions.a]\ndependencies.b = { path = "b" }\npeer-dependencies.absent = { version = "*", optional = true }\n`,
  });
  expect((await box.pkg("install --frozen-lockfile")).stderr).toContain(
    "the extensions for `a` have changed",
  );
  await box.ok("install");
  expect(await loaded("a>b")).toBe("local");
  expect(box.read("pkg.lock")).not.toContain("peers.host");
});
