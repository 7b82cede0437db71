import { encodeText } from "@pkg/diagnostics";
import { expect, test } from "vitest";
import { catalogSpec, isCompiledPackage, selectsName, toPackageJson } from "../src/index.ts";
import { manifestOf, printed, specsOf } from "./support.ts";

const SHOP = `[package]
name = "@acme/shop"
version = "0.1.0"
description = "Café tills"
entry = './src\\main.cor'
exports = { "./cart" = "src/cart.cor" }
bin = "src/cli.ts"
files = ["assets"]

[dependencies]
zod = "^3.23.0"
"@acme/money" = { workspace = true }
old = { package = "new", version = "^2" }
near = { path = "../near" }
fork = { git = "https://example.com/fork.git", tag = "v1" }
shared = { catalog = true }

[peer-dependencies]
react = { version = ">=18", optional = true }

[dev-dependencies]
react = "19.0.0"

[catalog]
shared = "^4"
`;

const textAt = ({ source, start, end }) => source.text.slice(start, end);
const chainsOf = (manifest) =>
  manifest.overrides.map(({ parents, target, spec }) => {
    const show = ({ name, range }) => (range ? `${name}@${range}` : name);
    return `${parents.map((parent) => `${show(parent)} ${parent.direct ? "->" : "..."} `).join("")}${show(target)} = ${spec}`;
  });

test("pkg.toml is read into npm's spelling", () => {
  const manifest = manifestOf({ "pkg.toml": SHOP });
  expect(manifest.warnings).toEqual([]);
  expect([...manifest.entries].map(([subpath, { path }]) => [subpath, path])).toEqual([
    [".", "src/main.cor"],
    ["./cart", "src/cart.cor"],
  ]);
  expect(manifest.bin.get("shop").path).toBe("src/cli.ts");
  expect(manifest.files).toEqual(["assets"]);
  expect(manifest.dependencies.slice(0, 2).map(({ at }) => textAt(at))).toEqual([
    '"^3.23.0"',
    "{ workspace = true }",
  ]);
  expect(catalogSpec(manifest, manifest.dependencies[5])).toBe("^4");
  expect(toPackageJson(manifest)).toEqual({
    name: "@acme/shop",
    version: "0.1.0",
    description: "Café tills",
    dependencies: {
      zod: "^3.23.0",
      "@acme/money": "workspace:*",
      old: "npm:new@^2",
      near: "file:../near",
      fork: "git+https://example.com/fork.git#v1",
      shared: "catalog:",
    },
    devDependencies: { react: "19.0.0" },
    peerDependencies: { react: ">=18" },
    peerDependenciesMeta: { react: { optional: true } },
  });
});

test.each([
  ["utf-8", true],
  ["utf-16le", true],
  ["utf-16be", false],
])("corvid.toml in %s with CRLF reads the same", (name, byteOrderMark) => {
  const saved = encodeText(SHOP.replaceAll("\n", "\r\n"), { name, byteOrderMark });
  expect(toPackageJson(manifestOf({ "corvid.toml": saved }))).toEqual(
    toPackageJson(manifestOf({ "pkg.toml": SHOP })),
  );
});

test("only a TOML package gets an entry by convention", () => {
  const sources = { "src/lib.cor": "", "src/index.ts": "", "src/main.css": "" };
  expect(manifestOf({ "pkg.toml": "", ...sources }).entries.get(".").path).toBe("src/index.ts");
  expect(isCompiledPackage(manifestOf({ "package.json": {}, ...sources }))).toBe(false);
});

