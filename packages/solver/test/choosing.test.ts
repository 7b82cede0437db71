import { describe, expect, test } from "vitest";
import { failure, hostOf, importer, solved } from "./support.ts";

describe("a version", () => {
  const versions = { "a@1.0.0": {}, "a@1.1.0": {}, "a@1.2.0": {}, "a@2.0.0-rc.1": {}, "a@2.0.0": {} };

  test.each([
    ["^1.0.0", { latest: "1.1.0" }, "a@1.1.0"],
    ["^1.0.0", { latest: "2.0.0" }, "a@1.2.0"],
    [">=1.2.0", { latest: "1.1.0" }, "a@2.0.0"],
    ["<2.0.0", { latest: "2.0.0" }, "a@1.2.0"],
    [">=2.0.0-rc.0 <2.0.0", { latest: "2.0.0" }, "a@2.0.0-rc.1"],
    ["*", { latest: "2.0.0-rc.1" }, "a@2.0.0-rc.1"],
    ["next", { next: "2.0.0-rc.1" }, "a@2.0.0-rc.1"],
    ["v1.0.0", {}, "a@1.0.0"],
    ["", {}, "a@2.0.0"],
  ])("for %j with the tags %j is %s", async (spec, tags, expected) => {
    expect((await solved({ a: spec }, hostOf(versions, { tags: { a: tags } }))).at("a")).toBe(expected);
  });

  test("is not deprecated when another fits, and is reported when none does", async () => {
    const packages = { "a@1.0.0": {}, "a@1.1.0": { deprecated: "use b" } };
    expect((await solved({ a: "^1.0.0" }, packages)).at("a")).toBe("a@1.0.0");
    const { at, warnings } = await solved({ a: "^1.1.0" }, packages);
    expect(at("a")).toBe("a@1.1.0");
    expect(warnings).toMatchObject([{ code: "deprecated-package", cause: "use b" }]);
  });

  test("runs on this Node when one that fits does", async () => {
    const packages = { "a@1.0.0": {}, "a@1.1.0": { engines: { node: ">=22" } } };
    expect((await solved({ a: "1" }, packages, { nodeVersion: "20.19.0" })).at("a")).toBe("a@1.0.0");
    expect((await solved({ a: "1" }, packages, { nodeVersion: "22.12.0" })).at("a")).toBe("a@1.1.0");
  });

  test("is old enough, unless it is exempt or already locked", async () => {
    const time = { "1.0.0": "2020-01-01T00:00:00Z", "1.1.0": "2024-01-01T00:00:00Z" };
    const host = hostOf({ "a@1.0.0": {}, "a@1.1.0": {} }, { extra: { a: { time } } });
    const publishedBefore = new Date("2022-01-01");
    expect((await solved({ a: "latest" }, host, { publishedBefore })).at("a")).toBe("a@1.0.0");
    expect((await failure(solved({ a: "1.1.0" }, host, { publishedBefore }))).cause).toContain(
      "minimum-release-age",
    );
    const exempt = await solved({ a: "1" }, host, { publishedBefore, exemptFromAge: [{ name: "a" }] });
    expect(exempt.at("a")).toBe("a@1.1.0");
    expect((await solved({ a: "^1" }, host, { publishedBefore, previous: exempt.lockfile })).at("a")).toBe(
      "a@1.1.0",
    );
  });

  test("is the workspace's own where that fits", async () => {
    const { ids } = await solved(
      { a: "1.0.0", b: "1" },
      { ...versions, "b@1.0.0": { dependencies: { a: "*" } } },
    );
    expect(ids).toEqual(["a@1.0.0", "b@1.0.0"]);
  });
});

describe("a second solve", () => {
  const before = { "a@1.0.0": { dependencies: { b: "^1.0.0" } }, "b@1.0.0": {} };
  const after = { ...before, "b@1.1.0": {}, "c@1.0.0": { dependencies: { b: "^1.0.0" } } };

  test("keeps what is locked, shares it, and asks only about what is new", async () => {
    const { lockfile } = await solved({ a: "1" }, before);
    const host = hostOf(after);
    const { ids } = await solved({ a: "1", c: "1" }, host, { previous: lockfile });
    expect(ids).toEqual(["a@1.0.0", "b@1.0.0", "c@1.0.0"]);
    expect(host.asked).toEqual(["c"]);
  });

  test("moves only what is unlocked", async () => {
    const { lockfile } = await solved({ a: "1" }, before);
    const newer = { ...after, "a@1.5.0": {} };
    const { ids } = await solved({ a: "1" }, newer, { previous: lockfile, unlock: (name) => name === "b" });
    expect(ids).toEqual(["a@1.0.0", "b@1.1.0"]);
  });

  test("keeps a tag's pin until the spec changes", async () => {
    const { lockfile } = await solved({ b: "latest" }, before);
    const host = hostOf(after, { tags: { b: { next: "1.1.0" } } });
    expect((await solved({ b: "latest" }, host, { previous: lockfile })).at("b")).toBe("b@1.0.0");
    expect((await solved({ b: "next" }, host, { previous: lockfile })).at("b")).toBe("b@1.1.0");
  });

  test("keeps the locked hash when the registry's has changed", async () => {
    const { lockfile } = await solved({ b: "1" }, before);
    const swapped = { "b@1.0.0": { dist: { integrity: "sha512-other" } } };
    const overrides = [{ target: { name: "unrelated" }, parents: [], spec: "1" }];
    const again = await solved({ b: "1" }, swapped, { previous: lockfile, overrides });
    expect(again.lockfile.packages.get("b@1.0.0").integrity).toBe("sha512-b@1.0.0");
  });

  test("keeps a yanked version, which is never newly chosen", async () => {
    const { lockfile } = await solved({ b: "1" }, before);
    const host = hostOf({ "b@2.0.0": {} }, { extra: { b: { yanked: { "1.0.0": {} } } } });
    const overrides = [{ target: { name: "unrelated" }, parents: [], spec: "1" }];
    expect((await solved({ b: "1" }, host, { previous: lockfile, overrides })).at("b")).toBe("b@1.0.0");
    expect((await failure(solved({ b: "1" }, host))).cause).toContain("yanked");
  });
});

