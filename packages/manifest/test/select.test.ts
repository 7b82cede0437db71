import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { afterAll, expect, test } from "vitest";
import { loadWorkspace, selectPackages } from "../src/index.ts";

const dir = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "pkg select (1)-")));
afterAll(() => fs.rmSync(dir, { recursive: true }));

const MANIFESTS = {
  ".": { name: "top", workspaces: ["apps/*", "libs/*"] },
  "apps/shop": { name: "@acme/shop", dependencies: { "@acme/ui": "^1.0.0" } },
  "apps/old": { name: "old", dependencies: { "@acme/ui": "^0.1.0" } },
  "libs/ui": { name: "@acme/ui", devDependencies: { alias: "workspace:@acme/core@*" } },
  "libs/core": { name: "@acme/core" },
};
for (const [folder, manifest] of Object.entries(MANIFESTS)) {
  fs.mkdirSync(path.join(dir, folder), { recursive: true });
  fs.writeFileSync(path.join(dir, folder, "package.json"), JSON.stringify({ version: "1.0.0", ...manifest }));
}

function select(selectors, from = ".") {
  const selected = selectPackages(loadWorkspace(dir), selectors.split(" "), { cwd: path.join(dir, from) });
  return selected
    .map(({ name }) => name.replace("@acme/", ""))
    .sort()
    .join(" ");
}

test.each([
  ["@acme/ui", "ui"],
  ["ui old", "old ui"],
  ["@acme/*", "core shop ui"],
  ["./apps/*", "old shop"],
  ["libs/ui/", "ui"],
  ["./libs/**", "core ui"],
  [".", "top"],
  ["@acme/*{apps/*}", "shop"],
  ["shop...", "core shop ui"],
  ["shop^...", "core ui"],
  ["...core", "core shop ui"],
  ["...^ui", "shop"],
  ["./apps/shop...", "core shop ui"],
  ["!./libs/* !top !absent", "old shop"],
  ["...core !shop", "core ui"],
])("%s picks %s", (selectors, expected) => {
  expect(select(selectors)).toBe(expected);
});

test("a path starts from the working folder", () => {
  expect(select("../core .", "libs/ui")).toBe("core ui");
});

test.each([
  ["absent", /no package of this workspace matches/],
  ["...", /is not a selector/],
  ["a{b", /is not a selector/],
  ["*a".repeat(40), /is not a selector/],
  ["[main]", /cannot select by a git ref/],
])("%s is refused", (selectors, message) => {
  expect(() => select(selectors)).toThrow(message);
});
