import { expect, test } from "vitest";
import { json, LANGUAGES, manifest, sharedRegistry } from "./support.ts";

const { project, versionsOf } = sharedRegistry();
const { add, half } = LANGUAGES.corvid;

test.for(Object.keys(LANGUAGES))(
  "%s: a compatible release passes quietly, and a patch that drops an export is refused",
  async (language) => {
    const { file, source, add, addRenamed, half } = LANGUAGES[language];
    const name = `@acme/${language}`;
    const box = project({ "pkg.toml": manifest(name, "1.0.0", file), [file]: source(add) });
    await box.ok("publish");

    box.write({ "pkg.toml": manifest(name, "1.1.0", file), [file]: source(addRenamed, half) });
    const quiet = await box.ok("publish");
    expect(quiet.stderr).toBe("");
    expect(quiet.stdout).toMatch(/^published \S+@1\.1\.0 .*\n$/);

    box.write({ "pkg.toml": manifest(name, "1.1.1", file), [file]: source(half) });
    const refused = await box.pkg("publish");
    expect(refused.code).toBe(1);
    expect(refused.stderr).toContain("error[bump-too-small]");
    expect(refused.stderr).toContain("pkg.toml:3:12");
    expect(refused.stderr).toMatch(/cause: `add` /);
    expect(refused.stderr).toContain("set the version to 2.0.0");

    const versions = await versionsOf(name);
    expect(Object.keys(versions)).toEqual(["1.0.0", "1.1.0"]);
    expect(versions["1.0.0"].pkg.apiChanges).toBeUndefined();
    expect(versions["1.1.0"].pkg.apiChanges).toMatchObject({
      formatVersion: 1,
      from: "1.0.0",
      changes: [{ kind: "added", entry: ".", name: "half", impact: "compatible" }],
    });
  },
);

test("--allow-breaking is recorded only where it overrode, and a dry run is checked too", async () => {
  const box = project({ "pkg.toml": manifest("forced", "0.1.0"), "src/main.cor": add });
  await box.ok("publish");
  box.write({ "pkg.toml": manifest("forced", "0.1.1"), "src/main.cor": half });
  const dryRun = await box.pkg("publish --dry-run", { env: { PKG_TOKEN: "" } });
  expect(dryRun.stderr).toContain("set the version to 0.2.0");
  expect(dryRun.code).toBe(1);
  expect((await box.ok("publish --allow-breaking")).stderr).toContain("warning[bump-too-small]");
  expect((await box.ok("info forced")).stdout).toContain("published with --allow-breaking");

  box.write({ "pkg.toml": manifest("forced", "0.1.2"), "src/main.cor": half + add });
  expect((await box.ok("publish --allow-breaking")).stderr).toBe("");
  const versions = await versionsOf("forced");
  expect(versions["0.1.1"].pkg.allowBreaking).toBe(true);
  expect(versions["0.1.2"].pkg.allowBreaking).toBeUndefined();
});

test("a backport is held to its own line, a prerelease is only warned, and a yanked version is passed over", async () => {
  const box = project();
  const publish = (version, source) => {
    box.write({ "pkg.toml": manifest("lines", version), "src/main.cor": source });
    return box.pkg("publish");
  };
  await publish("1.0.0", add);
  await publish("2.0.0", half);
  expect(await publish("1.0.1", `${add}# mended\n`)).toMatchObject({ code: 0, stderr: "" });
  expect((await publish("1.0.2", half)).stderr).toContain("2.0.0 is published already");
  const prerelease = await publish("2.0.1-beta.0", add);
  expect(prerelease.stderr).toContain("its release will have to be 3.0.0");
  expect(prerelease.code).toBe(0);

  await box.ok("yank lines@2.0.0");
  expect((await publish("1.0.2", half)).stderr).toContain("set the version to 2.0.1");
  expect((await json(box, "diff 2.0.0 1.0.1")).changes.map(({ name }) => name)).toEqual(["add", "half"]);
});

test("a baseline that cannot be installed stops all but a major release, and the error gives a way on", async () => {
  const packageJson = (version, dependencies) => ({
    name: "stranded",
    version,
    main: "index.js",
    dependencies,
  });
  const box = project({
    "package.json": { private: true, workspaces: ["*"] },
    "helper/package.json": { name: "never-published", version: "1.0.0" },
    "lib/package.json": packageJson("1.0.0", { "never-published": "^1.0.0" }),
    "lib/index.js": "exports.one = () => 1;\n",
  });
  await box.ok("publish", { cwd: "lib" });
  box.write({ "lib/package.json": packageJson("1.0.1") });
  const refused = await box.pkg("publish", { cwd: "lib" });
  expect(refused.code).toBe(1);
  expect(refused.stderr).toMatch(
    /error\[bump-unchecked\].*never-published.*use 2\.0\.0 or `--allow-breaking`/s,
  );
  box.write({ "lib/package.json": packageJson("2.0.0") });
  expect((await box.ok("publish", { cwd: "lib" })).stderr).toContain("warning[bump-unchecked]");
});
