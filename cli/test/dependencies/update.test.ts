import { expect, test } from "vitest";
import { project } from "./project.ts";

async function aged() {
  const aging = await project(
    {
      "package.json": {
        name: "app",
        dependencies: { a: "^1.0.0", exact: "1.0.0" },
        devDependencies: { b: "~1.0.0" },
      },
    },
    {
      "a@1.0.0": { dependencies: { leaf: "^1.0.0" } },
      "b@1.0.0": { dependencies: { a: "^1.0.0" } },
      "exact@1.0.0": {},
      "leaf@1.0.0": {},
    },
  );
  await aging.box.ok("install");
  aging.publish({
    "a@1.1.0": { dependencies: { leaf: "^1.0.0" } },
    "a@2.0.0": {},
    "b@1.1.0": {},
    "exact@1.0.1": {},
    "leaf@1.1.0": {},
  });
  return aging;
}

test("outdated lists what is current, wanted and latest, and changes nothing", async () => {
  const { box } = await aged();
  const lockfile = box.read("pkg.lock");
  expect((await box.ok("outdated")).stdout).toBe(
    [
      "Package  Current  Wanted  Latest",
      "a        1.0.0    1.1.0   2.0.0",
      "b (dev)  1.0.0    1.0.0   1.1.0",
      "exact    1.0.0    1.0.0   1.0.1\n",
    ].join("\n"),
  );
  expect(JSON.parse((await box.ok("outdated ex* --json")).stdout).outdated).toMatchObject([
    { name: "exact", latest: "1.0.1" },
  ]);
  expect(box.read("pkg.lock")).toBe(lockfile);
});

test("update moves what is named, or everything, within the manifest's ranges", async () => {
  const { box, loaded } = await aged();
  const manifest = box.read("package.json");
  await box.ok("update leaf");
  expect([await loaded("a"), await loaded("a>leaf")]).toEqual(["a@1.0.0", "leaf@1.1.0"]);
  expect((await box.ok("update")).stdout).toContain("~ a 1.0.0 -> 1.1.0");
  expect([await loaded("b>a"), await loaded("exact")]).toEqual(["a@1.1.0", "exact@1.0.0"]);
  expect(box.read("package.json")).toBe(manifest);
  expect((await box.pkg("update laef")).stderr).toContain("did you mean `leaf`?");
});

test("update --latest moves the ranges too, each in its own style", async () => {
  const { box } = await aged();
  await box.ok("update --latest");
  expect(JSON.parse(box.read("package.json"))).toMatchObject({
    dependencies: { a: "^2.0.0", exact: "1.0.1" },
    devDependencies: { b: "~1.1.0" },
  });
  expect((await box.ok("outdated")).stdout).toBe("Everything is up to date\n");
});

test("why shows a chain from each direct dependency, without the registry", async () => {
  const { box, registry } = await aged();
  registry.requests.length = 0;
  expect((await box.ok("why leaf")).stdout).toBe(
    "leaf@1.0.0\n  app > a@1.0.0 > leaf@1.0.0\n  app (dev) > b@1.0.0 > a@1.0.0 > leaf@1.0.0\n",
  );
  expect(JSON.parse((await box.ok("why exact@1 --json")).stdout).packages).toMatchObject([
    { id: "exact@1.0.0", chains: [{ importer: ".", kind: "prod", path: ["exact@1.0.0"] }] },
  ]);
  expect((await box.pkg("why leaf@2")).code).toBe(1);
  expect(registry.requests).toEqual([]);
});

test.each([
  ["pnpm-workspace.yaml", "packages: [apps/*]\r\ncatalog:\r\n  a: ^1.0.0 # Shared.\r\n  b: '~1.0.0'\r\n"],
  [
    "package.json",
    '{ "workspaces": ["apps/*"], "catalog": { "a": "^1.0.0", "b": "~1.0.0" }, "dependencies": { "b": "~1.0.0" } }',
  ],
])("update --latest edits a catalog in %s, which add then uses", async (file, text) => {
  const { box, loaded } = await project(
    { "package.json": {}, [file]: text, "apps/web/package.json": { dependencies: { a: "catalog:" } } },
    { "a@1.0.0": {}, "a@2.0.0": {}, "b@1.0.0": {}, "b@10.0.0": {} },
  );
  await box.ok("add b", { cwd: "apps/web" });
  await box.ok("update --latest");
  expect(box.read(file)).toBe(text.replace("^1.0.0", "^2.0.0").replaceAll("~1.0.0", "~10.0.0"));
  expect(JSON.parse(box.read("apps/web/package.json")).dependencies).toEqual({
    a: "catalog:",
    b: "catalog:",
  });
  expect(await loaded("a", "apps/web")).toBe("a@2.0.0");
  await box.ok("install --frozen-lockfile --prod");
});