describe("the graph", () => {
  test("has aliases and cycles, and leaves out what is bundled", async () => {
    const host = hostOf({
      "a@1.0.0": { dependencies: { old: "npm:b@1", inner: "1" }, bundleDependencies: ["inner"] },
      "b@1.0.0": { dependencies: { a: "1" } },
    });
    const { at, ids } = await solved({ a: "1" }, host);
    expect(ids).toEqual(["a@1.0.0", "b@1.0.0"]);
    expect(at("a>old>a")).toBe("a@1.0.0");
    expect(host.chosen).toEqual(ids);
  });

  test("drops an optional dependency that cannot be completed", async () => {
    const { ids, warnings } = await solved(
      { a: "1" },
      {
        "a@1.0.0": { optionalDependencies: { b: "1", gone: "1" } },
        "b@1.0.0": { dependencies: { gone: "1" } },
      },
    );
    expect(ids).toEqual(["a@1.0.0"]);
    expect(warnings.map(({ code }) => code)).toEqual(["optional-unresolved", "optional-unresolved"]);
  });

  test("names who asked for an impossible range, and what exists", async () => {
    const packages = {
      "a@1.0.0": { dependencies: { b: "1" } },
      "b@1.0.0": { dependencies: { c: "^9.0.0" } },
      "c@1.0.0": {},
      "c@2.0.0": {},
    };
    expect(await failure(solved({ a: "1" }, packages))).toMatchObject({
      code: "no-matching-version",
      cause: "it is asked for by a@1.0.0 > b@1.0.0; the registry has 2.0.0, 1.0.0",
    });
  });

  test.each([
    [{ "../outside": "1" }, "invalid-spec"],
    [{ b: "file:../../home" }, "invalid-package"],
    [{ b: "link:/etc" }, "invalid-package"],
    [{ b: "nonsense:1" }, "invalid-spec"],
  ])("refuses a published package that depends on %j", async (dependencies, code) => {
    expect((await failure(solved({ a: "1" }, { "a@1.0.0": { dependencies } }))).code).toBe(code);
  });

  test("asks the full metadata for a libc that the abbreviated one leaves out", async () => {
    const fields = (full) => ({ os: ["linux"], libc: full ? ["musl"] : undefined });
    const metadata = async (_, { full }) => ({ versions: { "1.0.0": fields(full) } });
    const { lockfile } = await solved({ "a-linux-musl": "1.0.0" }, { metadata });
    expect(lockfile.packages.get("a-linux-musl@1.0.0").libc).toEqual(["musl"]);
  });
});

describe("a plain range on a member's name", () => {
  const workspace = (spec) => [
    importer(".", { ui: spec }),
    importer("libs/ui", {}, { name: "ui", version: "2.0.0" }),
  ];
  const packages = { "ui@1.0.0": {}, "ui@2.0.0": {} };

  test.each([
    ["always", "^2.0.0", "workspace:libs/ui"],
    ["when-it-fits", "^2.0.0", "workspace:libs/ui"],
    ["when-it-fits", "^1.0.0", "ui@1.0.0"],
    ["never", "^2.0.0", "ui@2.0.0"],
    ["never", "workspace:^", "workspace:libs/ui"],
    ["never", "file:libs/ui", "workspace:libs/ui"],
  ])("linked %s, as %s, gives %s", async (memberLinking, spec, expected) => {
    expect((await solved(workspace(spec), packages, { memberLinking })).at("ui")).toBe(expected);
  });

  test("never falls back to a stranger's package in a pkg.toml workspace", async () => {
    expect((await failure(solved(workspace("^1.0.0"), packages))).code).toBe("workspace-version-mismatch");
  });
});