test("package.json is read as leniently as npm reads it", () => {
  const manifest = manifestOf({
    "package.json": {
      name: "My App",
      version: "v1.2.3",
      private: "true",
      scripts: { "//": ["a note"], test: "node t.js" },
      bin: { "../../tool": "./cli.js" },
      dependencies: { JSONStream: "", both: "1", constructor: "2" },
      optionalDependencies: { both: "1" },
      devDependencies: [],
      pkg: { assets: ["for another tool"] },
    },
  });
  expect(manifest).toMatchObject({ name: undefined, version: "1.2.3", private: true });
  expect(manifest.warnings.map(({ code }) => code)).toEqual(["package-name"]);
  expect([...manifest.scripts.keys(), ...manifest.bin.keys()]).toEqual(["test", "tool"]);
  expect(specsOf(manifest)).toEqual({
    "prod JSONStream": "*",
    "optional both": "1",
    "prod constructor": "2",
  });
});

test("with both manifests, pkg.toml owns the dependencies and package.json fills the gaps", () => {
  const manifest = manifestOf({
    "pkg.toml": '[dependencies]\na = "1"\n[scripts]\nlint = "new"',
    "package.json": { name: "both", scripts: { lint: "old", dev: "vite" }, dependencies: { a: "2", b: "1" } },
  });
  expect(manifest.name).toBe("both");
  expect(Object.fromEntries(manifest.scripts)).toEqual({ lint: "new", dev: "vite" });
  expect(specsOf(manifest)).toEqual({ "prod a": "1" });
  expect(printed(manifest.warnings)).toContain("`b` will not be installed");
});

test("overrides are read in the spellings of Yarn, npm and pnpm", () => {
  const manifest = manifestOf({
    "package.json": {
      dependencies: { react: "^19" },
      resolutions: { "**/@s/a": "1", "@s/b/c": "2", "d/**/e": "3", same: "weak" },
      overrides: { react: "$react", "f@^1": { ".": "4", g: "5" } },
      pnpm: { overrides: { "h@>=1 <2>i@>3": "-" } },
    },
    "pnpm-workspace.yaml": "catalog:\n  same: '6'\noverrides:\n  same: 'catalog:'\n",
  });
  expect(chainsOf(manifest)).toEqual([
    "@s/a = 1",
    "@s/b -> c = 2",
    "d ... e = 3",
    "same = 6",
    "react = ^19",
    "f@^1 = 4",
    "f@^1 ... g = 5",
    "h@>=1 <2 -> i@>3 = -",
  ]);
});

test("install settings join ours and pnpm's", () => {
  const { install } = manifestOf({
    "package.json": {
      pkg: { install: { "allow-scripts": ["@swc/*"] } },
      pnpm: { onlyBuiltDependencies: ["a@1.0.0"] },
    },
    "pnpm-workspace.yaml": "minimumReleaseAge: 90\nallowBuilds:\n  b: true\n  c: false\n",
  });
  expect(install.allowScripts).toEqual([{ name: "@swc/*" }, { name: "a", range: "1.0.0" }, { name: "b" }]);
  expect(install).toMatchObject({ denyScripts: [{ name: "c" }], minimumReleaseAgeMs: 90 * 60_000 });
  const names = ["@swc/core", "@swcx/core", "swc"];
  expect(names.filter((name) => selectsName(install.allowScripts[0], name))).toEqual(["@swc/core"]);
});

test("the root is written as a dot among the allowed scripts", () => {
  expect(manifestOf({ "pkg.toml": 'install.allow-scripts = ["."]' }).install.allowScripts).toEqual([
    { name: "." },
  ]);
});

test("tasks keep what is empty apart from what is not given", () => {
  const manifest = manifestOf({
    "pkg.toml": `[install]
minimum-release-age = "1.5 days"
[build]
remote-cache = "https://cache.example.com"
cache-size = "2GB"
[tasks.lint]
command = "biome check"
depends-on = ["^build"]
outputs = []
`,
  });
  expect(manifest.install.minimumReleaseAgeMs).toBe(36 * 3_600_000);
  expect(manifest.build).toEqual({
    remoteCache: "https://cache.example.com",
    cacheSizeBytes: 2 ** 31,
    env: [],
  });
  expect(manifest.tasks.get("lint")).toMatchObject({ dependsOn: ["^build"], inputs: undefined, outputs: [] });
});
