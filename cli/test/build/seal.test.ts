import { expect, test } from "vitest";
import { sandbox } from "../support/sandbox.ts";
import { built, member, ROOT, report } from "./support.ts";

const SEAL = ".pkg/build/v1/seal.json";
const corvid = (name, files = {}) =>
  member(name, { files: { "src/main.cor": "public fn one() -> Int:\n    return 1\n", ...files } });

test("the shortcut for a build with nothing to do misses no kind of change", async () => {
  const box = sandbox({ "pkg.toml": ROOT, ...corvid("a", { "src/deep/data.txt": "" }), ...member("empty") });
  const sealThen = async (files) => {
    // A file that was saved a moment before a build is too young to be vouched for.
    for (let tries = 0; tries < 3 && !box.exists(SEAL); tries++) await box.ok("build");
    expect(box.exists(SEAL)).toBe(true);
    box.write(files);
  };

  await sealThen({});
  const seal = box.read(SEAL);
  box.remove(".pkg/build/v1/packages");
  expect((await report(box, "build")).packages).toEqual([
    { name: "@acme/a", status: "cached", reason: "up to date" },
  ]);
  expect([box.read(SEAL), box.exists(".pkg/build/v1/packages")]).toEqual([seal, false]);

  await sealThen({ "packages/a/dist/main.js": "tampered" });
  expect((await report(box, "build")).cached).toEqual({ a: "restored from the cache" });
  await sealThen({ "packages/a/src/deep/more.txt": "" });
  expect(await built(box)).toEqual({ a: "src/deep/more.txt added" });
  await sealThen({ "packages/tsconfig.json": {} });
  expect(await built(box)).toEqual({ a: "../tsconfig.json added" });
  await sealThen({ ...corvid("b"), ...corvid("empty") });
  await box.ok("install");
  expect(Object.keys(await built(box))).toEqual(["b", "empty"]);

  await sealThen({ "pkg.toml": `${ROOT}[build]\nenv = ["STAGE"]\n` });
  await box.ok("build");
  expect((await built(box, "build", { env: { STAGE: "x" } })).a).toBe("variable STAGE set");
});
