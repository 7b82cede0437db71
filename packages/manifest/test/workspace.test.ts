import { portableRelative } from "@pkg/files";
import { expect, test } from "vitest";
import { editManifest, findWorkspace, loadWorkspace, memberFinder, replaceManifest } from "../src/index.ts";
import { failureOf, printed, sandbox } from "./support.ts";

const MEMBERS = {
  "apps/shop/pkg.toml": '[package]\nname = "shop"',
  "apps/shop/dist/package.json": { name: "shop" },
  "apps/shop/dist/interface.json": {},
  "apps/shop/node_modules/x/package.json": { name: "x" },
  "apps/old/package.json": { name: "old" },
  "apps/.hidden/package.json": { name: "hidden" },
  "apps/notes/README.md": "",
  "libs/deep/ui/corvid.toml": '[package]\nname = "ui"',
};

const foldersOf = ({ root, packages }) => packages.map(({ dir }) => portableRelative(root.dir, dir));

test.each([
  ["pkg.toml", '[workspace]\nmembers = ["./apps/*/", \'libs\\deep\\ui\', "."]\nexclude = ["apps/old"]'],
  ["package.json", { workspaces: ["{apps,libs}/**", "!apps/old"] }],
  ["package.json", { workspaces: { packages: ["apps/s*", "libs/*/*"] } }],
  ["pnpm-workspace.yaml", "packages:\n  - '**'\n  - '!**/old/**'\n"],
])("members listed in %s: %j", (file, content) => {
  const box = sandbox({ ...MEMBERS, [file]: content });
  const workspace = loadWorkspace(box.path("apps/shop/dist"));
  expect(foldersOf(workspace)).toEqual(["", "apps/shop", "libs/deep/ui"]);
  expect(workspace.current.name).toBe("shop");
  expect(workspace.warnings).toEqual([]);
  expect(loadWorkspace(box.path("apps/notes")).current.dir).toBe(box.dir);
  expect(loadWorkspace(box.path("apps/old")).packages.map(({ name }) => name)).toEqual(["old"]);
});

test("the built command finds the YAML and glob libraries that it loads late", async () => {
  const box = sandbox({ "pnpm-workspace.yaml": "packages: ['libs/**']" });
  expect((await box.ok("init libs/deep/a")).stdout).not.toContain("project of its own");
  expect((await box.ok("init other")).stdout).toContain('add "other"');
});

test("outside any project, the error names pkg init", () => {
  const { dir } = sandbox();
  expect(findWorkspace(dir)).toBeUndefined();
  expect(failureOf(() => loadWorkspace(dir))).toContain("`pkg init`");
});

test("a broken manifest above matters only if it may be the workspace's root", () => {
  const box = sandbox({ "package.json": "{ oops", "a/pkg.toml": "" });
  expect(loadWorkspace(box.path("a")).root.dir).toBe(box.path("a"));
  box.write({ "package.json": '{ "workspaces": ["a"], }' });
  expect(failureOf(() => loadWorkspace(box.path("a")))).toContain("manifest-syntax");
});

test("two members may not share a name", () => {
  const box = sandbox({
    "package.json": { workspaces: ["*"] },
    "a/package.json": { name: "twin" },
    "b/pkg.toml": '[package]\nname = "twin"',
  });
  expect(failureOf(() => loadWorkspace(box.dir))).toMatch(/duplicate-member.*b.pkg.toml:2:8.*\.\.\/a/s);
});

test("a missing member, and a member's settings that only a root can have, are pointed out", () => {
  const box = sandbox({
    "pkg.toml": '[workspace]\nmembers = ["a", "libs"]',
    "a/pkg.toml": '[overrides]\nx = "1"',
  });
  expect(printed(loadWorkspace(box.dir).warnings)).toMatch(
    /pkg.toml:2:18.*`libs\/\*`.*overrides are ignored/s,
  );
});

test.each([
  [{ "package.json": { workspaces: ["a"] } }, true],
  [{ "pnpm-workspace.yaml": "packages: [a]" }, false],
  [{ "pnpm-workspace.yaml": "packages: [a]\nlinkWorkspacePackages: deep" }, true],
  [{ "pnpm-workspace.yaml": "packages: [a]", ".npmrc": "link-workspace-packages = true" }, true],
])("whether a plain range links a member: %j", (files, links) => {
  const box = sandbox({ ...files, "a/package.json": { name: "a", version: "1.0.0" } });
  const workspace = loadWorkspace(box.dir);
  expect(memberFinder(workspace)(workspace.root, { name: "a", spec: "^1" })?.name).toBe(
    links ? "a" : undefined,
  );
});

test("an edited manifest takes the old one's place without being saved", () => {
  const box = sandbox({ "package.json": { workspaces: ["a"] }, "a/pkg.toml": "" });
  const before = loadWorkspace(box.path("a"));
  const { manifest } = editManifest(before.current, [{ type: "set-version", version: "2.0.0" }]);
  const after = replaceManifest(before, manifest);
  expect([after.current.version, after.packages[1].version, box.read("a/pkg.toml")]).toEqual([
    "2.0.0",
    "2.0.0",
    "",
  ]);
});
