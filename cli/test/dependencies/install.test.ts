import { describe, expect, test } from "vitest";
import { testWith } from "../support/requirements.ts";
import { project } from "./project.ts";

const PACKAGES = { "a@1.0.0": { dependencies: { b: "^1.0.0" } }, "b@1.0.0": {}, "tool@1.0.0": {} };
const MANIFEST = { dependencies: { a: "^1.0.0" }, devDependencies: { tool: "1.0.0" } };

describe("with a lockfile", () => {
  test("a fresh machine gets the same versions, and reads no metadata", async () => {
    const { box, registry, publish, loaded } = await project({ "package.json": MANIFEST }, PACKAGES);
    await box.ok("install");
    const lockfile = box.read("pkg.lock").replaceAll("\n", "\r\n");
    publish({ "a@1.1.0": {}, "b@1.1.0": {} });
    box.write({ "pkg.lock": lockfile });
    for (const folder of ["node_modules", box.home]) box.remove(folder);
    registry.requests.length = 0;
    await box.ok("install");
    expect(await loaded("a>b")).toBe("b@1.0.0");
    expect(registry.requests.filter(({ path }) => !path.endsWith(".tgz"))).toEqual([]);
    expect(box.read("pkg.lock")).toBe(lockfile);
    expect((await box.ok("install")).stdout).toBe("Already up to date: 3 packages\n");
    box.remove("node_modules/a");
    expect((await box.ok("install")).stdout).not.toContain("up to date");
    expect(await loaded("a")).toBe("a@1.0.0");
  });

  test("a stale one is refused when frozen, which is the default under CI", async () => {
    const { box } = await project({ "package.json": MANIFEST }, PACKAGES);
    const ci = { env: { CI: "true" } };
    expect((await box.pkg("install --frozen-lockfile")).stderr).toContain("there is no pkg.lock");
    await box.ok("install", ci);
    const lockfile = box.read("pkg.lock");
    box.write({ "package.json": { dependencies: { a: "1.0.0", b: "1" } } });
    for (const refused of [await box.pkg("install", ci), await box.pkg("install --frozen-lockfile")]) {
      expect(refused.code).toBe(1);
      expect(refused.stderr).toContain(
        "`a` was locked for ^1.0.0, and is now 1.0.0; `b` is not locked; `tool` was removed",
      );
    }
    box.write({ "package.json": { ...MANIFEST, optionalDependencies: { b: "1" } } });
    expect((await box.pkg("install", ci)).stderr).toContain("lockfile-outdated");
    expect(box.read("pkg.lock")).toBe(lockfile);
    await box.ok("install --no-frozen-lockfile", ci);
    expect(box.read("pkg.lock")).toContain("optional-dependencies.b");
  });

  test("one that is damaged or too new is left as it is", async () => {
    const { box } = await project({ "package.json": MANIFEST }, PACKAGES);
    for (const [text, expected] of [
      ["version = 2\n", "format-too-new"],
      ["version = 1\n[packages\n", "pkg.lock:2:"],
    ]) {
      box.write({ "pkg.lock": text });
      expect((await box.pkg("add b")).stderr).toContain(expected);
      expect(box.read("pkg.lock")).toBe(text);
    }
  });

  testWith("git", "a real git conflict is merged, keeping both sides' pins", async () => {
    const { box, publish, loaded } = await project({ "package.json": {} }, { ...PACKAGES, "c@1.0.0": {} });
    await box.ok("add a@^1.0.0");
    box.write({ base: box.read("pkg.lock") });
    await box.ok("add c@^1.0.0");
    box.write({ theirs: box.read("pkg.lock") });
    await box.ok("remove c");
    await box.ok("add tool@^1.0.0");
    publish({ "b@1.9.0": {}, "c@1.9.0": {}, "tool@1.9.0": {} });
    await box.exec("git", ["merge-file", "--diff3", "pkg.lock", "base", "theirs"]);
    expect(box.read("pkg.lock")).toContain("<<<<<<<");
    box.write({ "package.json": { dependencies: { a: "^1.0.0", c: "^1.0.0", tool: "^1.0.0" } } });

    expect((await box.pkg("install --frozen-lockfile")).stderr).toContain("conflict markers");
    expect((await box.ok("install")).stderr).toContain("lockfile-merged");
    expect(box.read("pkg.lock")).not.toMatch(/<<<<<<<|1\.9\.0/);
    expect([await loaded("c"), await loaded("tool")]).toEqual(["c@1.0.0", "tool@1.0.0"]);
  });
});

