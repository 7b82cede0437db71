import { expect, test } from "vitest";
import { compile, load, problems, program, run } from "./support/program.ts";

const [INT, NUMBER, STRING, DYNAMIC] = ["int", "number", "string", "dynamic"].map((kind) => ({ kind }));

function signature(types, result, more = {}) {
  const parameters = types.map((type, index) => ({ name: `p${index}`, type }));
  return { kind: "function", parameters, result, async: false, ...more };
}

/** A module of another language, from `name: [type, code, further facts]`. */
function foreign(functions, types = {}) {
  const entries = Object.entries(functions);
  const exports = entries.map(([name, [type, , more]]) => ({
    kind: "function",
    name,
    visibility: "public",
    type,
    ...more,
  }));
  const code = entries.map(([name, [, body]]) => `export const ${name} = ${body};`).join("\n");
  return { interface: { language: "other", exports, types, effects: {} }, code };
}

const LINE = { kind: "named", id: "lib#Line" };
const lib = foreign(
  {
    halve: [signature([NUMBER], NUMBER, { effects: [] }), "(n) => n / 2"],
    fetchName: [signature([], STRING, { async: true, effects: ["net"] }), 'async () => "Zoë"'],
    untyped: [signature([DYNAMIC], DYNAMIC), "(value) => value"],
    promised: [signature([], DYNAMIC), "async () => 1"],
    lying: [signature([], STRING), "() => 5"],
    double: [signature([LINE], LINE), "(line) => ({ ...line, unitPrice: line.unitPrice * 2 })"],
    each: [signature([signature([INT, INT], DYNAMIC)], DYNAMIC), "(visit) => visit(4, 0)"],
    refund: [signature([], INT), "0", { approval: "Refund" }],
    toUrl: [signature([], INT), "() => 1"],
    toURL: [signature([], INT), "() => 2"],
  },
  { "lib#Line": { kind: "record", name: "Line", fields: [{ name: "unitPrice", type: INT }] } },
);

const using = (statements, declarations = "") => ({
  lib,
  main: program(statements, `import lib; ${declarations}`),
});

test("Cyrus calls another language, waits for it, and passes its own structs for records", async () => {
  const declarations = "struct Row { pub unit_price: int16 } fn name() uint8* { return lib::fetch_name(); }";
  const statements = `const half: int32 = lib::halve(8); const row: Row = lib::double(Row { unit_price: 3 });
    const back: Row = lib::untyped(row); lib::each(fn(n: int8) { printf("%d ", n); });
    printf("%d %d %s %d", half, back.unit_price, name(), lib::toURL());`;
  expect(await run(using(statements, declarations))).toBe("4 4 6 Zoë 2");
});

test.each([
  ["const n: int32 = lib::halve(3);", "should be `int32`, but is 1.5"],
  ["const n: uint8 = lib::untyped(256);", "should be `uint8`, but is 256"],
  ["var n = 9007199254740993; lib::halve(n);", "should be `number`"],
  ["lib::halve(9007199254740993);", "should be `number`"],
  ["lib::lying();", "the result of `lying` should be a string, but is 5"],
  ["lib::promised();", "the result of `promised` is a promise"],
  ['lib::untyped("\\xff");', "not UTF-8"],
])("%s stops the program", async (statements, message) => {
  await expect(run(using(statements))).rejects.toThrow(message);
});

test.each([
  ['lib::halve("8");', "", "type-mismatch"],
  ["lib::halve();", "", "argument-count"],
  ["lib::fetch_nme();", "", "did you mean `fetch_name`?"],
  ["lib::to_url();", "", "ambiguous-name"],
  ["lib::refund();", "", "needs-approval"],
  ["const f = lib::fetch_name;", "", "async-callback"],
  ["lib::each(fn() { lib::fetch_name(); });", "", "async-callback"],
  ["", "static const NAME = lib::fetch_name();", "async-callback"],
])("%s %s is refused", (statements, declarations, expected) => {
  expect(problems(using(statements, declarations))).toEqual([expect.stringContaining(expected)]);
});

