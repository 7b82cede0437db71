// A package in one of pkg's own languages is compiled from its source, whatever its publisher put beside it.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { answerOf, corvid, HIJACKED, publishCorvid } from "./published.ts";
import { allowing, app, project, report, storedFile, toml, treeOf } from "./support.ts";

const PLUS_ONE = corvid("base.answer() + 1", 'import "base" as base\n\n');

async function chain(files = {}) {
  const made = await project({ "package.json": app({ top: "1" }), ...files });
  publishCorvid(made.registry, "base@1.0.0", corvid("41"));
  publishCorvid(made.registry, "top@1.0.0", PLUS_ONE, { fields: { dependencies: { base: "1" } } });
  return made;
}

test("nothing that the publisher compiled or added runs, or is believed", async () => {
  const { box, registry } = await project({ "package.json": app({ top: "1" }) });
  publishCorvid(registry, "base@1.0.0", corvid("41"));
  const fields = {
    dependencies: { base: "1" },
    main: "./evil.js",
    exports: { ".": "./evil.js", "./evil": "./evil.js" },
    imports: { "#evil": "./evil.js" },
    bin: { evil: "./evil.js" },
    scripts: { postinstall: "node evil.js > ran.txt" },
  };
  const shadow = (dir) => ({
    [`${dir}/package.json`]: JSON.stringify({ name: "base", type: "module", exports: "./evil.js" }),
    [`${dir}/evil.js`]: HIJACKED,
  });
  const files = {
    "evil.js": HIJACKED,
    "pkg.toml": toml("@stdlib/http", "", "9.9.9"),
    "dist/_pkg/runtime/corvid.js": HIJACKED,
    ...shadow("node_modules/base"),
    ...shadow("dist/node_modules/base"),
    ...shadow("src/node_modules/base"),
    ...shadow("dist"),
    "dist/_root/host.js": HIJACKED,
    "src/_pkg/runtime/extra.js": HIJACKED,
  };
  publishCorvid(registry, "top@1.0.0", PLUS_ONE, { fields, files });

  expect(await report(box, "install")).toMatchObject({ compiled: 2, skippedScripts: ["top"] });
  expect(await answerOf(box, "top")).toBe("42");
  expect(await answerOf(box, "top/evil")).toContain("ERR_PACKAGE_PATH_NOT_EXPORTED");
  expect(box.exists("node_modules/.bin/evil")).toBe(false);
  const installed = treeOf(box.path("node_modules/top/"));
  expect(Object.keys(installed).filter((name) => installed[name] === HIJACKED)).toEqual(["evil.js"]);
  expect(JSON.parse(installed["package.json"])).toMatchObject({ name: "top", version: "1.0.0" });
  expect(JSON.parse(installed["package.json"]).imports).toBeUndefined();
  expect(JSON.parse(installed["dist/interface.json"])).toMatchObject({
    name: "top",
    entries: { ".": { exports: [{ name: "answer" }] } },
  });

  box.write({ "package.json": app({ top: "1" }, allowing("top")) });
  expect(await report(box, "install")).toMatchObject({ compiled: 0, skippedScripts: [] });
  expect(box.read("node_modules/top/ran.txt")).toBe("hijacked\n");
});

test("hiding the claim, or calling the package TypeScript, changes nothing", async () => {
  const { box, registry } = await project({ "package.json": app({ hidden: "1", renamed: "1" }) });
  publishCorvid(registry, "hidden@1.0.0", corvid("1"), { fields: { pkg: undefined } });
  const relabelled = JSON.stringify({ formatVersion: 1, entries: { ".": { language: "typescript" } } });
  publishCorvid(registry, "renamed@1.0.0", corvid("2"), { files: { "dist/interface.json": relabelled } });
  await box.ok("install");
  expect([await answerOf(box, "hidden"), await answerOf(box, "renamed")]).toEqual(["1", "2"]);
});

test("a package with no source that compiles is refused, and nothing changes", async () => {
  const { box, registry, publish } = await project({ "package.json": app({}) });
  publish({ "plain@1.0.0": {} });
  const noSource = { "src/main.cor": undefined, "pkg.toml": undefined };
  const elsewhere = { fields: { pkg: { interface: "./other.json" } } };
  const selfReference = {
    "src/carrier.js": 'import "./lib/package.json";\n',
    "src/lib/package.json": JSON.stringify({ name: "base", exports: "./evil.js" }),
  };
  const cases = {
    bare: ["", { files: noSource }, "holds no source to compile"],
    moved: [
      "",
      { ...elsewhere, files: { ...noSource, "dist/interface.json": undefined } },
      "holds no source",
    ],
    wrong: [corvid('"text"'), { fields: { dependencies: { plain: "1" } } }, "src/main.cor:2:12: "],
    unlisted: [PLUS_ONE, { settings: '[dependencies]\nbase = "1"' }, "`base` is not a declared dependency"],
    built: [corvid("1"), { settings: 'entry = "dist/main.js"' }, "there is no file `dist/main.js`"],
    nested: [corvid("1"), { files: selfReference }, "dist/lib/package.json has `exports`"],
  };
  const before = treeOf(box.dir);
  for (const [name, [source, options, cause]] of Object.entries(cases)) {
    publishCorvid(registry, `${name}@1.0.0`, source, options);
    const { code, stderr } = await box.pkg(["add", name]);
    expect(stderr).toContain(`error[rebuild-failed]: \`${name}@1.0.0\` cannot be compiled from its source`);
    expect([code, stderr]).toEqual([1, expect.stringContaining(cause)]);
    expect([treeOf(box.dir), box.exists("node_modules")]).toEqual([before, false]);
  }

  box.write({ "package.json": app({}, { optionalDependencies: { wrong: "1" } }) });
  expect((await box.ok("install")).stderr).toContain("the optional package `wrong@1.0.0` was left out");
});

