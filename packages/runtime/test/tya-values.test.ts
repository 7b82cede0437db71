import fc from "fast-check";
import { expect, test } from "vitest";
import * as tya from "../src/entries/tya.ts";
import { members as csv } from "../src/entries/tya-csv.ts";
import { members as json } from "../src/entries/tya-json.ts";
import { members as toml } from "../src/entries/tya-toml.ts";
import { members as url } from "../src/entries/tya-url.ts";
import { decode, encode } from "../src/tya/utf8.ts";

const SEEDED = { seed: 58, numRuns: 500 };
const text = fc.string({ unit: "binary", maxLength: 40 });
const bytes = fc.oneof(
  fc.uint8Array({ maxLength: 40 }),
  text.map((each) => Buffer.from(each)),
);

test("any bytes make a string, which gives them back whole or one at a time", () => {
  const property = fc.property(bytes, (content) => {
    const string = decode(content);
    expect([...encode(string)]).toEqual([...content]);
    expect(tya.len(string)).toBe(content.length);
    const pieces = Array.from(content, (_, index) => tya.at(string, index));
    expect(pieces.map(tya.ord)).toEqual([...content]);
    expect(pieces.reduce((sum, piece) => tya.add(sum, piece), "")).toBe(string);
    expect(pieces.reduceRight((sum, piece) => tya.add(piece, sum), "")).toBe(string);
    expect(url.Url.decode(url.Url.encode(string))).toBe(string);
  });
  fc.assert(property, SEEDED);
});

test("a dictionary keeps its keys as a Map does", () => {
  const key = fc.constantFrom("7", "0", "b", "a", "__proto__", "constructor", "10x");
  const property = fc.property(fc.array(fc.tuple(key, fc.option(fc.integer()))), (steps) => {
    const [dict, model] = [{}, new Map()];
    for (const [name, value] of steps) {
      expect(tya.at(dict, name)).toBe(model.get(name) ?? null);
      for (const each of [dict, model]) value === null ? tya.remove(each, name) : tya.put(each, name, value);
    }
    expect([tya.keys(dict), tya.values(dict)]).toEqual([[...model.keys()], [...model.values()]]);
  });
  fc.assert(property, SEEDED);
});

test("bit operators agree with 64-bit integers", () => {
  const whole = fc.oneof(fc.integer(), fc.maxSafeInteger());
  const property = fc.property(whole, whole, fc.nat(63), (a, b, count) => {
    const [x, y, n] = [a, b, count].map(BigInt);
    const found = [
      tya.bitAnd(a, b),
      tya.bitOr(a, b),
      tya.bitXor(a, b),
      tya.shiftLeft(a, count),
      tya.shiftRight(a, count),
    ];
    expect(found).toEqual([x & y, x | y, x ^ y, BigInt.asIntN(64, x << n), x >> n].map(Number));
  });
  fc.assert(property, SEEDED);
});

test.each([
  [1 / 3, "0.333333"],
  [1234567.5, "1.23457e+06"],
  [100000.5, "100000"],
  [0.0001, "0.0001"],
  [-0.00001234, "-1.234e-05"],
  [2 ** 60, "1152921504606846976"],
  [1 / 0, "inf"],
])("%d prints as %s", (value, expected) => {
  expect(tya.toText(value)).toBe(expected);
});

test("JSON and TOML lose no digits, and JSON no order", () => {
  const source = '{"b":0.1234567890123,"2":[12345678901234567890,"n1"],"1":null}';
  expect(json.Json.dump(json.Json.parse(source))).toBe(source);
  const table = 'id = 9007199254740993\nratio = 0.1234567890123\n\n[[a.b]]\n"x y" = [true, "é"]\n';
  expect(tya.equal(toml.Toml.parse(toml.Toml.dump(toml.Toml.parse(table))), toml.Toml.parse(table))).toBe(
    true,
  );
  expect(toml.Toml.dump(toml.Toml.parse(table))).toContain("id = 9007199254740993\nratio = 0.1234567890123");
});

test("CSV gives back the rows that it wrote", () => {
  const field = fc.string({ unit: fc.constantFrom("a", '"', ",", ";", "|", "\n", "\r", "é") });
  const rows = fc.array(fc.array(field, { minLength: 1 }));
  const property = fc.property(rows, fc.constantFrom(",", ";", "|"), (table, separator) => {
    expect(csv.Csv.parse(csv.Csv.dump(table, { separator }), { separator })).toEqual(table);
  });
  fc.assert(property, SEEDED);
});

test("an integer past 2^53 loses no digit beside a whole number", () => {
  const large = 2n ** 53n + 1n;
  const results = [tya.add(large, 1), tya.calculate(large, "-", 2), tya.calculate(large, "%", 10)];
  expect(results).toEqual([large + 1n, Number.MAX_SAFE_INTEGER, 3]);
  expect([tya.order(large, 2 ** 53), tya.same(2 ** 53 + 2, large + 1n)]).toEqual([1, true]);
});
