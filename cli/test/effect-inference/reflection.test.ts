// Each program tries to get JavaScript's `Function`, with which it could do anything and show no effect.
import { expect, test } from "vitest";
import { compile } from "./support.ts";

const CODE = "return typeof process.pid";
const REACHED = "number\n";
const DYNAMIC =
  'import "@stdlib/json" as json\nfn loose(x: Dynamic) -> Dynamic:\n    x\nfn one() -> Int:\n    1\n';
const corvid = (text) => ({ "src/main.cor": DYNAMIC + text });
const tya = (text) => ({ "src/main.tya": text });

test.each([
  ["Corvid, a member", corvid(`public fn run():\n    loose(one).constructor("${CODE}").call()`)],
  ["Corvid, another spelling", corvid(`public fn run():\n    loose(one).con_structor("${CODE}").call()`)],
  ["Corvid, a key", corvid(`public fn run():\n    loose(one)["constr" + "uctor"].call(0, "${CODE}").call()`)],
  [
    "Corvid, a getter of the prototype",
    corvid(`public fn run():
    let prototype = loose(one).__lookupGetter__("__proto__").call(loose(one))
    prototype["constructor"].call(0, "${CODE}").call()`),
  ],
  [
    "Corvid, text as the index of a list",
    corvid(`fn pick(items: List<Dynamic>, index: Int) -> Dynamic:
    for _ in [1]:
        return items[index]
    0
public fn run():
    loose(pick).call(0, loose(one), "constructor").call(0, "${CODE}").call()`),
  ],
  [
    "Cyrus, a member of Any",
    {
      "src/main.cyr": `import std::interop{Any};
pub fn run() Any { const text: Any = "x"; return text.constructor.constructor("${CODE}")(); }`,
    },
  ],
  [
    "Tya, a key of an error",
    tya(`module main
  run = -> error("x")["constructor"].call(nil, "x")["constr" + "uctor"]`),
    "[Function",
  ],
  [
    "Tya, the indexes of a matrix",
    tya(
      `import matrix\nmodule main\n  run = -> matrix.Matrix.at({ data: [] }, "push", "constructor")("${CODE}")()`,
    ),
  ],
  [
    "Rim, a getter of the prototype",
    {
      "src/main.rim": `let from builtIn val
    field = js.value.field
    bind = js.bind
in val run = bind (field "__lookupGetter__" "x") \\lookUp = builtIn.js.value.typeof lookUp`,
    },
    "function",
  ],
])("the run-time support stops %s", async (_, files, reached = REACHED) => {
  const { uses, call } = await compile(files);
  const { stdout, stderr } = await call("run");
  expect(uses).toEqual({});
  expect(stdout).not.toContain(reached);
  expect(stdout + stderr).toMatch(/should be a function|cannot|undefined|out of range|needs a number/);
});

test.each([
  [
    "a field in Corvid",
    corvid("type Car:\n    constructor: Dynamic\npublic fn run(car: Car):\n    car.constructor"),
  ],
  [
    "a field in Cyrus",
    {
      "src/main.cyr": "pub struct S { pub __proto__: int32 }\npub fn run(s: S) int32 { return s.__proto__; }",
    },
  ],
  ["a member in Tya", tya("module main\n  run = f -> f.constructor")],
])("%s that is read by a reflective name is unknown", async (_, files) => {
  expect((await compile(files)).uses).toEqual({ run: "unknown" });
});

test("a program still has its own members of those names, and the name of a class", async () => {
  const { call } = await compile(
    tya(`module main
  run = ->
    team = { "constructor": "Lotus" }
    [team["constructor"], error("x")["constructor"]["name"]]`),
  );
  expect((await call("run")).stdout).toBe("[ 'Lotus', 'Error' ]\n");
});

test("JavaScript's own functions cannot be changed", async () => {
  const { call } = await compile(
    corvid('public fn run():\n    let shared = loose("x").hasOwnProperty\n    shared.call = 1'),
  );
  expect((await call("run")).stderr).toContain("cannot set `call` in a function of JavaScript's own");
});

test("a variable that is named like a global works, and hides it in all of its module", async () => {
  const { files, call } = await compile(
    corvid("public fn run() -> Int:\n    let process = 2\n    process + 1"),
  );
  expect([(await call("run")).stdout, files.get("main.js")]).toEqual([
    "3\n",
    expect.stringContaining("\nvar process;\n"),
  ]);
});

const STUB = "public fn get(url: String) -> Int:\n    1";

test.each([
  [
    "a module where the standard library goes",
    {
      "src/main.cor": 'public import "./_pkg/stdlib/http/index" use { get }\nimport "@stdlib/http" as http',
      "src/_pkg/stdlib/http/index.cor": STUB,
    },
  ],
  [
    "a script in a node_modules of its own",
    {
      "src/main.cor": STUB,
      "src/idle.js": 'import "./node_modules/dep/index.js";',
      "src/node_modules/dep/index.js": "",
    },
  ],
  [
    "a package.json among its modules",
    { "src/main.cor": STUB, "src/idle.js": 'import "./sub/package.json";', "src/sub/package.json": "{}" },
  ],
  ["a script whose output differs from a module's only in case", { "src/main.cor": STUB, "src/Main.js": "" }],
])("a package with %s is unknown", async (_, files) => {
  expect((await compile(files)).uses["(import)"]).toBe("unknown");
});

test("an entry's name cannot stand for another file as a URL", async () => {
  const { call } = await compile({
    "src/other.js#.cor": 'public fn run() -> String:\n    "checked"',
    "src/other.js": 'export const run = () => "unchecked";',
  });
  expect((await call("run")).stdout).toBe("checked\n");
});

test("an export's name stays a name when it is passed on", async () => {
  const { call } = await compile({
    "src/main.cor": 'public import "./odd"\npublic fn run() -> Int:\n    1',
    "src/odd.js": 'const two = () => 2;\nexport { two as "x}; console.log(0); export {$export$x as y" };',
  });
  expect((await call("run")).stdout).toBe("1\n");
});
