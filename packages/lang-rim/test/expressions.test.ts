import fc from "fast-check";
import { expect, test } from "vitest";
import { shown } from "./support.ts";

test.each([
  ["7 / 2", "3.5"],
  ["2 * 7 % 4", "6"],
  ["10 - 3 - 2 + 1", "6"],
  ['"a\\n" + 1 + "#"', "a\\n1#"],
  ["(+ 1) 2", "3"],
  ["(10 -) 3", "7"],
  ["(- 1) 5", "4"],
  ["(*) 6 7", "42"],
  ["(+ 2 * 3) 1", "7"],
  ["(+ 1) $ (* 2) $ 5", "11"],
  ["5 < (* 2) < (+ 1)", "11"],
  ["10 <builtIn.number.sub> 3", "7"],
  ["5 < (\\x y = x + y % 10) $ 1 + 22", "8"],
  ["((+ 1) << (* 2)) 5", "12"],
  ["((+ 1) >> (* 2)) 5", "11"],
  ["((+ 1) $$ (* 2) $$ (- 3)) 5", "5"],
  ["1, 2 : 3 : 4 + 1", "[ 1, 2, 3, 5 ]"],
  ["1, 2, 3", "[ [ 1, 2 ], 3 ]"],
  ["true | false & false", "false"],
  ["if false then 1 else if builtIn.number.gt 2 1 then 2 else 3", "2"],
  ["builtIn.bool.match 1 2 true", "2"],
  ["builtIn.array.push 3 (builtIn.array.pair 1 2)", "[ 1, 2, 3 ]"],
  ["let double x = x * 2 in let y = double 2 in double y", "8"],
  ["val letter = 1 in val iffy = 2 in letter + iffy", "3"],
  ["let val 7 = 1 in .7 + 7", "8"],
  ["(\\val if = .val - .if) 5 3", "2"],
  ["(\\class undefined NaN = class + undefined + NaN) 1 2 3", "6"],
  ["let x = 1 in let x = x + 1 in (\\x = x * 10) x", "20"],
  ["let mod prices where val tea = 4 in prices.tea", "4"],
  ["let pro point x y in y (point 1 2), point 3 4", "[ 2, { x: 3, y: 4 } ]"],
  ["let sum shape square circle in shape (* 4) (* 6) (circle 2)", "12"],
  ['let enum light red green in light "stop" "go" green', "go"],
  ["let a = 1, 2 in (a : 3), (a : 4) : a", "[ [ 1, 2, 3 ], [ 1, 2, 4 ], [ 1, 2 ] ]"],
])("%s is %s", async (expression, value) => {
  expect(await shown(expression)).toBe(value);
});

test.each([
  "(\\x y = x) 1 broken",
  "if true then 1 else broken",
  "if true | broken then 1 else 2",
  "if false & broken then 2 else 1",
  "let pro box used unused in used (box 1 broken)",
  "js.value.index 0 (1, broken)",
  "let pro cons head tail in head (tail (fix (\\from n = cons n (from (n + 1))) 0))",
])("%s never needs its failing part", async (expression) => {
  expect(await shown(expression)).toBe("1");
});

test("a value is worked out once, however often it is used", async () => {
  const doubling = "fix (\\self n = if eq n 0 then 1 else let half = self (n - 1) in half + half) 50";
  expect(await shown(doubling)).toBe(String(2 ** 50));
});

test.each([
  ["1 2", "the number 1 is not a function"],
  ['"a" * 2', '`*` needs numbers, but was given the text "a"'],
  ["1 : 2", "`:` needs an array"],
  ["if js.value.eq 1 1 then 1 else 2", "expected true or false, found an effect"],
  ["let pro a x in let pro b y in y (a 1)", "a `a` has no field `y`"],
  ["let enum a x in let enum b y in b 1 x", "`b` takes one of y, but was given the case `x`"],
  ["bind (log 1) (\\x = 5)", "expected an effect, found the number 5"],
])("%s fails", async (expression, message) => {
  await expect(shown(expression)).rejects.toMatchObject({
    pkgCode: "value-mismatch",
    message: expect.stringContaining(message),
  });
});

test("arithmetic agrees with JavaScript once `%` is bracketed", async () => {
  const operand = fc.array(fc.integer({ min: 1, max: 99 }), { minLength: 1, maxLength: 2 });
  const chain = fc.array(fc.tuple(operand, fc.constantFrom("+", "-", "*", "/")), { maxLength: 30 });
  for (const links of fc.sample(chain, { seed: 7, numRuns: 25 })) {
    const write = (wrap) =>
      `${links.map(([parts, symbol]) => `${wrap(parts.join(" % "))} ${symbol} `).join("")}3`;
    const expected = new Function(`return ${write((text) => `(${text})`)}`)();
    expect(Number(await shown(write((text) => text)))).toBe(expected);
  }
});
