import fs from "node:fs";
import { expect, test } from "vitest";
import { copyExample } from "../../../cli/test/support/copy-example.ts";
import { sandbox } from "../../../cli/test/support/sandbox.ts";
import { manifest, PYTHON, pythonTest } from "./support/python.ts";

const OWN = `
import dataclasses
@dataclasses.dataclass
class Circle:
    radius: float
def show(*args, **keywords): return repr((args, keywords) if keywords else args)
def echo(value): return value
def circle(): return Circle(2)
def fail(): raise KeyError("gone")
def handle(): return object()
`;

function corvid(source, python = "") {
  const log = source.includes("log(") ? 'import "node:console" use { log }\n' : "";
  return sandbox({
    "pkg.toml": manifest({ entry: "src/main.cor", python }),
    "python/own.py": OWN,
    "src/main.cor": `import "@stdlib/python" as py\n${log}\n${source}`,
  });
}

const NO_PYTHON = 'interpreter = "no-such-python"';

pythonTest("the scoring example runs on numpy, and replays and tests with no Python", async () => {
  const box = sandbox();
  copyExample(box, "scoring");
  fs.mkdirSync(box.path("bin"));
  const options = { cwd: "scoring", env: { PATH: box.path("bin") } };
  fs.symlinkSync(PYTHON, box.path("bin/python3"));
  const { stdout, stderr } = await box.ok("run --record run.trace src/main.cor 1 2 3", options);
  expect([stdout, stderr]).toEqual(["0.6682\n", expect.not.stringContaining("warning")]);
  const failed = await box.pkg("run src/main.cor 1", options);
  expect([failed.code, failed.stderr]).toEqual([
    1,
    expect.stringMatching(
      /python-exception\]: ValueError: expected 3.*\n --> src\/main.cor:6:[\s\S]*scoring\.py", line/,
    ),
  ]);
  box.remove("bin/python3");
  expect((await box.ok("replay run.trace", options)).stdout).toBe(stdout);
  expect((await box.ok("test src/main.cor", options)).stdout).toContain("1 passed");
});

pythonTest("values cross by their types, both ways", async () => {
  const box = corvid(`type Item:
    price: Float
    note: Option<String>

type Shape:
    | Circle(radius: Float)
    | Dot

agent main():
    let own = py.import_user_module("own")
    let weights: Map<Int, Float> = {1: 2.0}
    let floats = [1.0, 2.0]
    let shown: String = own.call("show", [1, 1.0, floats, [[3.0], 4], weights, {5: 6.0}, Some(7.0), Item(8.0, None)])
    log(shown)
    log(own.call<String>("show", floats, {"scale": 2.0}))
    let back: Map<Int, Float> = own.call("echo", [weights])
    let item: Item = own.call("echo", [{"price": 3}])
    let shapes: List<Shape> = [own.call("circle", []), own.call("echo", [Dot])]
    let largest: Int = own.call("echo", [9223372036854775807])
    log(back.to_string(), item.to_string(), shapes.to_string(), (largest - 1).to_string())
    own.call("handle")
    log(own.call("echo", [1.5]) + 1.0)
`);
  expect((await box.ok("run")).stdout.split("\n")).toEqual([
    "(1, 1.0, [1.0, 2.0], [[3.0], 4], {1: 2.0}, {5: 6.0}, 7.0, {'price': 8.0, 'note': None})",
    "((1.0, 2.0), {'scale': 2.0})",
    expect.stringMatching(/1: 2\.0.*price: 3\.0.*None.*Circle.*2\.0.*Dot.* 9223372036854775806$/),
    "2.5",
    "",
  ]);
});

