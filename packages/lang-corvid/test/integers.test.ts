import fc from "fast-check";
import { expect, test } from "vitest";
import { load, problems, run, shown } from "./support/program.ts";

const OPERATIONS = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
};

const narrow = (value) => (Number.isSafeInteger(Number(value)) ? Number(value) : value);
const nearEdges = fc
  .tuple(
    fc.constantFrom(0n, 2n ** 31n, 3037000500n, 2n ** 53n, 2n ** 63n),
    fc.bigInt(-3n, 3n),
    fc.constantFrom(1n, -1n),
  )
  .map(([edge, offset, sign]) => BigInt.asIntN(64, sign * edge + offset));
const anyInt = fc.oneof(
  nearEdges,
  fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
  fc.bigInt(-(2n ** 53n), 2n ** 53n),
);

function expectExact(compute, operator, a, b) {
  if (b === 0n && "/%".includes(operator)) return expect(compute).toThrow("division by zero");
  const exact = OPERATIONS[operator](a, b);
  if (BigInt.asIntN(64, exact) !== exact) return expect(compute).toThrow("integer overflow");
  expect(compute()).toBe(narrow(exact));
}

test.each(Object.keys(OPERATIONS))("%s is exact or traps, inside a loop and outside", async (operator) => {
  const constants = [-7n, 0n, 3n];
  const looped = (value) => `    while true:\n        return ${value}\n`;
  const module = await load(
    `public fn plain(a: Int, b: Int) -> Int:\n    a ${operator} b\n` +
      `public fn looped(a: Int, b: Int) -> Int:\n${looped(`a ${operator} b`)}` +
      constants
        .map((b, index) => `public fn by${index}(a: Int) -> Int:\n${looped(`a ${operator} ${b}`)}`)
        .join(""),
  );
  const property = fc.property(anyInt, anyInt, (a, b) => {
    expectExact(() => module.plain(narrow(a), narrow(b)), operator, a, b);
    expectExact(() => module.looped(narrow(a), narrow(b)), operator, a, b);
    for (const [index, by] of constants.entries())
      expectExact(() => module[`by${index}`](narrow(a)), operator, a, by);
  });
  fc.assert(property, { seed: 64, numRuns: 600 });
});

test.each([
  ["-9223372036854775808", "-9223372036854775808"],
  ["1_000_000 + 1", "1000001"],
  ["2.pow(62)", "4611686018427387904"],
  ["(0 - 5).abs().max(3).min(4)", "4"],
  ["9007199254740993 > 9007199254740992", "true"],
  ["9007199254740993.to_float()", "9007199254740992.0"],
  ["1 == 1.0", "true"],
  ["7 / 2.0", "3.5"],
  [
    "[2.5.round(), (0.0 - 2.5).round(), 2.7.floor(), 2.1.ceil(), (0.0 - 0.5).to_int_truncated()]",
    "[3, -3, 2, 3, 0]",
  ],
  ["1e18.to_int_truncated()", "1000000000000000000"],
  ['" 42 ".parse_int()', "Ok(42)"],
  ['"9223372036854775808".parse_int().is_err()', "true"],
  ['"1e3".parse_float()', "Ok(1000.0)"],
  ["range(9007199254740991, 9007199254740994)", "[9007199254740991, 9007199254740992, 9007199254740993]"],
])("%s is %s", async (expression, expected) => {
  expect(await shown(expression)).toBe(expected);
});

test.each([
  ["-(-9223372036854775808)", "integer-overflow"],
  ["2.pow(63)", "integer-overflow"],
  ["3.pow(9000000000)", "integer-overflow"],
  ["2.pow(-1)", "invalid-operand"],
  ["1e19.round()", "integer-overflow"],
  ["(0.0 / 0.0).floor()", "integer-overflow"],
  ["(0.0 - 1.0).sqrt()", "invalid-operand"],
])("%s traps", async (expression, pkgCode) => {
  await expect(shown(expression)).rejects.toMatchObject({ pkgCode });
});

test("a loop counts across 2^53", async () => {
  const seen = await run(`
    public fn main():
        seen = []
        for n in range(9007199254740991, 9007199254740994):
            seen.append(n)
        return seen`);
  expect(seen).toEqual([9007199254740991, 9007199254740992n, 9007199254740993n]);
});

test("an Int from JavaScript is checked on entry", async () => {
  const { same } = await load("public fn same(n: Int) -> Int:\n    n");
  expect(same(5n)).toBe(5);
  expect(() => same(1.5)).toThrow("the argument `n` of `same` should be Int, but is 1.5");
  expect(() => same(2 ** 60)).toThrow("too large to be exact");
});

test("a literal past 64 bits is refused", () => {
  expect(problems("fn f(): 9223372036854775808")).toEqual([
    expect.stringContaining("too large for a 64-bit Int"),
  ]);
});
