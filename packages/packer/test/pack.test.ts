import { createHash } from "node:crypto";
import fs from "node:fs";
import { loadWorkspace } from "@pkg/manifest";
import { extract } from "tar";
import { expect, test } from "vitest";
import { sandbox } from "../../../cli/test/support/sandbox.ts";
import { createArchive } from "../src/archive.ts";
import { isSameRelease, packPackage } from "../src/index.ts";

const MANIFEST = { name: "@acme/lib", version: "1.2.3" };
const pem = (kind) => `-----BEGIN ${kind}-----\nAAAA\n-----END ${kind}-----\n`;

function pack(box, dir = ".") {
  const workspace = loadWorkspace(box.path(dir));
  return packPackage({ workspace, manifest: workspace.current });
}

const pathsOf = ({ files }) => files.map(({ path }) => path);

test.each([
  ["no list of files", {}],
  [
    "a list of files",
    { files: ["lib", "!lib/skip.js", "@types"], main: "main.js", bin: { tool: "./bin/tool" } },
  ],
])("with %s, the files are those that npm packs", async (_, fields) => {
  const names = [
    "main.js",
    "bin/tool",
    "lib/a.js",
    "lib/skip.js",
    "lib/package.json",
    "@types/a.d.ts",
    "ignored.log",
  ];
  const box = sandbox({
    ...Object.fromEntries(
      [...names, "README.md", "LICENSE", "node_modules/a/index.js"].map((name) => [name, "{}"]),
    ),
    "package.json": { ...MANIFEST, ...fields },
    ".gitignore": "*.log\n",
  });
  const [{ files }] = JSON.parse((await box.exec("npm", ["pack", "--dry-run", "--json"])).stdout);
  expect(pathsOf(await pack(box))).toEqual(pathsOf({ files }).sort());
});

test("secrets stay out even when they are listed, and are named in a warning", async () => {
  const secret = {
    ...Object.fromEntries(
      [".env", "a/.env.production", "a/id_rsa", "tls.key", "a/.ssh/config"].map((name) => [name, "x"]),
    ),
    "server.pem": pem("CERTIFICATE") + pem("PRIVATE KEY"),
    "notes.txt": pem("OPENSSH PRIVATE KEY"),
    "account.json": { type: "service_account", private_key: pem("PRIVATE KEY") },
  };
  const harmless = { ".env.example": "A=", "ca.pem": pem("CERTIFICATE"), "env.js": "", "id_rsa.pub": "" };
  const box = sandbox({
    ...secret,
    ...harmless,
    ".npmrc": "",
    "package.json": { ...MANIFEST, files: ["**", ".*"] },
  });
  const packed = await pack(box);
  expect(pathsOf(packed)).toEqual([...Object.keys(harmless), "package.json"]);
  expect(packed.warnings).toMatchObject([{ cause: Object.keys(secret).sort().join(", ") }]);
});

test("a folder with only pkg.toml is packed by npm's rules, without pkg's state or earlier tarballs", async () => {
  const box = sandbox({
    "pkg.toml": '[package]\nname = "@acme/lib"\nversion = "1.2.3"\n',
    ...Object.fromEntries(
      ["a.js", "node_modules/a/a.js", ".pkg/state", "pkg.lock", "acme-lib-1.0.0.tgz"].map((name) => [
        name,
        "",
      ]),
    ),
  });
  expect(pathsOf(await pack(box))).toEqual(["a.js", "package.json", "pkg.toml"]);
});

