import { expect, test } from "vitest";
import { compile, foreign, load, problems, shown, signature, withPrelude } from "./support.ts";

const callback = signature({ n: "int" }, "int");
const money = foreign(
  {
    format_price: signature({ cents: "int", "unit?": "string" }, "string", { effects: [] }),
    MAX_CENTS: { kind: "int" },
    apply: signature({ f: callback }, "int"),
    adder: signature({ n: "int" }, callback),
    count: signature({}, "int", { effects: ["env"] }),
    fetch_rate: signature({ n: "int" }, "int", { async: true, effects: ["net"] }),
    config: { kind: "object", fields: [{ name: "base_url", type: { kind: "string" } }] },
    secret: { type: { kind: "int" }, visibility: "package" },
    refund: { type: signature({}, "unit"), approval: "Refund" },
    to_json: { kind: "int" },
    to__json: { kind: "int" },
  },
  `let calls = 0;
   export const format_price = (cents, unit = "$") => unit + cents / 100;
   export const MAX_CENTS = 2n ** 60n, config = { base_url: "/shop" };
   export const apply = (f) => f(20), adder = (a) => (b) => a + b, count = () => ++calls;
   export async function fetch_rate(n) { if (n < 0) throw new Error("no such rate"); return n + 1; }`,
);
const loose = foreign(
  {},
  `export default { join: (...words) => words.join("-"), later: async () => 5, rate: 2, scaled(n) { return n * this.rate; } };`,
  { open: true, commonjs: true },
);
const packages = { "@acme/money": money, "loose-ends": loose };

test.each([
  ['let mod m package "@acme/money" in m.formatPrice 250', "$2.5"],
  ['money.formatPrice 250 "€"', "€2.5"],
  ["money.maxCents + 1", "1152921504606846977"],
  ["money.config.baseUrl", "/shop"],
  ["money.apply (* 2) + money.adder 1 1", "42"],
  ["money.count + money.count", "2"],
  ["money.count <bind> \\a = money.count <bind> \\b = log (a, b)", "[ 1, 2 ]"],
  ["money.fetchRate (money.fetchRate 1) * 2, money.fetchRate 0", "[ 6, 1 ]"],
  ["js.catch (money.fetchRate (0 - 1)) log", "Error: no such rate"],
  ["fix (\\self n = if eq n 0 then 0 else money.adder 1 (self (n - 1))) 20000", "20000"],
  ['looseEnds.join "a" "b" "c"', "a-b-c"],
  ["looseEnds.later 0 + looseEnds.scaled 4", "13"],
])("%s is %s", async (expression, output) => {
  expect(await shown(expression, { packages })).toBe(output);
});

test.each([
  ['money.formatPrice "x"', 'the argument `cents` of `formatPrice` should be Int, but is "x"'],
  ["money.formatPrice (1 / 2)", "should be Int, but is 0.5"],
  ['money.apply (\\n = "x")', "the result of the argument `f` of `apply` should be Int"],
  ['money.adder 1 "x"', "the argument `n` of `adder(…)` should be Int"],
  ["money.apply money.fetchRate", "`fetchRate` is async, but the Rim function that needs it"],
  ["looseEnds.absent 1", "the import has no `absent`"],
])("%s fails", async (expression, message) => {
  await expect(shown(expression, { packages })).rejects.toThrow(message);
});

test.each([
  ["money.secret", /not-visible/],
  ["money.refund", /needs-approval/],
  ["money.toJson", /ambiguous-name.*`to_json` or `to__json`/],
  ["money.formatPrise", /not-exported.*did you mean `formatPrice`/],
])("%s is refused", (expression, message) => {
  expect(problems(`val it = ${expression}`, { packages })).toEqual([expect.stringMatching(message)]);
});

test("two dependencies with one last name need a `mod`", () => {
  const both = { ...packages, money };
  expect(problems("val it = money.count", { packages: both })[0]).toContain("`@acme/money` or `money`");
});

const LIBRARY = withPrelude(`
  val label n = money.formatPrice n
  val rate n = money.fetchRate n + money.count
  val today = money.count * 1
  val joined a = looseEnds.join a a
  val slow a = looseEnds.later a
  mod prices = money`);

test("an export has the effects of the imports that it reaches", () => {
  const { exports } = compile(LIBRARY, { packages }).interface;
  const types = Object.fromEntries(exports.map(({ name, type }) => [name, type]));
  expect(types.label).toMatchObject({ effects: [], async: false });
  expect(types.rate).toMatchObject({ effects: ["env", "net"], async: true });
  expect(types.today).toMatchObject({ kind: "function", parameters: [], effects: ["env"] });
  expect(types.joined).not.toHaveProperty("effects");
  expect(types.prices.fields.map(({ name }) => name)).not.toContain("refund");
});

test("a promise leaves Rim only from a function that is declared to give one", async () => {
  const module = await load(LIBRARY, { packages });
  expect(await module.rate(1)).toBe(3);
  expect(module.prices.formatPrice(100)).toBe("$1");
  expect(() => module.slow(1)).toThrow(expect.objectContaining({ pkgCode: "cannot-wait" }));
});
