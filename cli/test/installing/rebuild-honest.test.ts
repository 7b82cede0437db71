// Whatever pkg builds and packs must compile again from its tarball, its folder or its repository.
import fs from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { LIBRARIES } from "../languages/libraries.ts";
import { testWith } from "../support/requirements.ts";
import { packageTarball } from "../support/tarball.ts";
import { answerOf, corvid, filesIn } from "./published.ts";
import { app, project, report, toml, treeOf } from "./support.ts";

const EXTENSIONS = { corvid: "cor", tya: "tya", cyrus: "cyrus", rim: "rim" };

const MIXED = {
  "libs/tsconfig.base.json": {
    compilerOptions: { strict: true, useDefineForClassFields: false, paths: { "~/*": ["./mixed/src/*"] } },
  },
  "libs/mixed/tsconfig.json": { extends: "../tsconfig.base.json" },
  "libs/mixed/pkg.toml": toml(
    "mixed",
    `exports = { "./logo" = "src/logo.tya", "./script" = "src/script.ts", "./fields" = "src/fields.ts" }
bin = { mixed = "src/cli.cor" }

[dependencies]
"@stdlib/python" = "1.0.0"
loose = "1"

[dev-dependencies]
shapes = "1"
"@types/loose" = "1"
`,
  ),
  "libs/mixed/src/main.cor": `import "loose" as loose

tool rate() -> Int

public agent answer() -> Int:
    options: loose.Options = loose.options()
    return rate() + options.extra
`,
  "libs/mixed/host.ts": `import type { Rates } from "shapes";
import data from "./data/rates.json";
const rates: Rates = data;
export const rate = (): number => rates.base;
`,
  "libs/mixed/data/rates.json": { base: 40 },
  "libs/mixed/src/cli.cor": 'agent main() -> String:\n    return "from the command"\n',
  "libs/mixed/src/logo.tya": 'embed "../art/logo.txt" as art\n\nmodule logo\n  answer = -> len(art)\n',
  "libs/mixed/art/logo.txt": "12345",
  "libs/mixed/src/script.ts":
    'import * as py from "@stdlib/python";\nexport const answer = (): string => typeof py;\n',
  "libs/mixed/src/fields.ts":
    'import { Bag } from "~/bag.ts";\nexport const answer = (): number => Object.keys(new Bag()).length;\n',
  "libs/mixed/src/bag.ts": "export class Bag { unset?: number }\n",
  "libs/mixed/python/model.py": "def score(): return 1\n",
};

const WITHOUT_TOML = {
  "libs/json/package.json": {
    name: "json",
    version: "1.0.0",
    bin: "src/cli.cor",
    pkg: { entry: "src/lib.cor" },
  },
  "libs/json/src/lib.cor": `${corvid("3")}\npublic(package) fn hidden() -> Int:\n    return 0\n`,
  "libs/json/src/cli.cor": 'agent main() -> String:\n    return "json"\n',
};

