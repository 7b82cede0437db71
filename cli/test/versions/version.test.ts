import { expect, test } from "vitest";
import { sandbox } from "../support/sandbox.ts";
import { json, LANGUAGES, manifest, sharedRegistry } from "./support.ts";

const { project, versionsOf } = sharedRegistry();
const { add, half } = LANGUAGES.corvid;

const bumps = ({ packages }) => packages.map(({ name, from, to }) => `${name} ${from} ${to}`);
const needing = (name, dependency) =>
  manifest(name, "1.0.0", "src/main.cor", `\n[dependencies]\n${dependency}\n`);

test("each member gets the bump that its own interface needs, and a second run changes nothing", async () => {
  const box = project({
    "pkg.toml": '[workspace]\nmembers = ["*"]\n',
    "core/pkg.toml": manifest("core", "1.0.0"),
    "core/src/main.cor": add + half,
    "facade/pkg.toml": needing("facade", 'core = "^1.0.0"  # all of it is passed on'),
    "facade/src/main.cor": 'public import "core" as core\n',
    "user/pkg.toml": needing("user", "core = { workspace = true }"),
    "user/src/main.cor": 'import "core" use { add }\n\npublic fn two() -> Int:\n    return add(1, 1)\n',
    "top/pkg.toml": needing("top", 'user = "~1.0.0"'),
    "top/src/main.cor": half,
    "apart/pkg.toml": manifest("apart", "0.3.0"),
    "apart/src/main.cor": add,
    "app/package.json": { name: "app", private: true, dependencies: { core: "1.0.0" } },
  });
  await box.ok("publish --workspace");
  box.write({ "core/src/main.cor": add, "apart/src/main.cor": `${add}# reworded\n` });

  const lockfile = box.read("pkg.lock");
  expect(bumps(await json(box, "version --dry-run --filter apart"))).toEqual(["apart 0.3.0 0.3.1"]);
  expect(box.read("apart/pkg.toml")).toContain('"0.3.0"');
  expect(box.read("pkg.lock")).toBe(lockfile);

  expect(bumps(await json(box, "version"))).toEqual([
    "apart 0.3.0 0.3.1",
    "core 1.0.0 2.0.0",
    "facade 1.0.0 2.0.0",
    "top 1.0.0 1.0.1",
    "user 1.0.0 1.0.1",
  ]);
  expect(box.read("facade/pkg.toml")).toContain('core = "^2.0.0"  # all of it is passed on');
  expect(box.read("top/pkg.toml")).toContain('user = "~1.0.1"');
  expect(JSON.parse(box.read("app/package.json")).dependencies).toEqual({ core: "2.0.0" });
  await box.ok("install --frozen-lockfile");
  expect((await box.ok("version")).stdout).toBe("No version needs to change.\n");

  // A break that comes after the bump was chosen stops the whole workspace.
  box.write({ "top/src/main.cor": add });
  expect((await box.pkg("publish --workspace")).stderr).toContain("top@1.0.1 breaks the API of 1.0.0");
  expect(Object.keys(await versionsOf("core"))).toEqual(["1.0.0"]);
  box.write({ "top/src/main.cor": half });
  expect((await box.ok("publish --workspace")).stderr).toBe("");
  expect((await json(box, "version")).packages).toEqual([]);
});

test("a bump or a version may be given, which needs no registry and installs nothing", async () => {
  const box = sandbox({ "package.json": '{\r\n\t"name": "solo",\r\n\t"version": "1.2.3"\r\n}\r\n' });
  const after = async (args) => (await json(box, `version ${args}`)).packages[0].to;
  expect(await after("minor")).toBe("1.3.0");
  expect(await after("premajor --preid beta")).toBe("2.0.0-beta.0");
  expect(await after("v3.0.0")).toBe("3.0.0");
  expect(box.read("package.json")).toBe('{\r\n\t"name": "solo",\r\n\t"version": "3.0.0"\r\n}\r\n');
  expect(box.exists("pkg.lock")).toBe(false);
  expect((await box.pkg("version bigger")).code).toBe(2);
});

test("ranges in catalogs and of peers follow only as far as they must", async () => {
  const box = sandbox({
    "package.json": { private: true },
    "pnpm-workspace.yaml": 'packages: ["*"]\nlinkWorkspacePackages: true\ncatalog:\n  base: ^1.0.0 # ours\n',
    "base/package.json": { name: "base", version: "1.0.0" },
    "app/package.json": { name: "app", version: "1.0.0", dependencies: { base: "catalog:" } },
    "plugin/package.json": {
      name: "plugin",
      private: true,
      peerDependencies: { base: "^1.0.0" },
      devDependencies: { base: "workspace:^1.0.0" },
    },
  });
  await box.ok("install");
  expect((await box.pkg("version minor")).stderr).toContain("--filter NAME");
  await box.ok("version minor", { cwd: "base" });
  expect(box.read("pnpm-workspace.yaml")).toContain("base: ^1.1.0 # ours");
  expect(JSON.parse(box.read("plugin/package.json"))).toMatchObject({
    peerDependencies: { base: "^1.0.0" },
    devDependencies: { base: "workspace:^1.1.0" },
  });
  await box.ok("version major --filter base");
  expect(JSON.parse(box.read("plugin/package.json")).peerDependencies).toEqual({ base: "^2.0.0" });
  await box.ok("install --frozen-lockfile");
});
