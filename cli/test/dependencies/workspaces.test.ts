import { expect, test } from "vitest";
import { project, toml } from "./project.ts";

const PACKAGES = {
  "view@1.0.0": {},
  "view@2.0.0": {},
  "kit@1.0.0": { peerDependencies: { view: "*" } },
  "ui@1.0.0": {},
};
const UI = {
  "libs/ui/package.json": { name: "ui", version: "1.0.0" },
  "libs/ui/index.js": 'module.exports = "the member";',
};

test("a member is added by name, to the package that --filter or the folder selects", async () => {
  const { box, loaded } = await project(
    { "pkg.toml": '[workspace]\nmembers = ["apps/*", "libs/*"]\n', "apps/web/pkg.toml": toml("web"), ...UI },
    PACKAGES,
  );
  await box.ok("add ui --filter web");
  await box.ok("add view", { cwd: "libs/ui" });
  expect(box.read("apps/web/pkg.toml")).toContain("ui = { workspace = true }");
  expect([await loaded("ui", "apps/web"), await loaded("ui>view", "apps/web")]).toEqual([
    "the member",
    "view@2.0.0",
  ]);
  expect((await box.pkg("remove view")).stderr).toContain("pkg remove view --filter ui");
  expect((await box.pkg("add ui@^2.0.0 --filter web")).stderr).toContain("workspace-version-mismatch");
});

test("an npm workspace links by range, and each member gets its own peers", async () => {
  const { box, loaded } = await project(
    {
      "package.json": { workspaces: ["apps/*", "libs/*"] },
      "apps/old/package.json": { name: "old", dependencies: { ui: "^1.0.0", kit: "1", view: "1" } },
      "apps/new/package.json": { name: "new", dependencies: { kit: "1", view: "2" } },
      ...UI,
    },
    PACKAGES,
  );
  await box.ok("install --filter old");
  expect(box.exists("apps/new/node_modules/kit")).toBe(false);
  await box.ok("install");
  expect(await loaded("ui", "apps/old")).toBe("the member");
  expect([await loaded("kit>view", "apps/old"), await loaded("kit>view", "apps/new")]).toEqual([
    "view@1.0.0",
    "view@2.0.0",
  ]);

  box.write({ "libs/ui/package.json": { name: "ui", version: "2.0.0" } });
  await box.ok("install");
  expect(await loaded("ui", "apps/old")).toBe("ui@1.0.0");
});

test("a pnpm workspace has catalogs, links only by `workspace:`, and starts from pnpm's pins", async () => {
  const { box, loaded } = await project(
    {
      "package.json": { dependencies: { ui: "^1.0.0" } },
      "pnpm-workspace.yaml": "packages: [apps/*, libs/*]\ncatalog:\n  view: '>=1'\n",
      "pnpm-lock.yaml":
        "lockfileVersion: '9.0'\nimporters:\n  apps/web:\n    dependencies:\n      view: { specifier: 'catalog:', version: 1.0.0 }\n",
      "apps/web/package.json": { name: "web", dependencies: { ui: "workspace:^", view: "catalog:" } },
      ...UI,
    },
    PACKAGES,
  );
  await box.ok("install");
  expect([await loaded("ui"), await loaded("ui", "apps/web")]).toEqual(["ui@1.0.0", "the member"]);
  expect(await loaded("view", "apps/web")).toBe("view@1.0.0");
  box.write({ "pnpm-workspace.yaml": "packages: [apps/*, libs/*]\ncatalog:\n  view: ^2.0.0\n" });
  await box.ok("install");
  expect(await loaded("view", "apps/web")).toBe("view@2.0.0");
});

test.each(["apps/*", "apps/**"])("a new member under %s is noticed", async (pattern) => {
  const { box, loaded } = await project(
    { "package.json": { workspaces: [pattern] }, "apps/web/notes.txt": "" },
    PACKAGES,
  );
  await box.ok("install");
  for (const name of ["web", "api"]) {
    box.write({ [`apps/${name}/package.json`]: { name, dependencies: { view: "1" } } });
    await box.ok("install");
    expect(await loaded("view", `apps/${name}`)).toBe("view@1.0.0");
  }
});

test("a member made during an install is not taken for installed", async () => {
  const { box, registry, loaded } = await project(
    { "package.json": { workspaces: ["apps/*"], dependencies: { ui: "1" } } },
    PACKAGES,
  );
  const addMember = (_request, _response, answer) => {
    box.write({ "apps/late/package.json": { dependencies: { view: "1" } } });
    answer();
  };
  registry.intercept(/\.tgz$/, addMember, { times: 1 });
  await box.ok("install");
  await box.ok("install");
  expect(await loaded("view", "apps/late")).toBe("view@1.0.0");
});