test("an exported object serves as a namespace", async () => {
  const type = { kind: "object", fields: [{ name: "topSpeed", type: INT }] };
  const exports = ["limits", "default"].map((name) => ({ kind: "value", name, visibility: "public", type }));
  const code = "export const limits = { topSpeed: 1 }; export default { topSpeed: 2 };";
  const road = { interface: { ...lib.interface, exports }, code };
  const main = program('printf("%d%d", road::limits::top_speed, road::top_speed);', "import road;");
  expect(await run({ road, main })).toBe("12");
});

test("each export records its effects and whether it waits, through other Cyrus modules too", () => {
  const relay = "import lib; pub fn name() uint8* { return lib::fetch_name(); }";
  const main = `import (lib, relay, std::libc);
    pub fn pure() float64 { return lib::halve(1); }
    pub fn both(n: int32) { libc::getenv(relay::name()); if (n > 0) { both(n - 1); } }
    pub fn unknown() { pure(); lib::untyped(1); }
    pub fn indirect(f: fn()) { f(); }`;
  const { exports } = compile({ lib, relay, main }).interface;
  expect(exports.map(({ name, type }) => [name, type.effects, type.async])).toEqual([
    ["pure", [], false],
    ["both", ["env", "net"], true],
    ["unknown", undefined, false],
    ["indirect", undefined, false],
  ]);
});

const LIBRARY = `import std::option{Option}; import std::result{Result}; import std::interop{List};
  pub struct Tab { pub owner: uint8*, cents: int64,
    pub fn open(owner: uint8*) Self { return Self { owner, cents: 0 }; }
    pub fn add(&self, cents: int64) { self->cents += cents; total += 1; } }
  pub enum Payment { Cash, Card { tag: uint8 }, Split(int32, int32) }
  pub const LIMITS = {1, 2};
  pub static var total: int32;
  pub fn same(payment: Payment) Payment { return payment; }
  pub fn last(xs: List<Option<int32>>) Option<Option<int32>> { return xs.pop(); }
  pub fn check(n: uint8) Result<void, uint8*> { if (n > 0) { return .Ok; } return .Err("zero"); }
  pub fn apply(f: fn(uint8*) int8) int8 { return f("é"); }
  pub fn counter() int32* { return &total; }
  pub fn read(p: int32*) int32 { return *p; }`;

test("other languages get ordinary values", async () => {
  const module = await load(LIBRARY);
  const tab = module.Tab_open("Zoë");
  module.Tab_add(tab, 2 ** 53 - 1);
  module.Tab_add(tab, 2n);
  expect(tab).toEqual({ owner: "Zoë", cents: 2n ** 53n + 1n });
  expect([module.LIMITS, module.total(), module.read(module.counter())]).toEqual([[1, 2], 2, 2]);
  for (const payment of [{ tag: "Cash" }, { tag: "Card", $tag: 1 }, { tag: "Split", value0: 1, value1: 2 }]) {
    expect(module.same(payment)).toEqual(payment);
  }
  expect([[], [null], [3]].map(module.last)).toEqual([null, { $some: null }, 3]);
  expect([1, 0].map(module.check)).toEqual([{ ok: true }, { ok: false, error: "zero" }]);
  expect(module.apply((text) => text.length)).toBe(1);
});

test("what they pass in is checked", async () => {
  const module = await load(LIBRARY);
  expect(() => module.check(256)).toThrow("the argument `n` of `check` should be `uint8`, but is 256");
  expect(() => module.Tab_open("a\0b")).toThrow("zero bytes");
  expect(() => module.Tab_add({ owner: "a", cents: 2 ** 60 }, 1)).toThrow("`cents` of the argument `self`");
  expect(() => module.same({ tag: "Cheque" })).toThrow("should be `Payment`");
  expect(() => module.apply(async () => 1)).toThrow("is a promise");
  expect(() => module.read(5)).toThrow("should be `int32*`");
});
