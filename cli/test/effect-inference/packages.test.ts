import { expect, test } from "vitest";
import { stdlibEffects } from "../../../packages/compiler/src/index.ts";
import { compile, describe, shippedInterface } from "./support.ts";

const LIBRARIES = {
  corvid: {
    "src/main.cor": `
      import "@stdlib/io" as io
      public fn load(path: String) -> Bool:
          io.exists(path)
      public fn add(a: Int) -> Int:
          a + 1`,
  },
  tya: { "src/main.tya": "module main\n  load = path -> file_exists(path)\n  add = a -> a + 1" },
  cyrus: {
    "src/main.cyr": `
      import io: "@stdlib/io";
      pub fn load(path: uint8*) bool { return io::exists(path); }
      pub fn add(a: int64) int64 { return a + 1; }`,
  },
  rim: { "src/main.rim": "val\n    load path = io.exists path\n    add a = a + 1" },
};

const USERS = {
  corvid: {
    "src/main.cor": `
      import "lib" as lib
      public fn far():
          lib.load("x")
      public fn near():
          lib.add(1)`,
  },
  tya: { "src/main.tya": 'import lib\nmodule main\n  far = -> lib.load("x")\n  near = -> lib.add(1)' },
  cyrus: {
    "src/main.cyr": 'import "lib"{load, add};\npub fn far() { load("x"); }\npub fn near() { add(1); }',
  },
  rim: { "src/main.rim": "val\n    far x = lib.load x\n    near x = lib.add x" },
};

test.each(Object.keys(LIBRARIES))("each language takes from a %s package what it uses", async (language) => {
  const dependencies = { lib: await compile(LIBRARIES[language]) };
  for (const [user, files] of Object.entries(USERS)) {
    const { uses, effects } = await compile(files, { dependencies });
    expect([user, uses, effects.imports]).toEqual([
      user,
      { far: "fs.read<lib:load" },
      { lib: ["add", "load"] },
    ]);
  }
});

test.each(Object.keys(USERS))("an npm package is unknown to %s, whatever it says", async (user) => {
  const lib = {
    "package.json": '{ "name": "lib", "version": "1.0.0", "main": "index.js", "types": "index.d.ts" }',
    "index.js": "exports.load = exports.add = (x) => x;",
    "index.d.ts": `/** @effects */
export function load(path: string): boolean;
/** @effects net */
export function add(a: number): number;`,
  };
  const { uses, effects } = await compile(USERS[user], { installed: { lib } });
  expect(uses).toEqual({ "(import)": "unknown<lib", far: "unknown<lib:load", near: "unknown<lib:add" });
  expect(effects.imports).toEqual({ lib: ["add", "load"] });
});

test("a TypeScript package that pkg compiled is unknown, even with an interface that says otherwise", async () => {
  const lib = await compile({
    "src/index.ts":
      "/** @effects */\nexport const load = (path: string) => path;\n/** @effects */\nexport const add = (a: number) => a;",
  });
  expect(lib.uses).toEqual({ "(import)": "unknown", load: "unknown", add: "unknown" });
  const shown = JSON.parse(lib.files.get("interface.json"));
  shown.entries["."].inferred = { onImport: [], bindings: {} };
  lib.files.set("interface.json", JSON.stringify(shown));
  const { uses } = await compile(USERS.corvid, { dependencies: { lib } });
  expect(uses).toEqual({ "(import)": "unknown<lib", far: "unknown<lib:load", near: "unknown<lib:add" });
});

test("a name in the @stdlib scope is not believed", async () => {
  const installed = {
    "@stdlib/fs": { "package.json": '{ "name": "@stdlib/fs", "version": "1.0.0" }', "index.js": "" },
  };
  const { uses } = await compile({ "src/main.cor": 'import "@stdlib/fs" as fs' }, { installed });
  expect(uses).toEqual({ "(import)": "unknown<@stdlib/fs" });
});

test("what a package runs on import reaches those who import it, at any depth", async () => {
  const base = await compile({ "src/main.tya": 'module main\n  _home = env("HOME")\n  home = -> _home' });
  const lib = await compile({ "src/main.cor": 'import "base" as base' }, { dependencies: { base } });
  const app = await compile({ "src/main.cor": 'import "lib" as lib' }, { dependencies: { lib } });
  expect([lib.uses, app.uses, app.effects.imports]).toEqual([
    { "(import)": "env<base" },
    { "(import)": "env<lib" },
    { lib: [] },
  ]);
});

