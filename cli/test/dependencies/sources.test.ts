import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { testWith } from "../support/requirements.ts";
import { REPO_ROOT } from "../support/sandbox.ts";
import { packageTarball } from "../support/tarball.ts";
import { project, toml } from "./project.ts";

const dependenciesOf = (box) => JSON.parse(box.read("package.json")).dependencies;

test("a folder, a link and a tarball are added by path, and follow their files", async () => {
  const { box, loaded } = await project(
    {
      "package.json": {},
      "vendor/lib/package.json": { name: "lib", version: "1.0.0", dependencies: { a: "1" } },
      "vendor/lib/index.js": 'module.exports = "folder";',
      "vendor/live/index.js": 'module.exports = "linked";',
      "vendor/packed.tgz": packageTarball({ name: "packed", version: "1.0.0" }),
    },
    { "a@1.0.0": {}, "a@2.0.0": {} },
  );
  await box.ok("add ./lib link:live packed.tgz", { cwd: "vendor" });
  expect(dependenciesOf(box)).toEqual({
    lib: "file:vendor/lib",
    live: "link:vendor/live",
    packed: "file:vendor/packed.tgz",
  });
  expect([await loaded("lib>a"), await loaded("live")]).toEqual(["a@1.0.0", "linked"]);
  await box.ok("install --frozen-lockfile --prod");

  box.write({
    "vendor/lib/package.json": { name: "lib", version: "1.0.0", dependencies: { a: "2" } },
    "vendor/packed.tgz": packageTarball({ name: "packed", version: "1.1.0" }),
  });
  expect((await box.pkg("install --frozen-lockfile --prod")).stderr).toContain(
    "`file:` dependency has changed",
  );
  await box.ok("install");
  expect([await loaded("lib>a"), await loaded("packed")]).toEqual(["a@2.0.0", "packed@1.1.0"]);
});

test("a tarball's URL is locked with its hash", async () => {
  const { box, registry, loaded } = await project({ "package.json": {} });
  const url = registry.serve("/files/remote.tgz", packageTarball({ name: "remote", version: "1.0.0" }));
  await box.ok(["add", url]);
  expect(dependenciesOf(box)).toEqual({ remote: url });
  registry.serve("/files/remote.tgz", packageTarball({ name: "remote", version: "6.6.6" }));
  for (const folder of ["node_modules", box.home]) box.remove(folder);
  expect((await box.pkg("install")).stderr).toContain("integrity");
  await box.ok("update remote");
  expect(await loaded("remote")).toBe("remote@6.6.6");
});

testWith("git", "a git branch stays at its commit until it is updated", async () => {
  const { box, loaded } = await project({ "package.json": {} }, { "a@1.0.0": {} });
  const git = (...args) =>
    box.exec("git", ["-c", "user.name=Test", "-c", "user.email=test@example.com", ...args], {
      cwd: "../repo",
    });
  const commit = async (text) => {
    box.write({ "../repo/index.js": `module.exports = "${text}";` });
    await git("add", ".");
    await git("commit", "-m", text);
  };
  box.write({ "../repo/package.json": { name: "tool", version: "1.0.0" } });
  await git("init", "--initial-branch=main");
  await commit("first");
  await box.ok(["add", `git+${pathToFileURL(box.path("../repo"))}#main`]);
  await commit("second");
  await box.ok("add a");
  expect(await loaded("tool")).toBe("first");
  await box.ok("update tool");
  expect(await loaded("tool")).toBe("second");
});

test("the standard library comes from pkg itself, which satisfies an older pin and refuses a newer", async () => {
  const { version } = JSON.parse(
    fs.readFileSync(path.join(REPO_ROOT, "cli/dist/stdlib/http/package.json"), "utf8"),
  );
  const { box, registry } = await project({ "pkg.toml": toml("app") }, { "@stdlib/math@0.3.0": {} });
  await box.ok("add @stdlib/http @stdlib/math");
  expect(box.read("pkg.toml")).toContain(`"@stdlib/http" = "${version}"`);
  expect(box.exists("node_modules/@stdlib/http/package.json")).toBe(true);

  box.write({ "pkg.toml": toml("app", '[dependencies]\n"@stdlib/http" = "0.0.1"\n') });
  expect((await box.ok("install")).stderr).toContain(`using \`@stdlib/http\` ${version}`);
  expect(box.read("pkg.lock")).toContain("@stdlib/http@0.0.1");

  for (const name of ["pkg.toml", "pkg.lock"])
    box.write({ [name]: box.read(name).replaceAll("0.0.1", "99.0.0") });
  expect((await box.pkg("install")).stderr).toContain("stdlib-too-old");
  box.remove("pkg.lock");
  expect((await box.pkg("install")).stderr).toContain("stdlib-too-old");
  expect(registry.requestsFor(/http/)).toEqual([]);
});
