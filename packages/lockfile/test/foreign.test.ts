import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { loadForeignPins } from "../src/index.ts";
import { COMMIT } from "./sample.ts";

function load(name, content) {
  const dir = fs.mkdtempSync(path.join(os.tmpdir(), "pkg-pins-"));
  onTestFinished(() => fs.rmSync(dir, { recursive: true }));
  fs.writeFileSync(path.join(dir, name), typeof content === "string" ? content : JSON.stringify(content));
  return loadForeignPins(dir);
}

const git = `git+ssh://git@example.com/tool.git#${COMMIT}`;

const NPM_3 = {
  lockfileVersion: 3,
  packages: {
    "": { dependencies: { "@s/a": "^1.0.0", old: "npm:b@1", tool: "git+ssh://git@example.com/tool.git" } },
    "node_modules/@s/a": { version: "1.0.0", integrity: "sha512-a", dependencies: { b: "^2.0.0" } },
    "node_modules/@s/a/node_modules/b": { version: "2.1.0" },
    "node_modules/b": { version: "3.0.0" },
    "node_modules/old": { name: "b", version: "1.0.0" },
    "node_modules/tool": { version: "0.1.0", resolved: git },
  },
};

const NPM_1 = {
  lockfileVersion: 1,
  dependencies: {
    "@s/a": {
      version: "1.0.0",
      integrity: "sha512-a",
      requires: { b: "^2.0.0" },
      dependencies: { b: { version: "2.1.0" } },
    },
    old: { version: "npm:b@1.0.0" },
    tool: { version: git },
  },
};

const PNPM_9 = `lockfileVersion: '9.0'
importers:
  .:
    dependencies:
      '@s/a': { specifier: ^1.0.0, version: 1.0.0(peer@1.0.0) }
      old: { specifier: npm:b@1, version: b@1.0.0 }
      tool: { specifier: 'git+ssh://git@example.com/tool.git', version: '${git}' }
packages:
  '@s/a@1.0.0': { resolution: { integrity: sha512-a } }
snapshots:
  '@s/a@1.0.0(peer@1.0.0)': { dependencies: { b: 2.1.0 } }
`;

const PNPM_6 = `lockfileVersion: '6.0'
dependencies:
  '@s/a': { specifier: ^1.0.0, version: 1.0.0(peer@1.0.0) }
  old: { specifier: npm:b@1, version: /b@1.0.0 }
  tool: { specifier: 'git+ssh://git@example.com/tool.git', version: 'example.com/tool/${COMMIT}' }
packages:
  /@s/a@1.0.0(peer@1.0.0): { resolution: { integrity: sha512-a }, dependencies: { b: 2.1.0 } }
`;

const PNPM_5 = `lockfileVersion: 5.4
dependencies: { '@s/a': 1.0.0_peer@1.0.0, old: /b/1.0.0, tool: example.com/tool/${COMMIT} }
packages:
  /@s/a/1.0.0_peer@1.0.0: { resolution: { integrity: sha512-a }, dependencies: { b: 2.1.0 } }
`;

test.each([
  ["package-lock.json", 3, NPM_3],
  ["npm-shrinkwrap.json", 1, NPM_1],
  ["pnpm-lock.yaml", 9, PNPM_9],
  ["pnpm-lock.yaml", "9, after another document", `---\nlockfileVersion: '9.0'\n---\n${PNPM_9}`],
  ["pnpm-lock.yaml", 6, PNPM_6],
  ["pnpm-lock.yaml", 5, PNPM_5],
])("%s of version %s gives its pins", async (name, _, content) => {
  const { pins } = await load(name, content);
  expect(pins.edges(".", "@s/a")).toMatchObject([{ name: "@s/a", reference: "1.0.0" }]);
  expect(pins.edges(".", "old")).toMatchObject([{ name: "b", reference: "1.0.0" }]);
  expect(pins.edges(".", "tool")[0].reference).toMatch(new RegExp(`^git\\+.+#${COMMIT}$`));
  expect(pins.edges("@s/a@1.0.0", "b")).toMatchObject([{ name: "b", reference: "2.1.0" }]);
  expect(pins.integrity("@s/a@1.0.0")).toBe("sha512-a");
});

test.each([
  [
    "yarn.lock",
    '# v1\n\n"@s/a@^1.0.0", "@s/a@>=1":\n  version "1.0.0"\n\nb@^2.0.0:\n  version "2.1.0"\n\n"old@npm:b@1":\n  version "1.0.0"\n',
  ],
  [
    "yarn.lock",
    '"@s/a@npm:^1.0.0, @s/a@npm:1":\r\n  version: 1.0.0\r\n"b@npm:^2":\r\n  version: 2.1.0\r\n"old@npm:b@1":\r\n  version: 1.0.0\r\n',
  ],
  [
    "bun.lock",
    '{ "packages": {\n  "@s/a": ["@s/a@1.0.0", "", {}],\n  "b": ["b@2.1.0", "", {}],\n  "old": ["b@1.0.0", "", {}],\n} }',
  ],
])("%s gives its versions", async (name, content) => {
  const { pins } = await load(name, content);
  expect([pins.references("@s/a"), pins.references("b")]).toEqual([["1.0.0"], ["2.1.0", "1.0.0"]]);
});

test.each([
  ["package-lock.json", "{ broken"],
  ["pnpm-lock.yaml", "a: [unclosed"],
])("a broken %s is an error, rather than a silent upgrade", async (name, content) => {
  await expect(load(name, content)).rejects.toMatchObject({ diagnostics: [{ code: "foreign-lockfile" }] });
});