pythonTest("a call gives a Result where one is wanted, and otherwise ends the run", async () => {
  const box = corvid(`agent declared(own: py.Module) -> Result<Int, py.BridgeError>:
    return own.call("echo", [["text"]])

agent as_text(own: py.Module) -> Result<Int, String>:
    return own.call("fail", [])

agent passed_on() -> Result<Int, String>:
    let missing = py.import("no_such_library")?
    let count: Int = missing.call("count", [])?
    return Ok(count)

agent main() -> List<Int>:
    let own = py.import_user_module("own")
    match own.call("fail", []):
        Ok(value) -> log("no error")
        Err(error) -> log(error.kind, error.type, error.traceback.contains("own.py"))
    match declared(own):
        Ok(value) -> log("no error")
        Err(error) -> log(error.type, error.path)
    log(as_text(own).to_string(), passed_on().is_err(), own.call("fail", []).unwrap_or(5))
    let rescued: Int = try own.call("fail", []) on error retry 2 times backoff linear 1 else 6
    log(rescued)
    return own.call("echo", [[1, 2.5]])
`);
  const { code, stdout, stderr } = await box.pkg("run");
  expect(stderr).toContain("error[python-mismatch]: BridgeError: in `own.echo`, result[1]: expected an int");
  expect([code, stdout]).toEqual([
    1,
    `exception KeyError true\nBridgeError result\nErr("KeyError: 'gone'") true 5\n6\n`,
  ]);
});

const TWICE = `agent twice() -> Float uses py_call_effect:
    let own = py.import_user_module("own")
    let first: Float = own.call("echo", [1.0])
    return own.call("echo", [first])
`;

test.each([
  ["", "@trust(autonomous)", "`trust: model_only`"],
  ["cost = 0.25", "@budget($0.50)\n@trust(model_only)", undefined],
  ['cost = "$0.30"', "@budget($0.50)", "can reach $0.60"],
  ['latency = "2s"', "@budget(latency: 3000)", "can reach 4000"],
  ['latency = "slow"', "@latency(fast)", "`latency: slow`"],
  ['trust = "supervisor_required"', "", "`own.call` needs approval"],
])("with `%s`, py_call_effect is held to `%s`", async (python, bound, error) => {
  const { code, stderr } = await corvid(`${bound}\n${TWICE}`, python).pkg("check src/main.cor");
  expect([code, stderr]).toEqual(
    error ? [1, expect.stringContaining(error)] : [0, expect.not.stringContaining("warn")],
  );
});

pythonTest("under supervisor_required, no Python code runs but in an approved call", async () => {
  const box = corvid(
    `tool guarded() -> Int uses py_call_effect:
    return py.import_user_module("loud").call("one")

agent main():
    let loud = py.import_user_module("loud")
    log("imported", py.import("no_such_library").is_err())
    let unchecked: Dynamic = loud
    unchecked.call("one")

agent approved() -> Int:
    approve PyCall("one")
    let first: Int = py.import_user_module("loud").call("one")
    approve Guarded()
    return first + guarded()
`,
    'trust = "supervisor_required"',
  );
  box.write({ "python/loud.py": "print('loaded')\ndef one(): return 1" });
  const refused = await box.pkg("run");
  expect(refused).toMatchObject({ code: 1, stdout: "imported true\n" });
  expect(refused.stderr).toMatch(/^(?![\s\S]*loaded)[\s\S]*error\[needs-approval\]/);
  expect(await box.ok("run src/main.cor --entry approved")).toMatchObject({
    stdout: "2\n",
    stderr: "loaded\n",
  });
});

test("a mock needs no Python, is checked like Python, and ends with its test", async () => {
  const box = corvid(
    `agent score() -> Result<Float, py.BridgeError>:
    return py.import_user_module("own")?.call("score", [[2.0], 3])

test answers:
    py.mock("own", {"score": fn (xs: List<Float>, n: Int) -> xs[0] * n})
    assert score()? == 6.0

test fails:
    py.mock("own", {"score": fn () -> Err("ValueError: no")})
    assert score().map_err(fn (error) -> error.type) == Err("ValueError")

test mismatches:
    py.mock("own", {"score": fn () -> "high"})
    assert score().map_err(fn (error) -> error.kind) == Err("mismatch")

test is_gone:
    assert score().map_err(fn (error) -> error.kind) == Err("no-python")
`,
    NO_PYTHON,
  );
  expect((await box.ok("test")).stdout).toContain("4 passed");
});