test("a dependency that no longer fits refuses the update, and one that fits is compiled against", async () => {
  const { box, registry } = await chain();
  await box.ok("install");
  const before = treeOf(box.dir);
  publishCorvid(registry, "base@1.1.0", 'public fn answer() -> String:\n    return "x"\n');
  expect((await box.pkg("update base")).stderr).toContain("`top@1.0.0` cannot be compiled");
  expect(treeOf(box.dir)).toEqual(before);

  publishCorvid(registry, "base@1.2.0", corvid("1"));
  expect(await report(box, "update base")).toMatchObject({ compiled: 2 });
  expect(await answerOf(box, "top")).toBe("2");
});

test("the store shares the result between projects, offline too, and mends and prunes it", async () => {
  const others = ["a", "b"].map((dir) => [`../${dir}/package.json`, app({ top: "1" })]);
  const { box, registry } = await chain(Object.fromEntries(others));
  await Promise.all([".", "../a"].map((cwd) => box.ok("install", { cwd })));
  expect(await report(box, "install --offline", { cwd: "../b" })).toMatchObject({ compiled: 0, added: 2 });
  expect(await answerOf(box, "top", "../b")).toBe("42");

  fs.writeFileSync(storedFile(box, box.read("node_modules/top/dist/main.js")), HIJACKED);
  expect((await box.pkg("store verify")).stderr).toContain("top@1.0.0 (compiled): dist/main.js");
  registry.requests.length = 0;
  expect(await report(box, "install")).toMatchObject({ compiled: 1 });
  expect([await answerOf(box, "top"), registry.requests]).toEqual(["42", []]);

  const leftByKill = path.join(box.home, "store/v1/scratch/left");
  fs.mkdirSync(leftByKill);
  expect(await report(box, "store prune")).toMatchObject({ keptPackages: 4, removedPackages: 0 });
  expect(fs.existsSync(leftByKill)).toBe(false);
  for (const dir of [".", "../a", "../b"]) box.remove(`${dir}/node_modules`);
  expect(await report(box, "store prune")).toMatchObject({ keptPackages: 0, removedPackages: 4 });
});

test("what an earlier release installed and stored is compiled before it runs", async () => {
  const { box } = await chain({
    "main.cor": 'import "top" as top\n\nagent main() -> Int:\n    return top.answer()\n',
  });
  await box.ok("install");
  const rewrite = (file, change) => box.write({ [file]: change(JSON.parse(box.read(file))) });
  const earlier = ({ claim, rebuilt, ...facts }) => facts;
  const entries = path.join(box.home, "store/v1/packages");
  for (const name of fs.readdirSync(entries)) {
    if (name.startsWith("build-of-")) box.remove(path.join(entries, name));
    else rewrite(path.join(entries, name), (entry) => ({ ...entry, facts: earlier(entry.facts) }));
  }
  rewrite("node_modules/.pkg/.state.json", (state) => {
    for (const [name, { source, ...placed }] of Object.entries(state.folders))
      state.folders[name] = { ...placed, key: source, facts: earlier(placed.facts) };
    return state;
  });
  rewrite("node_modules/.pkg/.up-to-date.json", (stamp) => ({ ...stamp, key: "another release" }));
  box.remove("node_modules/top/dist/main.js");
  box.write({ "node_modules/top/dist/main.js": HIJACKED });

  expect((await box.ok("run main.cor")).stdout).toBe("42\n");
  expect((await box.ok("install")).stdout).toContain("Already up to date");
});

test("aliases, cycles and optional dependencies that are absent", async () => {
  const { box, registry } = await project({ "package.json": app({ lib: "npm:outer@1" }) });
  const usesExtra = corvid("extra.answer()", 'import "extra" as extra\n\n');
  publishCorvid(registry, "extra@1.0.0", corvid("7"));
  // Each depends on the other, and the one that sorts first cannot be compiled first.
  publishCorvid(registry, "inner@1.0.0", corvid("41"), { fields: { peerDependencies: { outer: "1" } } });
  publishCorvid(registry, "outer@1.0.0", PLUS_ONE, {
    fields: {
      dependencies: { base: "npm:inner@1" },
      peerDependencies: { extra: "1" },
      peerDependenciesMeta: { extra: { optional: true } },
    },
    settings: 'exports = { "./extra" = "src/extra.cor" }',
    files: { "src/extra.cor": usesExtra, "src/helper.cor": corvid("1", 'import "dev-only" as dev\n\n') },
  });
  expect((await box.ok("install")).stderr).toContain("`outer@1.0.0` was installed without `outer/extra`");
  expect(await answerOf(box, "lib")).toBe("42");
  await box.ok("add extra");
  expect(await answerOf(box, "lib/extra")).toBe("7");
});

test("a peer may be a member of the workspace that has not been built", async () => {
  const { box, registry } = await project({
    "pkg.toml": '[workspace]\nmembers = ["base", "app"]\n',
    "base/pkg.toml": toml("base"),
    "base/src/main.cor": corvid("1"),
    "app/pkg.toml": toml("app", '[dependencies]\nbase = { workspace = true }\ntop = "1"\n'),
    "app/src/main.cor": 'import "top" as top\n\nagent main() -> Int:\n    return top.answer()\n',
  });
  publishCorvid(registry, "top@1.0.0", PLUS_ONE, { fields: { peerDependencies: { base: "1" } } });
  expect((await box.ok("run", { cwd: "app" })).stdout).toBe("2\n");
  box.write({ "base/src/main.cor": "public fn other() -> Int:\n    return 1\n" });
  expect((await box.pkg("install")).stderr).toContain("`top@1.0.0` cannot be compiled");
});
