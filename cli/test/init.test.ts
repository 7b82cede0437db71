import { expect, test } from "vitest";
import { sandbox } from "./support/sandbox.ts";

test("it makes a TypeScript project by default, and says what to type next", async () => {
  const box = sandbox();
  const { stdout } = await box.ok(["init", "Zoë's Shop"]);
  expect(box.read("Zoë's Shop/pkg.toml")).toContain(
    'name = "zoe-s-shop"\nversion = "0.1.0"\nentry = "src/main.ts"',
  );
  expect(box.read("Zoë's Shop/.gitignore")).toContain("dist/");
  expect(stdout).toMatch(/Next:\n {2}cd .Zoë.*Shop.\n {2}pkg run\n/);
  expect((await box.ok("run", { cwd: "Zoë's Shop" })).stdout).toBe("Hello, world!\n");
});

test.each([
  ["店", "app"],
  ["_.Hidden.", "hidden"],
  ["node_modules", "app"],
  ["@Acme/UI Kit", "@acme/ui-kit"],
])("the folder %s gives the name %s", async (folder, name) => {
  expect(JSON.parse((await sandbox().ok(["init", folder, "--json"])).stdout).name).toBe(name);
});

test("a new member does not take another's name", async () => {
  const box = sandbox({ "package.json": { workspaces: ["*/*"] }, "libs/ui/package.json": { name: "ui" } });
  expect((await box.ok("init apps/ui")).stdout).toContain("Created ui-2");
});

test("a first member gives the workspace's root a .gitignore, and a project of its own does not", async () => {
  const box = sandbox({ "pkg.toml": '[workspace]\nmembers = ["libs/*"]\n' });
  await box.ok("init apart");
  expect(box.exists(".gitignore")).toBe(false);
  expect((await box.ok("init libs/a")).stdout).toContain("../../.gitignore");
  expect(box.read(".gitignore")).toContain("node_modules/");
  expect((await box.ok("init libs/b")).stdout).not.toContain("../../.gitignore");
});

test("files that are there are kept, and get no sample beside them", async () => {
  const box = sandbox({ "src/main.ts": "mine", ".gitignore": "mine" });
  const report = JSON.parse((await box.ok("init --json")).stdout);
  expect(report).toMatchObject({ created: ["pkg.toml"], kept: [".gitignore", "src/main.ts"] });
  expect([box.read("src/main.ts"), box.read(".gitignore")]).toEqual(["mine", "mine"]);
});

test.each([
  [{ "package.json": {} }, "init", 1, "already holds a project"],
  [{ notes: "" }, "init notes", 1, "is a file"],
  [{}, "init --lang corvit", 2, "did you mean `corvid`?"],
  [{}, "init --name My/App", 2, "--name my-app"],
])("in %j, pkg %s writes nothing", async (files, args, code, message) => {
  const box = sandbox(files);
  expect(await box.pkg(args)).toMatchObject({ code, stderr: expect.stringContaining(message) });
  expect([box.exists("pkg.toml"), box.exists("src")]).toEqual([false, false]);
});
