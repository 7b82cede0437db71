import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { testWith } from "../support/requirements.ts";
import { sandbox } from "../support/sandbox.ts";
import { built, plain } from "./support.ts";

function workspace() {
  const scripts = { build: "true", lint: "true" };
  return sandbox({
    "package.json": { private: true, workspaces: ["packages/*"] },
    ...plain("base", { scripts }),
    ...plain("app", { uses: ["base"], scripts }),
    ...plain("apart", { scripts }),
  });
}

const ran = async (box, args, options) => Object.keys(await built(box, args, options)).sort();

test("--filter and the working folder choose packages, and a build brings their dependencies", async () => {
  const box = workspace();
  expect(await ran(box, "build --filter app")).toEqual(["app", "base"]);
  expect(await ran(box, "run lint --filter app")).toEqual(["app"]);
  expect(await ran(box, "run lint --filter ...@acme/base")).toEqual(["app", "base"]);
  expect(await ran(box, "build", { cwd: "packages/apart" })).toEqual(["apart"]);
  expect(await ran(box, "build --filter base", { cwd: "packages/apart" })).toEqual(["base"]);
  const { code, stderr } = await box.pkg("build --filter bsae");
  expect([code, stderr]).toEqual([1, expect.stringContaining("did you mean `base`?")]);
});

testWith("git", "--affected follows git", async () => {
  const box = workspace();
  expect((await box.pkg("build --affected")).stderr).toContain("error[git-unavailable]");
  const git = (...args) =>
    box.exec("git", ["-c", "user.name=test", "-c", "user.email=test@example.com", ...args]);
  const commit = async () => [await git("add", "."), await git("commit", "-m", "Change")];
  await git("init", "-b", "main");
  await commit();
  await git("checkout", "-b", "work");
  expect(await ran(box, "run lint --affected")).toEqual([]);
  box.write({ "packages/base/néw file.js": "" });
  await commit();
  expect(await ran(box, "run lint --affected")).toEqual(["app", "base"]);
  expect(await ran(box, "run lint --filter [main]")).toEqual(["base"]);
  await git("clone", "--depth=1", pathToFileURL(box.dir).href, "../shallow");
  expect((await box.pkg("build --affected", { cwd: "../shallow" })).stderr).toContain("fetch that branch");
  const pullRequest = { env: { GITHUB_BASE_REF: "release" } };
  expect((await box.pkg("build --affected", pullRequest)).stderr).toContain("there is no `release`");
  box.write({ "packages/apart/untracked.js": "" });
  expect(await ran(box, "build --affected HEAD")).toEqual(["apart"]);
  expect((await box.pkg("build --affected=--output=x")).stderr).toContain("git does not know `--output=x`");
});
