import fs from "node:fs";
import { expect, test } from "vitest";
import { sandbox } from "../support/sandbox.ts";
import { built, member, plain, ROOT, report, typescript } from "./support.ts";

const NPM_ROOT = { "package.json": { private: true, workspaces: ["packages/*"] } };
const note = (text) => `echo ${text} >> ../../order.txt`;

test("scripts run in dependency order, through members that lack them, and are not cached", async () => {
  const box = sandbox({
    "package.json": { private: true, workspaces: ["packages/*"], scripts: { lint: "turbo run lint" } },
    ...plain("app", { uses: ["middle"], scripts: { lint: `${note("app")} && echo checked` } }),
    ...plain("middle", { uses: ["base"] }),
    ...plain("base", { scripts: { prelint: note("pre"), lint: note("base"), postlint: note("post") } }),
  });
  expect((await box.ok("run lint")).stdout).toBe("@acme/app#lint | checked\n");
  expect(box.read("order.txt")).toBe("pre\nbase\npost\napp\n");
  const reason = "it declares no inputs or outputs";
  expect(await built(box, "run lint")).toEqual({ base: reason, app: reason });
  expect(box.exists("pkg.lock")).toBe(false);
});

test("independent tasks run at once, unless --concurrency says otherwise", async () => {
  const meet = (own, other) => `touch ../${own}.here; until [ -e ../${other}.here ]; do sleep 0.02; done`;
  const alone = "mkdir ../busy && sleep 0.1 && rmdir ../busy";
  const box = sandbox({
    ...NPM_ROOT,
    ...plain("a", { scripts: { meet: meet("a", "b"), alone } }),
    ...plain("b", { scripts: { meet: meet("b", "a"), alone } }),
  });
  await box.ok("run meet");
  await box.ok("run alone --concurrency 1");
  expect((await box.pkg("run alone --concurrency none")).code).toBe(2);
});

test("a lone script gets its arguments as text, the input, its commands and its own exit code", async () => {
  const box = sandbox({
    "package.json": { name: "solo", scripts: { show: "shower", ask: "cat; pkg --version; exit 7" } },
    "node_modules/.bin/shower": '#!/bin/sh\nprintf "[%s]" "$npm_lifecycle_event" "$@"\n',
  });
  fs.chmodSync(box.path("node_modules/.bin/shower"), 0o755);
  const args = ["a b", "$(touch x)", "; exit 3", "*", "", "it's", "--force"];
  expect((await box.ok(["run", "show", "--", ...args])).stdout).toBe(`[show][${args.join("][")}]`);
  const asked = await box.pkg("run ask", { input: "typed\n" });
  expect([asked.code, asked.stdout]).toEqual([7, expect.stringMatching(/^typed\n\d+\.\d+\.\d+\n$/)]);
  expect((await box.pkg("run sho")).stderr).toContain("did you mean `show`?");
});

test("a task is cached on its inputs, variables, arguments and prerequisites", async () => {
  const toml = `
[tasks.gen]
command = "mkdir -p gen && head -1 schema.txt > gen/types.txt"
inputs = ["schema.txt"]
outputs = ["gen/**"]
[tasks.site]
command = "rm -rf out; mkdir out; cp gen/types.txt out/$PAGE; ln -s $PAGE out/link; echo made"
depends-on = ["gen"]
inputs = ["pages/*.md"]
outputs = ["out"]
env = ["PAGE"]`;
  const box = sandbox({ "pkg.toml": `[package]\nname = "web"\n${toml}`, "schema.txt": "one\n" });
  const run = (PAGE, args = "run site") => built(box, args, { env: { PAGE } });
  expect(await run("a")).toEqual({ web: "not run before" });
  box.write({ "schema.txt": "one\nwith no effect on the output\n", "notes.txt": "" });
  expect(await run("a")).toEqual({});
  box.write({ "schema.txt": "two\n" });
  expect(await run("a")).toEqual({ web: "result of web#gen changed" });
  expect(await run("b")).toEqual({ web: "variable PAGE changed" });
  box.write({ "out/mine.txt": "not the task's" });
  expect((await box.ok("run site", { env: { PAGE: "a" } })).stdout).toBe("made\n");
  expect(fs.readdirSync(box.path("out")).sort()).toEqual(["a", "link", "mine.txt"]);
  expect([fs.readlinkSync(box.path("out/link")), box.read("out/link")]).toEqual(["a", "two\n"]);
  expect(await run("a", "run site twice")).toEqual({ web: "command or arguments changed" });
});

