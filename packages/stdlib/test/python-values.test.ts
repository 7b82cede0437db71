import v8 from "node:v8";
import fc from "fast-check";
import { expect } from "vitest";
import { pythonProject, pythonTest, resultOf } from "./support/python.ts";

const SOURCE = `
import collections, dataclasses, enum, typing
import numpy as np

@dataclasses.dataclass
class Line:
    price: float
    note: typing.Optional[str] = None

@dataclasses.dataclass
class Order:
    lines: "list[Line]"

class Colour(enum.Enum):
    RED = "red"

Pair = collections.namedtuple("Pair", "low high")

def echo(value): return value
def show(*args, **keywords): return repr((args, keywords) if keywords else args)
def evaluate(text): return eval(text)
def order(order: Order, colour: Colour, weights: np.ndarray): return repr((order, colour, weights))
def loop():
    value = []
    value.append(value)
    return value
def fail(): return int("many")
`;

const run = (body, files) => resultOf(pythonProject({ source: SOURCE, body, files }));

pythonTest("any value comes back as it went", async () => {
  const wide = fc.bigInt({ min: 2n ** 53n, max: 2n ** 200n });
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constant(null),
      fc.boolean(),
      fc.maxSafeInteger(),
      fc.double(),
      wide,
      wide.map((each) => -each),
      fc.string({ unit: "binary" }),
      fc.uint8Array(),
      fc.array(fc.double(), { minLength: 30, maxLength: 40 }),
      fc.array(tie("value")),
      fc.dictionary(fc.oneof(fc.string(), fc.constant("$")), tie("value"), { noNullPrototype: true }),
      fc.array(fc.tuple(fc.integer(), tie("value")), { minLength: 1 }).map((entries) => new Map(entries)),
    ),
  }));
  const values = [...fc.sample(value, { numRuns: 400, seed: 8 }), "\ud800\n\0", 2n ** 20000n, -0, Number.NaN];
  const body = `return v8.deserialize(fs.readFileSync("values.bin")).map((each) => attempt("echo", each));`;
  expect(await run(body, { "values.bin": v8.serialize(values) })).toEqual(values);
});

pythonTest("arguments reach Python as the types that they have, or that its annotations name", async () => {
  const body = `return [
    attempt("show", 1, 1.5, py.typed([1, 1e21], types.list(types.float)), new Map([[[1, 2], null]])),
    own.call("show", [new Float64Array([2])], undefined, { axis: 0 }),
    attempt("order", { lines: [{ price: 2, extra: 1 }] }, { tag: "Red" }, [1, 2]),
    own.tryCall("order", [{ lines: [{}] }, "red", []]).error,
    own.tryCall("echo", [{ handlers: [() => 1] }]).error.path,
  ];`;
  expect(await run(body)).toEqual([
    "(1, 1.5, [1.0, 1e+21], {(1, 2): None})",
    "(([2.0],), {'axis': 0})",
    "(Order(lines=[Line(price=2.0, note=None)]), <Colour.RED: 'red'>, array([1, 2]))",
    expect.objectContaining({ kind: "mismatch", path: "args[0].lines[0].price" }),
    "args[0].handlers[0]",
  ]);
});

pythonTest("results are read as the expected type, and a mismatch names its place", async () => {
  const line = "types.record({ price: types.float, note: types.option(types.string) })";
  const cases = [
    ["np.int64(2**62)", "types.int", 2n ** 62n],
    ["np.float32(0.5)", "types.float", 0.5],
    ["np.bool_(True)", "types.bool", true],
    [
      "np.eye(2)",
      "types.list(types.list(types.float))",
      [
        [1, 0],
        [0, 1],
      ],
    ],
    ["np.array([np.nan, -np.inf])", "types.list(types.float)", [Number.NaN, Number.NEGATIVE_INFINITY]],
    ["3", "types.float", 3],
    ["Line(2.5)", line, { price: 2.5, note: null }],
    ["{'price': 1, 'other': object()}", line, { price: 1, note: null }],
    ["Pair(1, 2)", "types.record({ high: types.int })", { high: 2 }],
    ["divmod(7, 2)", "types.record({ whole: types.int, rest: types.int })", { whole: 3, rest: 1 }],
    ["Colour.RED", "types.string", "red"],
    ["2.0", "types.int", "result: expected an int, found the float 2.0"],
    ["True", "types.int", "result: expected an int, found the bool True"],
    ["None", "types.string", "result: expected a str, found None"],
    ["2**63", "types.int", "result: expected an int of 64 bits, found the int 9223372036854775808"],
    ["2**53 + 1", "types.float", "result: the int 9007199254740993 would lose digits as a float"],
    ["[Line(1), Line('x')]", `types.list(${line})`, 'result[1].price: expected a float, found the str "x"'],
    ["{'a': {}}", `types.dictionary(${line})`, 'result["a"].price: the field is missing'],
    ["{1: 2}", "types.dictionary(types.int)", "result.keys()[0]: expected a str, found the int 1"],
    ["[1j]", "types.unknown", "result[0]: cannot take a Python `complex`"],
    ["loop()", "types.unknown", "result[0]: cannot take a value that contains itself"],
  ];
  const calls = cases.map(([text, type]) => `own.tryCall("evaluate", [${JSON.stringify(text)}], ${type})`);
  const outcomes = await run(`return [${calls}];`);
  const seen = outcomes.map(({ ok, value, error }) => (ok ? value : error.message.replace(/^in .*?, /, "")));
  expect(seen).toEqual(cases.map(([, , expected]) => expected));
});

pythonTest("an exception has its type, message and traceback, and a million floats cross whole", async () => {
  const body = `const floats = Array.from({ length: 1e6 }, (_, index) => index + 0.5);
    const back = own.call("echo", [floats]);
    return [own.tryCall("fail").error, back.length, back.every((each, index) => each === floats[index])];`;
  const [error, ...large] = await run(body);
  expect(error).toMatchObject({
    kind: "exception",
    type: "ValueError",
    message: expect.stringContaining("'many'"),
  });
  expect(error.traceback).toMatch(/^Traceback.*\n {2}File ".*own\.py", line \d+, in fail\n/);
  expect(large).toEqual([1e6, true]);
});
