import { expect, test } from "vitest";
import { sandbox } from "../support/sandbox.ts";
import { built, plain } from "./support.ts";

const ROOT = {
  "package.json": { private: true, workspaces: ["packages/*"], scripts: { build: "turbo run build" } },
};
const build = "mkdir -p dist && cp src.txt dist/out.txt && echo ran >> runs.txt";

test("an existing turbo.json decides order, caching, inputs and variables", async () => {
  const box = sandbox({
    ...ROOT,
    ".gitignore": "dist\nruns.txt\n",
    "shared.txt": "1",
    "turbo.json": `{
      // As people write it: with comments and trailing commas.
      "globalDependencies": ["shared.txt"],
      "tasks": {
        "build": { "dependsOn": ["^build"], "inputs": ["$TURBO_DEFAULT$", "!*.md"], "outputs": ["dist/**"] },
        "@acme/app#ship": { "dependsOn": ["build"], "cache": false },
        "ci": { "dependsOn": ["@acme/app#ship"] },
      },
    }`,
    ...plain("lib", { scripts: { build }, files: { "src.txt": "lib" } }),
    ...plain("app", {
      uses: ["lib"],
      scripts: { build, ship: "cat dist/out.txt" },
      files: {
        "src.txt": "app",
        "turbo.json": { extends: ["//"], tasks: { build: { env: ["$TURBO_EXTENDS$", "STAGE"] } } },
      },
    }),
  });
  expect((await box.ok("run ship")).stdout).toBe("app");
  box.write({ "packages/app/README.md": "" });
  box.remove("packages/lib/dist");
  expect(await built(box)).toEqual({});
  expect([box.read("packages/lib/dist/out.txt"), box.read("packages/lib/runs.txt")]).toEqual([
    "lib",
    "ran\n",
  ]);
  expect(await built(box, "build", { env: { STAGE: "x" } })).toEqual({ app: "variable STAGE set" });
  box.write({ "shared.txt": "2" });
  expect((await built(box)).lib).toBe("../../shared.txt changed");
  expect((await box.ok("run ci")).stdout).toContain("@acme/app#ship | app");
});

test("a package may opt out of a task, and the root may have its own", async () => {
  const box = sandbox({
    "package.json": { name: "top", workspaces: ["packages/*"], scripts: { lint: "true" } },
    "turbo.jsonc": { tasks: { lint: {}, "//#lint": {} } },
    ...plain("a", { scripts: { lint: "true" } }),
    ...plain("b", {
      scripts: { lint: "false" },
      files: { "turbo.json": { extends: ["//"], tasks: { lint: { extends: false } } } },
    }),
  });
  expect(Object.keys(await built(box, "run lint"))).toEqual(["top", "a"]);
  box.write({ "packages/b/index.js": "" });
  expect(await built(box, "run lint")).toEqual({ top: "packages/b/index.js added" });
});

test.each([
  ['{ "tasks": { "build": { "outputs": "dist" } } }', "turbo.json:1:36", "a list of strings"],
  ['{ "tasks": {\n"build" {} } }', "turbo.json:2:9", "colon expected"],
  ["[".repeat(200_000), "turbo.json:1:1", "nested too deeply"],
])("a broken turbo.json is refused where it is wrong (%#)", async (text, place, cause) => {
  const { code, stderr } = await sandbox({ ...ROOT, "turbo.json": text }).pkg("build");
  expect(code).toBe(1);
  for (const part of ["error[turbo-config]", place, cause]) expect(stderr).toContain(part);
});
