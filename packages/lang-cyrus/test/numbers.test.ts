import fc from "fast-check";
import { expect, test } from "vitest";
import { load, problems, program, run } from "./support/program.ts";

const OPERATIONS = {
  add: ["+", (a, b) => a + b],
  subtract: ["-", (a, b) => a - b],
  multiply: ["*", (a, b) => a * b],
  divide: ["/", (a, b) => a / b],
  remainder: ["%", (a, b) => a % b],
  and: ["&", (a, b) => a & b],
  or: ["|", (a, b) => a | b],
  xor: ["^", (a, b) => a ^ b],
};

const TYPES = [8, 16, 32, 64, 128].flatMap((bits) => [`int${bits}`, `uint${bits}`]);

function wrapTo(type, value) {
  const bits = Number(/\d+/.exec(type)[0]);
  const wrapped = type.startsWith("u") ? BigInt.asUintN(bits, value) : BigInt.asIntN(bits, value);
  return Number.isSafeInteger(Number(wrapped)) ? Number(wrapped) : wrapped;
}

const anyInteger = fc.oneof(
  fc.bigInt(-300n, 300n),
  fc.bigInt(-(2n ** 128n), 2n ** 128n),
  fc
    .tuple(fc.constantFrom(7n, 15n, 31n, 32n, 53n, 63n), fc.bigInt(-2n, 2n))
    .map(([bit, by]) => 2n ** bit + by),
);

test.each(TYPES)("%s agrees with exact arithmetic that is then wrapped", async (type) => {
  const functions = Object.entries(OPERATIONS).map(
    ([name, [symbol]]) => `pub fn ${name}(a: ${type}, b: ${type}) ${type} { return a ${symbol} b; }`,
  );
  const module = await load(`${functions.join("\n")}
    pub fn shifts(a: ${type}, n: int32) ${type}[4] { return {a << n, a >> n, a << 3, a >> 3}; }
    pub fn unary(a: ${type}) ${type}[2] { return {-a, ~a}; }
    ${TYPES.map((to) => `pub fn to_${to}(a: ${type}) ${to} { return @cast(${to}, a); }`).join("\n")}`);
  const property = fc.property(anyInteger, anyInteger, fc.bigInt(0n, 140n), (first, second, n) => {
    const [a, b] = [first, second].map((each) => BigInt(wrapTo(type, each)));
    const wrap = (value) => wrapTo(type, value);
    for (const [name, [symbol, exact]] of Object.entries(OPERATIONS)) {
      if (b !== 0n || !"/%".includes(symbol)) expect(module[name](a, b), name).toBe(wrap(exact(a, b)));
    }
    expect(module.shifts(a, n)).toEqual([a << n, a >> n, a << 3n, a >> 3n].map(wrap));
    expect(module.unary(a)).toEqual([-a, ~a].map(wrap));
    for (const to of TYPES) expect(module[`to_${to}`](a)).toBe(wrapTo(to, a));
  });
  fc.assert(property, { seed: 7, numRuns: 150 });
});

test.each([
  ['"%d", 2147483647 + 1', "-2147483648"],
  ['"%lld", 1int64 << 40', "1099511627776"],
  ['"%lld", @cast(int64, 1 << 40)', "1099511627776"],
  ['"%d %d", 2 * 3 & 2, 1 + 1 << 2', "4 5"],
  ['"%d %d", 6 ~ 3, 6 &~ 3', "5 4"],
  ['"%d", -1 < 1uint32', "1"],
  ['"%f", @cast(float64, 7 / 2)', "3.000000"],
  ['"%f", @cast(float64, -4 % 2)', "0.000000"],
  ['"%d", @cast(int32, -2.9)', "-2"],
  ['"%.9f %.4f", 0.1float32, 1.2float16', "0.100000001 1.2002"],
  ['"%.0f %.0f %.2f", 0.5, 2.5, 1.005', "0 2 1.00"],
  ['"%g %g %g %g", 100000.0, 1e6, 0.0001, 0.00001234', "100000 1e+06 0.0001 1.234e-05"],
  ['"%e %G %g", 9.9999999, 1e-10, 0.0', "1.000000e+01 1E-10 0"],
  ['"%f %5.1f", 1.0 / 0.0, 1e21', "inf 1000000000000000000000.0"],
  ['"[%5d|%-5d|%05d|%+d|%.3d]", 42, 42, -42, 42, 7', "[   42|42   |-0042|+42|007]"],
  ['"%x %#X %#o %u %hhd", -1, 255, 8, -1, 200', "ffffffff 0XFF 010 4294967295 -56"],
  ['"[%*d|%.2s|%4s|%c%%]", 4, 1, "abc", "é", 65', "[   1|ab|  é|A%]"],
  ['"%llu", 18446744073709551615', "18446744073709551615"],
])("printf(%s)", async (args, printed) => {
  expect(await run(program(`printf(${args});`))).toBe(printed);
});

test.each([
  ['var z = 0; printf("%d", 1 / z);', "division-by-zero"],
  ["var z: int64; z %= z;", "division-by-zero"],
  ["var n = -1; n << n;", "invalid-operand"],
  ["var f = 3e10; @cast(int32, f);", "integer-overflow"],
  ['printf("%d", 1.5);', "invalid-format"],
  ['printf("%s", 1);', "invalid-format"],
  ['printf("%d");', "invalid-format"],
])("%s stops the program", async (statements, pkgCode) => {
  await expect(run(program(statements))).rejects.toMatchObject({ pkgCode });
});

test("a conversion that could lose digits needs a cast", () => {
  expect(
    problems(program("var a: int64 = 1;\nvar b: int32 = a;\nvar c: uint8 = 256;\nvar d: int32 = 1.5;")),
  ).toEqual([
    expect.stringMatching(/^2 type-mismatch: expected `int32`, but this is `int64`.*@cast/),
    expect.stringMatching(/^3 type-mismatch: 256 does not fit in `uint8`/),
    expect.stringMatching(/^4 type-mismatch/),
  ]);
});