test("a root task serves every member, keyed on implementations at any distance", async () => {
  const box = sandbox({
    "pkg.toml": `${ROOT}[tasks.probe]\ncommand = "echo $npm_package_name > probe.txt"\noutputs = ["probe.txt"]\n`,
    ...typescript("base", "export const n: number = 1;"),
    ...member("middle", { uses: ["base"] }),
    ...member("app", { uses: ["middle"] }),
    ...member("apart"),
  });
  await box.ok("run probe");
  expect([box.read("packages/app/probe.txt"), box.exists("probe.txt")]).toEqual(["@acme/app\n", false]);
  expect(await built(box, "run probe")).toEqual({});
  box.write({ "packages/base/src/index.ts": "export const n: number = 2;" });
  const reason = "implementation of @acme/base changed";
  expect(await built(box, "run probe")).toEqual({
    base: "src/index.ts changed",
    middle: reason,
    app: reason,
  });
});

test("a compilation waits for the task that writes its sources", async () => {
  const toml = `[tasks.gen]\ncommand = "mkdir -p src && cp template.txt src/index.ts"\n[tasks.build]\ndepends-on = ["gen"]`;
  const files = { "template.txt": "export const n: number = 1;" };
  const box = sandbox({ "pkg.toml": ROOT, ...member("lib", { entry: "src/index.ts", toml, files }) });
  await box.ok("build");
  expect(await built(box)).toEqual({});
  box.write({ "packages/lib/template.txt": "export const n: number = 2;" });
  expect(await built(box)).toEqual({ lib: "src/index.ts changed" });
  expect(box.read("packages/lib/dist/index.js")).toContain("n = 2");
});

test("a result is not cached if its input changed while it was made", async () => {
  const command = "if [ -e ../edit ]; then rm ../edit; echo new > in.txt; fi; cp in.txt out.txt";
  const toml = `[tasks.copy]\ncommand = "${command}"\ninputs = ["in.txt"]\noutputs = ["out.txt"]`;
  const box = sandbox({
    "pkg.toml": ROOT,
    "packages/edit": "",
    ...member("a", { toml, files: { "in.txt": "old\n" } }),
    ...member("b", { uses: ["a"], toml: '[scripts]\ncopy = "true"' }),
  });
  expect(Object.keys(await built(box, "run copy"))).toEqual(["a", "b"]);
  box.write({ "packages/a/in.txt": "old\n" });
  expect((await built(box, "run copy")).a).toBe("in.txt changed");
  expect(box.read("packages/a/out.txt")).toBe("old\n");
});

test("a failed task shows its output, and stops only what waits for it", async () => {
  const box = sandbox({
    ...NPM_ROOT,
    ...plain("base", { scripts: { check: "printf broken >&2; exit 3" } }),
    ...plain("app", { uses: ["base"], scripts: { check: "true" } }),
    ...plain("apart", { scripts: { check: "true" } }),
  });
  const result = await report(box, "run check");
  expect([result.code, Object.keys(result.built), result.failed.app]).toEqual([
    1,
    ["apart"],
    "dependency @acme/base failed",
  ]);
  expect(result.stderr).toContain("@acme/base#check | broken\n");
  expect(result.stderr).toContain("exited with code 3");
});

test.each([
  [
    "task-cycle",
    '[tasks.a]\ncommand = "true"\ndepends-on = ["b"]\n[tasks.b]\ncommand = "true"\ndepends-on = ["a"]',
    "p#a -> p#b -> p#a",
  ],
  ["task-not-found", '[tasks.a]\ncommand = "true"\ndepends-on = ["biuld"]', "did you mean `build`?"],
  [
    "task-never-ends",
    '[scripts]\ndev = "true"\n[tasks.a]\ncommand = "true"\ndepends-on = ["dev"]',
    "`p#dev`",
  ],
  ["task-recursion", '[scripts]\na = "pkg run a"', "`p#a` starts itself again"],
  ["task-path-outside", '[tasks.a]\ncommand = "true"\noutputs = ["../out/**"]', "`../out/**`"],
])("%s is explained", async (code, toml, detail) => {
  const { stderr, code: exitCode } = await sandbox({ "pkg.toml": `[package]\nname = "p"\n${toml}\n` }).pkg(
    "run a",
  );
  expect(exitCode).toBe(1);
  expect(stderr).toContain(`error[${code}]`);
  expect(stderr).toContain(detail);
});
