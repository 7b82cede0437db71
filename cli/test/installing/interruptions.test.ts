import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { PKG_BIN } from "../support/sandbox.ts";
import { corvid, publishCorvid } from "./published.ts";
import { allowing, app, project, report, treeOf } from "./support.ts";

const KILL_AT = path.join(import.meta.dirname, "kill-at.cjs");
/** Set it to a few hundred to kill at every change there is. */
const POINTS = Number(process.env.PKG_TEST_KILL_POINTS ?? 8);

const PACKAGES = {
  "@acme/a@1.0.0": { bin: "index.js", dependencies: { b: "1", built: "1" } },
  "@acme/a@2.0.0": { bin: "index.js", dependencies: { b: "2", built: "1" } },
  "b@1.0.0": {},
  "b@2.0.0": {},
  "built@1.0.0": { dependencies: { b: "*" }, scripts: { install: "echo once >> built.txt" } },
};

/** Kills an install at points spread over all that it writes. Each time, the next must end as if it had not been. */
async function expectEveryKillMended(box, startOver) {
  const killedAt = (point) =>
    box.exec(process.execPath, ["--require", KILL_AT, PKG_BIN, "install"], { env: { KILL_AT: point } });
  const outcome = () => [treeOf(box.path("node_modules")), box.read("pkg.lock")];
  startOver();
  const changes = Number(/changes: (\d+)/.exec((await killedAt(0)).stderr)[1]);
  const expected = outcome();
  // Replies arrive in any order, which can save a few changes in one run or another.
  const last = changes - 3;
  for (let point = last; point > 0; point -= Math.ceil(changes / POINTS)) {
    startOver();
    expect((await killedAt(point)).signal).toBe("SIGKILL");
    await box.ok("install");
    expect(outcome(), `after a kill at change ${point}`).toEqual(expected);
  }
  await box.ok("store verify");
}

test("a first install that is killed anywhere is completed by the next", async () => {
  const { box } = await project({ "package.json": app({ "@acme/a": "1" }, allowing("built")) }, PACKAGES);
  await expectEveryKillMended(box, () => {
    for (const made of ["node_modules", "pkg.lock", box.home]) box.remove(made);
  });
});

test("so is one that compiles a package", async () => {
  const { box, registry } = await project({ "package.json": app({ lib: "1" }) });
  publishCorvid(registry, "lib@1.0.0", corvid("1"));
  await expectEveryKillMended(box, () => {
    for (const made of ["node_modules", "pkg.lock", box.home]) box.remove(made);
  });
});

test("so is an upgrade", async () => {
  const { box } = await project({ "package.json": app({ "@acme/a": "1" }) }, PACKAGES);
  await box.ok("install");
  box.write({ "package.json": app({ "@acme/a": "2" }, allowing("built")) });
  const copy = (from, to) => fs.cpSync(from, to, { recursive: true, verbatimSymlinks: true });
  copy(box.dir, `${box.root}/before`);
  await box.ok("install");
  await expectEveryKillMended(box, () => {
    box.remove(".");
    copy(`${box.root}/before`, box.dir);
  });
});

/** Enough packages for worker threads, with files in common so that installs meet in the store. */
async function largeProject(...dirs) {
  const names = Array.from({ length: 60 }, (_, i) => `p${i}`);
  const manifest = app(Object.fromEntries(names.map((name) => [name, "1"])));
  const made = await project(Object.fromEntries(dirs.map((dir) => [`${dir}/package.json`, manifest])));
  for (const [i, name] of names.entries()) {
    const files = Object.fromEntries(
      names.slice(0, 10).map((_, j) => [`lib/${j}.js`, `// ${i + j}\n`.repeat(500)]),
    );
    made.publish({ [`${name}@1.0.0`]: {} }, { files });
  }
  return made;
}

test("kills while threads write, one after another, leave a store and a project that can be finished", async () => {
  const { box, registry } = await largeProject("clean", "killed");
  await box.ok("install", { cwd: "clean", env: { PKG_HOME: `${box.root}/other-home` } });
  box.write({ "killed/pkg.lock": box.read("clean/pkg.lock") });
  for (const tarball of [/p50-/, /p8-/, /p9-/]) {
    const { child, done } = box.startPkg("install", { cwd: "killed" });
    registry.intercept(tarball, () => child.kill("SIGKILL"), { times: 1 });
    expect((await done).signal).toBe("SIGKILL");
  }
  await box.ok("install", { cwd: "killed" });
  expect(treeOf(box.path("killed/node_modules"))).toEqual(treeOf(box.path("clean/node_modules")));
  await box.ok("store verify");
});

test("installs at once, in one project and in one store, beside a prune, all succeed", async () => {
  const { box } = await largeProject("one", "two");
  const installs = ["one", "one", "two"].map((cwd) => report(box, "install", { cwd }));
  const [first, second, other] = await Promise.all([...installs, box.ok("store prune")]);
  expect([first.added + second.added, other.added]).toEqual([60, 60]);
  expect(treeOf(box.path("one/node_modules"))).toEqual(treeOf(box.path("two/node_modules")));
  expect(await report(box, "store verify")).toMatchObject({ packages: 60, damaged: [] });
});