test("workspace and catalog dependencies become versions", async () => {
  const member = (name, more) => ({ [`packages/${name}/package.json`]: { name, version: "2.0.1", ...more } });
  const dependencies = {
    exact: "workspace:*",
    caret: "workspace:^",
    ranged: "workspace:>=2",
    alias: "workspace:exact@~",
    linked: "file:../linked",
    listed: "catalog:",
  };
  const box = sandbox({
    "package.json": { private: true },
    "pnpm-workspace.yaml": "packages: [packages/*]\ncatalog:\n  listed: ^3.1.0\n",
    ...Object.assign({}, ...["exact", "caret", "ranged", "linked"].map((name) => member(name))),
    ...member("internal", { private: true }),
    ...member("app", {
      dependencies,
      devDependencies: { internal: "workspace:*" },
      publishConfig: { main: "out.js" },
    }),
    ...member("leaky", { dependencies: { internal: "workspace:*" } }),
    ...member("local", { dependencies: { near: "link:../../../near" } }),
  });
  const { packageJson } = await pack(box, "packages/app");
  expect(packageJson.dependencies).toEqual({
    exact: "2.0.1",
    caret: "^2.0.1",
    ranged: ">=2",
    alias: "npm:exact@~2.0.1",
    linked: "2.0.1",
    listed: "^3.1.0",
  });
  expect([packageJson.main, packageJson.devDependencies]).toEqual(["out.js", undefined]);
  await expect(pack(box, "packages/leaky")).rejects.toThrow("nobody else could install `internal`");
  await expect(pack(box, "packages/local")).rejects.toThrow("nobody else could install `near`");
});

test("the bytes depend on neither the folder, nor times, nor modes", async () => {
  const files = { "package.json": MANIFEST, "b.js": "b", "a/a.js": "a" };
  const [first, second] = [sandbox(files), sandbox(files)];
  fs.utimesSync(second.path("b.js"), 1000, 1000);
  fs.chmodSync(second.path("a/a.js"), 0o700);
  expect((await pack(second)).tarball).toEqual((await pack(first)).tarball);
});

test("the bytes do not change between machines or releases", () => {
  const lines = Array.from({ length: 5000 }, (_, index) => `line ${(index * index) % 977}\n`);
  const archive = createArchive(new Map([["é/lines.txt", Buffer.from(lines.join(""))]]));
  expect(createHash("sha1").update(archive).digest("hex")).toBe("29a4a683cdf36ee8a3572f3b47824adc59913c8e");
});

test("npm's tarball of the same files is the same release, until a file or a dependency changes", async () => {
  const box = sandbox({ "package.json": MANIFEST, "index.js": "one", "empty.js": "" });
  await box.exec("npm", ["pack"]);
  const published = fs.readFileSync(box.path("acme-lib-1.2.3.tgz"));
  const isSameAfter = async (files) => {
    box.write(files);
    return isSameRelease((await pack(box)).tarball, published);
  };
  expect(await isSameAfter({ "package.json": { ...MANIFEST, devDependencies: { a: "1" } } })).toBe(true);
  expect(await isSameAfter({ "package.json": { ...MANIFEST, dependencies: { a: "1" } } })).toBe(false);
  expect(await isSameAfter({ "package.json": MANIFEST, "index.js": "two" })).toBe(false);
  for (const damaged of [published.subarray(0, 60), Buffer.from("text"), Buffer.alloc(0)]) {
    expect(await isSameRelease(published, damaged)).toBe(false);
  }
});

test("long names and accents survive, and programs are executable", async () => {
  const long = `${"földer/".repeat(45)}${"n".repeat(120)}.js`;
  const box = sandbox({
    "package.json": { ...MANIFEST, bin: "./tool.js" },
    "tool.js": "",
    "run.sh": "#!/bin/sh",
    [long]: "deep",
  });
  box.write({ "out/lib.tgz": (await pack(box)).tarball });
  await extract({ file: box.path("out/lib.tgz"), cwd: box.path("out"), strict: true });
  expect(box.read(`out/package/${long}`)).toBe("deep");
  const isExecutable = (file) => (fs.statSync(box.path(`out/package/${file}`)).mode & 0o100) !== 0;
  expect(["tool.js", "run.sh", "package.json"].map(isExecutable)).toEqual([true, true, false]);
});
