import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { decode, encode, types } from "../../../cli/dist/stdlib/json/index.js";
import { errorOf, unwrap } from "./support/program.ts";

const SEEDED = { seed: 1, numRuns: 300 };
const LARGEST = 2n ** 63n - 1n;
const [int, string] = [{ kind: "int" }, { kind: "string" }];
const described = (type, definitions = {}) => ({ type, definitions });

describe("decode", () => {
  // The large integer takes the text past the engine's parser to ours.
  test("agrees with JSON.parse on what is JSON", () => {
    const property = fc.property(fc.jsonValue({ stringUnit: "binary" }), (value) => {
      const text = JSON.stringify(value, (_, each) => (Math.abs(each) > 2 ** 53 ? 1 : each), "\t");
      expect(unwrap(decode(`[${text},${LARGEST}]`))).toEqual([JSON.parse(text), LARGEST]);
    });
    fc.assert(property, SEEDED);
  });

  test("agrees with JSON.parse on what is not", () => {
    const pieces = fc.array(fc.constantFrom(...'[]{},:"\\-.e01 \n', "null", '"a"', "\\u00"), {
      maxLength: 7,
    });
    const property = fc.property(pieces, (parts) => {
      const text = `[${LARGEST},${parts.join("")}]`;
      if (decode(text).ok) expect(() => JSON.parse(text)).not.toThrow();
      else expect(() => JSON.parse(text)).toThrow();
    });
    fc.assert(property, { seed: 1, numRuns: 3000 });
  });

  test.each([
    ["", "line 1, column 1: expected a value, found the end of the text", "$"],
    ['{\r\n "a": [1,]}', 'line 2, column 10: expected a value, found "]"', "$.a[1]"],
    ['{"a": 1, // why\n}', "JSON has no comments", "$"],
    ['{"a b": "C:\\dir"}', "starts no escape", '$["a b"]'],
    ["[\u00a01]", "U+00A0", "$[0]"],
    ["[1e999]", "too large", "$[0]"],
  ])("names the place of a fault in %j", (text, cause, path) => {
    expect(errorOf(decode(text))).toEqual({ kind: "syntax", message: expect.stringContaining(cause), path });
  });

  test("takes a byte order mark, and 512 levels but no more", () => {
    const nested = (depth) => "[".repeat(depth) + "]".repeat(depth);
    expect(encode(unwrap(decode(`\ufeff${nested(512)}`)))).toBe(nested(512));
    expect(errorOf(decode(nested(513))).kind).toBe("too-deep");
    expect(errorOf(decode(nested(200_000))).kind).toBe("too-deep");
  });

  test("keeps __proto__ as a name", () => {
    const value = unwrap(
      decode(`{"__proto__": {"admin": true}, "id": ${LARGEST}}`, types.dictionary(types.unknown)),
    );
    expect([value.admin, Object.keys(value)]).toEqual([undefined, ["__proto__", "id"]]);
  });
});

describe("a type", () => {
  const item = types.record({ price: types.int, note: types.option(types.string) });
  const order = types.record({ items: types.list(item), weight: types.float });

  test("fills in missing options and drops other names", () => {
    expect(unwrap(decode('{"items": [{"price": 2.0, "extra": 1}], "weight": 1}', order))).toEqual({
      items: [{ price: 2, note: null }],
      weight: 1,
    });
  });

  test.each([
    [
      '{"items": [{"price": 1}, {"price": "2"}]}',
      '$.items[1].price: expected a whole number, found the text "2"',
    ],
    ['{"items": [{"price": 1.5}]}', "$.items[0].price: expected a whole number, found 1.5"],
    [`{"items": [{"price": ${LARGEST + 1n}}]}`, "expected a 64-bit integer"],
    ['{"items": [{"price": 9007199254740993.0}]}', "expected a 64-bit integer"],
    ['{"items": []}', "$.weight: expected a number, but it is missing"],
    ["[]", "$: expected an object, found a list"],
  ])("refuses %s", (text, message) => {
    expect(errorOf(decode(text, order))).toMatchObject({
      kind: "mismatch",
      message: expect.stringContaining(message),
    });
  });

  test("no 64-bit integer loses a digit", () => {
    const property = fc.property(fc.bigInt({ min: -LARGEST - 1n, max: LARGEST }), (number) => {
      const value = unwrap(decode(String(number), types.int));
      expect([encode(value), typeof value]).toEqual([
        String(number),
        Number.isSafeInteger(Number(number)) ? "number" : "bigint",
      ]);
    });
    fc.assert(property, SEEDED);
  });

  const tree = { kind: "named", id: "Tree" };
  const variants = [
    { name: "Leaf", fields: [] },
    {
      name: "Node",
      fields: [
        { name: "tag", type: int },
        { name: "left", type: tree },
      ],
    },
  ];
  const definitions = { Tree: { kind: "sum", name: "Tree", variants } };

  test.each([
    [tree, { tag: "Node", $tag: 1, left: { tag: "Leaf" } }],
    [{ kind: "map", key: string, value: int }, new Map([["1", 1]])],
    [
      { kind: "map", key: int, value: int },
      new Map([
        [7, 1],
        [LARGEST, 2],
      ]),
    ],
    [{ kind: "map", key: tree, value: int }, new Map([[{ tag: "Leaf" }, 1]])],
    [
      { kind: "result", value: int, error: string },
      { ok: false, error: "no" },
    ],
    [{ kind: "option", value: { kind: "option", value: int } }, { $some: null }],
    [{ kind: "union", members: [int, string] }, "a"],
    [{ kind: "bytes" }, Uint8Array.of(0, 255)],
    [{ kind: "dynamic" }, 1e20],
  ])("gives back what was encoded (%#)", (type, value) => {
    expect(unwrap(decode(encode(value), described(type, definitions)))).toEqual(value);
  });

  test("takes a bare name for a variant, and lists the variants when it is none", () => {
    expect(unwrap(decode('"Leaf"', described(tree, definitions)))).toEqual({ tag: "Leaf" });
    expect(errorOf(decode('{"tag": "Twig"}', described(tree, definitions))).message).toBe(
      '$.tag: expected one of "Leaf", "Node", found the text "Twig"',
    );
  });
});

describe("encode", () => {
  test("lays out as JSON.stringify does", () => {
    const value = { a: [1.5, "é\n", null, undefined, [], {}], b: { c: true, d: undefined }, at: new Date(0) };
    expect([encode(value), encode(value, 2)]).toEqual([
      JSON.stringify(value),
      JSON.stringify(value, null, 2),
    ]);
  });

  test("names what JSON cannot hold", () => {
    const loop = { next: [] };
    loop.next.push(loop);
    expect(() => encode({ a: [Number.NaN] })).toThrow("cannot encode $.a[0]: JSON has no NaN");
    expect(() => encode(loop)).toThrow("$.next[0]: it contains itself");
    expect(() => encode({ run() {} })).toThrow("$.run: JSON cannot hold a function");
  });
});