test("npm's own lockfile gives the first pins", async () => {
  const { box, registry, publish, loaded } = await project({ "package.json": MANIFEST }, PACKAGES);
  const npm = await box.exec("npm", ["install", "--package-lock-only", "--registry", registry.url]);
  expect(npm.code).toBe(0);
  publish({ "a@1.1.0": {}, "b@1.1.0": {} });
  expect((await box.ok("install")).stdout).toContain("from the pins in package-lock.json");
  expect([await loaded("a"), await loaded("a>b")]).toEqual(["a@1.0.0", "b@1.0.0"]);
});

test("--prod leaves out dev-dependencies, but locks them", async () => {
  const { box, registry, loaded } = await project({ "package.json": MANIFEST }, PACKAGES);
  await box.ok("install --prod");
  expect(await loaded("tool")).toBe("none");
  expect(box.read("pkg.lock")).toContain("tool@1.0.0");
  expect(registry.requestsFor(/tool.*tgz/)).toEqual([]);
  await box.ok("install");
  expect(await loaded("tool")).toBe("tool@1.0.0");
});

test("--offline solves and installs from the caches alone", async () => {
  const { box, registry, loaded } = await project({ "package.json": MANIFEST }, PACKAGES);
  await box.ok("install");
  for (const name of ["node_modules", "pkg.lock"]) box.remove(name);
  registry.requests.length = 0;
  await box.ok("install --offline");
  expect(await loaded("a>b")).toBe("b@1.0.0");
  expect((await box.pkg("add unseen --offline")).stderr).toContain("offline");
  expect(registry.requests).toEqual([]);
});

test("every platform's optional packages are locked, and only this one's is fetched", async () => {
  const { box, registry, loaded } = await project(
    { "package.json": { dependencies: { native: "1" } } },
    {
      "native@1.0.0": { optionalDependencies: { here: "1", elsewhere: "1" } },
      "here@1.0.0": { os: [process.platform], cpu: [process.arch] },
      "elsewhere@1.0.0": { os: [`!${process.platform}`] },
    },
  );
  await box.ok("install");
  expect([await loaded("native>here"), await loaded("native>elsewhere")]).toEqual(["here@1.0.0", "none"]);
  expect(box.read("pkg.lock")).toContain('[packages."elsewhere@1.0.0"]');
  expect(registry.requestsFor(/elsewhere.*tgz/)).toEqual([]);
});

test("a release younger than minimum-release-age is passed over", async () => {
  const manifest = '[package]\nname = "app"\n[install]\nminimum-release-age = "3 days"\n';
  const { box, publish } = await project({ "pkg.toml": manifest }, PACKAGES);
  publish({ "b@1.1.0": {} }, { time: new Date().toISOString() });
  expect((await box.ok("add b")).stdout).toContain("+ b 1.0.0");
  expect((await box.pkg("add b@1.1.0")).stderr).toContain("minimum-release-age");
});

test("overrides apply as soon as they are written", async () => {
  const { box, loaded } = await project({ "package.json": MANIFEST }, { ...PACKAGES, "b@2.0.0": {} });
  await box.ok("install");
  box.write({ "package.json": { ...MANIFEST, overrides: { a: { b: "2.0.0" } } } });
  await box.ok("install");
  expect(await loaded("a>b")).toBe("b@2.0.0");
});

test("an error in a manifest's range points at it", async () => {
  const { box } = await project({ "pkg.toml": '[dependencies]\nb = "^4.0.0"\n' }, PACKAGES);
  expect((await box.pkg("install")).stderr).toMatch(
    /no version of `b` matches \^4\.0\.0\n --> pkg\.toml:2:5/,
  );
  expect([box.exists("pkg.lock"), box.exists("node_modules")]).toEqual([false, false]);
});