test("what pkg packs installs, as it does from an earlier release's tarball", async () => {
  const libraries = Object.entries(EXTENSIONS).flatMap(([language, extension]) => [
    [`libs/${language}/pkg.toml`, toml(language)],
    [`libs/${language}/src/main.${extension}`, LIBRARIES[language]],
  ]);
  const { box, registry } = await project({
    "libs/pkg.toml": '[workspace]\nmembers = ["*"]\n',
    ...Object.fromEntries(libraries),
    ...MIXED,
    ...WITHOUT_TOML,
  });
  const add = (name, files) => registry.add({ name, version: "1.0.0" }, { files });
  add("shapes", { "index.d.ts": "export interface Rates { base: number }\n" });
  add("loose", { "index.js": "exports.options = () => ({ extra: 2 });\n" });
  add("@types/loose", {
    "index.d.ts": "export interface Options { extra: number }\nexport function options(): Options;\n",
  });
  const names = [...Object.keys(EXTENSIONS), "mixed", "json"];
  await box.ok("build", { cwd: "libs" });
  await Promise.all(names.map((name) => box.ok(["pack", "--out", box.path("app")], { cwd: `libs/${name}` })));
  const tarballs = (...some) => Object.fromEntries(some.map((name) => [name, `file:${name}-1.0.0.tgz`]));
  box.write({ "app/package.json": app(tarballs(...names)) });

  expect(await report(box, "install", { cwd: "app" })).toMatchObject({ compiled: names.length });
  for (const language of Object.keys(EXTENSIONS)) {
    const { "package.json": _, ...built } = treeOf(box.path(`libs/${language}/dist`));
    expect(treeOf(box.path(`app/node_modules/${language}/dist`))).toEqual(built);
  }
  const behaviour = async (cwd) => [
    ...(await Promise.all(
      ["mixed", "mixed/logo", "mixed/script", "json"].map((name) => answerOf(box, name, cwd)),
    )),
    (await box.ok("exec mixed", { cwd })).stdout,
    (await box.ok("exec json", { cwd })).stdout,
    box.read(`${cwd}/node_modules/mixed/dist/_pkg/python/model.py`),
  ];
  const expected = [
    "42",
    "5",
    "object",
    "3",
    "from the command\n",
    "json\n",
    MIXED["libs/mixed/python/model.py"],
  ];
  expect(await behaviour("app")).toEqual(expected);
  expect(await answerOf(box, "mixed/fields", "app")).toBe("0");
  for (const file of ["main.js", "fields.js"])
    expect(box.read(`app/node_modules/mixed/dist/${file}`)).toBe(box.read(`libs/mixed/dist/${file}`));

  // It recorded nothing of the author's settings or types, and had Python and data only in dist/.
  for (const name of ["mixed", "json"]) {
    const { "package.json": text, ...files } = filesIn(fs.readFileSync(box.path(`app/${name}-1.0.0.tgz`)));
    const manifest = JSON.parse(text);
    delete manifest.pkg.source;
    delete manifest.pkg.typescript;
    delete manifest.dependencies?.["@types/loose"];
    const packed = Object.entries(files).filter(([file]) => !/^(python|data)\//.test(file));
    box.write({ [`old/${name}-1.0.0.tgz`]: packageTarball(manifest, Object.fromEntries(packed)) });
  }
  box.write({ "old/package.json": app(tarballs("mixed", "json")) });
  await box.ok("install", { cwd: "old" });
  expect(await behaviour("old")).toEqual(expected);
});

test("a folder needs no build, and its stale dist/ is ignored", async () => {
  const { box } = await project({
    "package.json": app({ lib: "file:../lib" }),
    "../lib/pkg.toml": toml("lib"),
    "../lib/src/main.cor": corvid("1"),
    "../lib/dist/package.json": { name: "lib", type: "module", main: "stale.js" },
    "../lib/.env": "SECRET=1",
  });
  await box.ok("install");
  expect([await answerOf(box, "lib"), box.exists("node_modules/lib/.env")]).toEqual(["1", false]);
  box.write({ "../lib/src/main.cor": corvid("(") });
  expect([(await box.pkg("install")).code, await answerOf(box, "lib")]).toEqual([1, "1"]);
  box.write({ "../lib/src/main.cor": corvid("2") });
  await box.ok("install");
  expect(await answerOf(box, "lib")).toBe("2");
});

testWith("git", "nor does a repository", async () => {
  const { box } = await project({
    "package.json": app({}),
    "../repo/pkg.toml": toml("lib"),
    "../repo/src/main.cor": corvid("3"),
  });
  const identity = ["-c", "user.name=Test", "-c", "user.email=test@example.com"];
  for (const args of [["init"], ["add", "."], ["commit", "-m", "First"]])
    await box.exec("git", [...identity, ...args], { cwd: "../repo" });
  await box.ok(["add", `git+${pathToFileURL(box.path("../repo")).href}`]);
  expect(await answerOf(box, "lib")).toBe("3");
});

test("a package that embeds a secret is not packed", async () => {
  const { box } = await project({
    "pkg.toml": toml("lib"),
    "src/main.tya": 'embed "../tls.key" as key\n\nmodule main\n  size = -> len(key)\n',
    "tls.key": "secret",
  });
  expect((await box.pkg("pack")).stderr).toContain("`lib` is compiled from `tls.key`, which may be secret");
});
