import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { packageTarball, tarballOf } from "../support/tarball.ts";
import { app, project, report, storedFile, treeOf } from "./support.ts";

const INDEX = 'module.exports = "a@1.0.0";\n';

test("a damaged entry is fetched again, however it was damaged", async () => {
  const { box, loaded } = await project({ "package.json": app({ a: "1" }) }, { "a@1.0.0": {} });
  const entries = path.join(box.home, "store/v1/packages");
  await box.ok("install");
  const damages = [
    () => fs.writeFileSync(box.path("node_modules/a/index.js"), INDEX.replace("a@", "x@")),
    () => fs.truncateSync(storedFile(box, INDEX), 3),
    () => fs.rmSync(storedFile(box, INDEX)),
    () => fs.truncateSync(path.join(entries, fs.readdirSync(entries)[0]), 20),
  ];
  for (const damage of damages) {
    damage();
    box.remove("node_modules");
    expect((await report(box, "install")).downloaded).toBe(1);
    expect(await loaded("a")).toBe("a@1.0.0");
  }
  fs.utimesSync(storedFile(box, INDEX), new Date(), new Date());
  box.remove("node_modules");
  await box.ok("install --offline");
});

test("verify finds what an install would not, and the next install mends the project", async () => {
  const { box, loaded } = await project(
    { "package.json": app({ a: "1", b: "1" }) },
    { "a@1.0.0": {}, "b@1.0.0": {} },
  );
  await box.ok("install");
  expect(await report(box, "store verify")).toMatchObject({ packages: 2, files: 4, damaged: [] });
  const file = storedFile(box, INDEX);
  fs.writeFileSync(file, INDEX.replace("a@", "x@"));
  fs.utimesSync(file, 1, 1);
  const { code, stderr } = await box.pkg("store verify");
  expect([code, stderr]).toEqual([1, expect.stringContaining("a@1.0.0: index.js")]);
  expect(await report(box, "install")).toMatchObject({ added: 1, downloaded: 1 });
  expect(await loaded("a")).toBe("a@1.0.0");
  await box.ok("store verify");
});

test("a file is stored once, and prune keeps exactly what projects use", async () => {
  const { box, publish } = await project({
    "one/package.json": app({ a: "1" }),
    "two/package.json": app({ a: "2" }),
  });
  publish({ "a@1.0.0": {}, "a@2.0.0": {} }, { files: { LICENSE: "the same" } });
  for (const cwd of ["one", "two"]) await box.ok("install", { cwd });
  expect(fs.statSync(storedFile(box, "the same")).nlink).toBe(3);
  expect(await report(box, "store prune")).toMatchObject({ projects: 2, removedFiles: 0 });
  box.remove("one");
  expect(await report(box, "store prune")).toMatchObject({
    projects: 1,
    removedPackages: 1,
    removedFiles: 2,
  });
  expect(storedFile(box, INDEX)).toBeUndefined();
  box.remove("two/node_modules");
  await box.ok("install --offline", { cwd: "two" });
});

test.each([
  [
    "integrity-mismatch",
    (registry) => registry.serve("/b/-/b-1.0.0.tgz", packageTarball({ name: "swapped" })),
  ],
  [
    "tarball-unsafe",
    (_, publish) => publish({ "b@1.0.0": {} }, { tarball: tarballOf([{ path: "package/../../swapped" }]) }),
  ],
  ["network-unreachable", (registry) => registry.cut(/b-1.0.0.tgz/)],
  ["tarball-not-found", (registry) => registry.fail(/b-1.0.0.tgz/, 404)],
])("%s is one error, and leaves the project and the store as they were", async (code, misbehave) => {
  const { box, registry, publish } = await project(
    { "package.json": app({ a: "1" }) },
    { "a@1.0.0": {}, "b@1.0.0": {}, "c@1.0.0": { dependencies: { b: "1" } } },
  );
  await box.ok("install");
  const before = treeOf(box.path("node_modules"));
  misbehave(registry, publish);
  expect((await box.pkg("add c")).stderr.match(/^error\[.*?\]/gm)).toEqual([`error[${code}]`]);
  expect(treeOf(box.path("node_modules"))).toEqual(before);
  expect(JSON.stringify(treeOf(path.join(box.home, "store")))).not.toContain("swapped");
});

test("an optional package that could not be downloaded is tried again next time", async () => {
  const { box, registry, loaded } = await project(
    { "package.json": app({ a: "1" }) },
    { "a@1.0.0": { optionalDependencies: { b: "1" } }, "b@1.0.0": {} },
  );
  registry.fail(/b-1.0.0.tgz/, 500);
  expect((await box.ok("install")).stderr).toContain("the optional package `b@1.0.0` was left out");
  registry.behave();
  await box.ok("install");
  expect(await loaded("a>b")).toBe("b@1.0.0");
});

test("a version with no hash installs, and is not taken for another registry's", async () => {
  const dist = { integrity: undefined, shasum: undefined };
  const [first, second] = [await project({ "package.json": app({ a: "1" }) }), await project({})];
  first.publish({ "a@1.0.0": {} }, { dist });
  second.publish({ "a@1.0.0": {} }, { dist, files: { "index.js": 'module.exports = "second";' } });
  await first.box.ok("install");
  first.box.remove("node_modules");
  await first.box.ok(`install --registry ${second.registry.url}`);
  expect(await first.loaded("a")).toBe("second");
});