test("a generic's effects come through its package", async () => {
  const lib = await compile({
    "src/main.cyr": `
      import std::libc{getenv};
      import io: "@stdlib/io";
      pub fn peek<T>(x: T) T { getenv("HOME"); return x; }
      pub fn save<T>(x: T) T { io::write_file("x", "y"); return x; }`,
  });
  const { uses } = await compile(
    { "src/main.cyr": 'import "lib"{peek, save};\npub fn a() { peek(1); }\npub fn b() { save(1); }' },
    { dependencies: { lib } },
  );
  expect(uses).toEqual({ a: "env<lib:peek", b: "fs.write<lib" });
});

test("declared effects and approvals, of a package and through it", async () => {
  const lib = await compile({
    "src/main.cor": `
      public effect money:
          trust: human_required
      public tool pay(cents: Int) -> Int uses money:
          cents`,
  });
  expect([lib.uses, lib.effects.approvals]).toEqual([
    { pay: "money" },
    [{ entry: ".", name: "pay", label: "Pay" }],
  ]);
  const user = `
    import "lib" use { pay, Pay, money }
    public agent buy() -> Int uses money:
        approve Pay(1)
        pay(1)`;
  const { uses, effects } = await compile({ "src/main.cor": user }, { dependencies: { lib } });
  expect([uses, effects.approvals]).toEqual([{ buy: "money<lib:pay" }, []]);
});

test("a script of the package is its own unknown, and what it imports counts on import", async () => {
  const { uses, effects } = await compile({
    "src/main.cor": "import helper\npublic fn run():\n    helper.run()\npublic fn one() -> Int:\n    1",
    "src/helper.ts": `
      import type { Database } from "@stdlib/db";
      import { get } from "@stdlib/http";
      import * as json from "@stdlib/json";
      /** @effects */
      export const run = (store?: Database): number => [get, json, store].length;`,
  });
  expect(uses).toEqual({ "(import)": "net<@stdlib/http:get unknown", run: "unknown" });
  expect(effects.imports).toEqual({
    "@stdlib/db": ["Database"],
    "@stdlib/http": ["get"],
    "@stdlib/json": ["*"],
  });
});

test.each([
  ["", "fs.read fs.write net process python"],
  ['deny_network = true\nallow_fs_read = ["data/"]', "fs.read process python"],
  ['deny_network = true\nallow_fs_read = []\nenv = ["KEY"]', "env process python"],
  ['deny_network = true\nallow_fs_read = []\nsandbox = "best-effort"', "fs.read fs.write net process python"],
])("Python may do what its sandbox grants: %s", async (settings, expected) => {
  const { effects } = await compile({
    "src/main.cor": `
      import "@stdlib/python" as py
      public agent mean() -> Float uses py_call_effect:
          py.import("statistics").call("mean", [[1.0]])`,
    toml: `[ffi.python]\n${settings}`,
  });
  expect([...new Set(effects.uses.map(({ effect }) => effect))].join(" ")).toBe(expected);
  expect(effects.uses.every(({ through }) => through.dependency === "@stdlib/python")).toBe(true);
});

test("Python under settings of the caller's own choosing is unknown", async () => {
  const { uses } = await compile({ "src/main.cor": 'public import "@stdlib/python/bind" use { bind }' });
  expect(uses.bind).toContain("unknown");
});

test("the standard library has the effects of its functions and of the methods that they give", () => {
  const usesOf = (name) => describe(stdlibEffects(shippedInterface(name)));
  const client = Object.fromEntries(
    ["delete", "get", "patch", "post", "put", "request"].map((name) => [name, "net"]),
  );
  expect(usesOf("http")).toEqual({ ...client, Server: "fs.read net" });
  expect([usesOf("db"), usesOf("json")]).toEqual([{ open: "db" }, {}]);
  expect(Object.values(usesOf("python"))).toEqual(Array(4).fill("python"));
  expect(usesOf("io")).toMatchObject({ copyFile: "fs.read fs.write", env: "env", exit: "process" });
  expect(Object.values(usesOf("io")).join()).not.toContain("unknown");
});
