import { describe, expect, test } from "vitest";
import { project, toml } from "./project.ts";

const PACKAGES = { "a@1.0.0": {}, "a@1.2.0": { dependencies: { "@s/b": "^1.0.0" } }, "@s/b@1.0.0": {} };
const MANIFEST = toml("app", "\n# What it needs.\n[dependencies]\n");

describe("add", () => {
  test("pins exactly, keeps comments, and leaves only what is declared within reach", async () => {
    const { box, registry, loaded } = await project({ "pkg.toml": MANIFEST }, PACKAGES);
    const { stdout } = await box.ok("add a");
    expect(stdout).toMatch(/^\+ a 1\.2\.0\n2 packages installed/);
    expect(box.read("pkg.toml")).toBe(`${MANIFEST}a = "1.2.0"\n`);
    expect(box.read("pkg.lock")).not.toContain(new URL(registry.url).host);
    expect([await loaded("a>@s/b"), await loaded("@s/b")]).toEqual(["@s/b@1.0.0", "none"]);
    expect(registry.requestsFor("/a")).toHaveLength(1);
  });

  test("keeps a range, pins a tag or an alias, and fills the table asked for", async () => {
    const { box, publish, loaded } = await project({ "package.json": {} }, PACKAGES);
    publish({ "c@2.0.0-rc.1": {} }, { tag: "next" });
    await box.ok("add -D a@~1.0.0");
    await box.ok("add --optional c@next");
    await box.ok("add --peer @s/b@^1");
    await box.ok("add newer@npm:a");
    expect(JSON.parse(box.read("package.json"))).toEqual({
      dependencies: { newer: "npm:a@1.2.0" },
      devDependencies: { a: "~1.0.0" },
      optionalDependencies: { c: "2.0.0-rc.1" },
      peerDependencies: { "@s/b": "^1" },
    });
    expect(await Promise.all(["a", "newer", "@s/b"].map((name) => loaded(name)))).toEqual([
      "a@1.0.0",
      "a@1.2.0",
      "@s/b@1.0.0",
    ]);
    const { changes } = JSON.parse((await box.ok("add a --json")).stdout);
    expect(changes).toEqual([{ importer: ".", name: "a", kind: "dev", from: "1.0.0", to: "1.2.0" }]);
  });

  test("takes the registry from --registry", async () => {
    const { box, registry } = await project({ "pkg.toml": MANIFEST }, PACKAGES);
    await box.ok(["add", "a", "--registry", registry.url], { env: { PKG_REGISTRY: "http://127.0.0.1:1/" } });
    expect(box.exists("node_modules/a/index.js")).toBe(true);
  });

  test("changes nothing when it fails, for whatever reason", async () => {
    const manifest = `${MANIFEST}\n[install]\nallow-scripts = ["failing"]\n`;
    const { box, publish } = await project({ "pkg.toml": manifest }, PACKAGES);
    publish({
      "deep@1.0.0": { dependencies: { a: "^9" } },
      "failing@1.0.0": { scripts: { install: "exit 3" } },
    });
    publish({ "tampered@1.0.0": {} }, { dist: { integrity: `sha512-${"A".repeat(86)}==` } });
    await box.ok("add @s/b");
    const before = [box.read("pkg.toml"), box.read("pkg.lock")];
    for (const [args, expected] of [
      ["a missing", /package-not-found.*`missing`/],
      ["a@^9", /no-matching-version.*\ncause: the registry has 1\.2\.0, 1\.0\.0/],
      ["deep", /asked for by deep@1\.0\.0; the registry has 1\.2\.0, 1\.0\.0/],
      ["a@nightly", /its tags are latest/],
      ["a@1..2/", /invalid-spec/],
      ["./nowhere", /no package at `nowhere`/],
      ["a --registry http://127.0.0.1:1/", /could not reach/],
      ["tampered", /integrity/],
      ["failing", /script-failed/],
    ]) {
      const { code, stderr } = await box.pkg(`add ${args}`);
      expect(stderr).toMatch(expected);
      expect([code, stderr.match(/^error/gm).length]).toEqual([1, 1]);
      expect([box.read("pkg.toml"), box.read("pkg.lock")]).toEqual(before);
    }
    await box.ok("install");
    expect(box.exists("node_modules/failing")).toBe(false);
  });

  test("does not overwrite an edit made while it downloads", async () => {
    const { box, registry } = await project({ "pkg.toml": MANIFEST }, PACKAGES);
    registry.intercept(/\.tgz$/, (_request, _response, answer) => {
      box.write({ "pkg.toml": `${MANIFEST}# Just typed.\n` });
      answer();
    });
    expect((await box.pkg("add a")).stderr).toContain("manifest-changed");
    expect(box.read("pkg.toml")).toContain("# Just typed.");
  });

  test("run twice at once keeps both", async () => {
    const { box } = await project({ "pkg.toml": MANIFEST }, PACKAGES);
    await Promise.all([box.ok("add a"), box.ok("add @s/b")]);
    expect(box.read("pkg.toml")).toMatch(/"@s\/b" = "1\.0\.0"/);
    expect(box.read("pkg.toml")).toMatch(/\na = "1\.2\.0"/);
    await box.ok("install --frozen-lockfile");
  });
});

describe("remove", () => {
  test("takes a dependency and what it alone needed out, without the registry", async () => {
    const { box, registry, loaded } = await project({ "pkg.toml": MANIFEST }, PACKAGES);
    await box.ok("add a old@npm:a@1.0.0");
    registry.requests.length = 0;
    expect((await box.ok("remove a")).stdout).toContain("- a 1.2.0");
    expect(box.read("pkg.lock")).not.toContain("@s/b");
    expect([await loaded("a"), await loaded("old")]).toEqual(["none", "a@1.0.0"]);
    expect(registry.requests).toEqual([]);
  });

  test("refuses a name that is not declared", async () => {
    const { box } = await project({ "package.json": { dependencies: { lodash: "1" } } });
    const { code, stderr } = await box.pkg("remove lodahs");
    expect(code).toBe(1);
    expect(stderr).toMatch(/not-a-dependency[\s\S]*did you mean `lodash`/);
  });
});

test("an override that refers to a dependency follows it, and keeps it from being removed", async () => {
  const manifest = { dependencies: { a: "1.2.0", "@s/b": "1.0.0" }, overrides: { "@s/b": "$@s/b" } };
  const { box, loaded } = await project({ "package.json": manifest }, { ...PACKAGES, "@s/b@2.0.0": {} });
  await box.ok("add @s/b@2.0.0");
  expect(await loaded("a>@s/b")).toBe("@s/b@2.0.0");
  expect((await box.pkg("remove @s/b")).stderr).toContain("an override refers to `@s/b`");
});
