import { expect, test } from "vitest";
import { run, shown } from "./support/program.ts";

const TYPES = `
  type Point:
      x: Int
      y: Float
  type Token:
      | End
      | Word(tag: String, at: Point)
  type Points = List<Point>`;

test.each([
  ['"a😀b".length()', "3"],
  ['"a😀bc".substring(1, 3)', "😀b"],
  ['"abc".substring(-5, 99) + "abc".substring(2, 1)', "abc"],
  ['"😀x".index_of("x")', "Some(1)"],
  ['"a.b.c".replace(".", "$&")', "a$&b$&c"],
  ['"a\\r\\nb\\n".lines()', '["a", "b"]'],
  ['"😀".pad_start(3, "-") + "x".pad_end(2) + "ab".repeat(2)', "--😀x abab"],
  ['" Straße ".trim().to_upper()', "STRASSE"],
  ['"\\u{ff5e}" < "\\u{1f600}"', "true"],
  ["[1, 2.5]", "[1.0, 2.5]"],
  ["[1, 2, 3].map(fn (n) -> n * 2).filter(fn (n) -> n > 2).fold(0, fn (sum, n) -> sum + n)", "10"],
  ["[[1].any(fn (n) -> n > 1), [2].all(fn (n) -> n > 1), [].is_empty()]", "[false, true, true]"],
  [
    "[[1, 2].first(), [1, 2].last(), [1].get(-1), [4, 5].find(fn (n) -> n > 4), [7].index_of(7)]",
    "[Some(1), Some(2), None, Some(5), Some(0)]",
  ],
  ["[1, 2, 3].slice(-1, 2) + [9]", "[1, 2, 9]"],
  ["[[1]] + [[2]]", "[[1], [2]]"],
  ['{"a": 1, "b": 2, "a": 3}', '{"a": 3, "b": 2}'],
  ['{"a": 1}["constructor"]', "None"],
  ['{Point(1, 2): "hit"}[Point(1, 2.0)]', 'Some("hit")'],
  ['{"a": 1, "b": 2} == {"b": 2, "a": 1}', "true"],
  ["[Some(None), None, Some(Some(1))]", "[Some(None), None, Some(Some(1))]"],
  ["Some(None) == None", "false"],
  ["[None].first()", "Some(None)"],
  ["Some(Nothing).is_some()", "true"],
  ['Some(2).map(fn (n) -> n + 1).ok_or("none").map_err(fn (why) -> why.length())', "Ok(3)"],
  ['"x".parse_int().ok().unwrap_or(7)', "7"],
  ["Point { y: 2, x: 1 }", "Point(x: 1, y: 2.0)"],
  ["Point { ..Point(1, 2), x: 5 }", "Point(x: 5, y: 2.0)"],
  ['[Word("w", Point(0, 0)), Token.End]', '[Word(tag: "w", at: Point(x: 0, y: 0.0)), End]'],
  ["19.999.to_fixed(2)", "20.00"],
])("%s is %s", async (expression, expected) => {
  expect(await shown(expression, TYPES)).toBe(expected);
});

test.each([
  ["[1, 2][2]", "index 2 is out of range for a list of length 2"],
  ["[1, 2][-1]", "index -1 is out of range"],
  ['"a".split("")', "empty separator"],
])("%s traps", async (expression, message) => {
  await expect(shown(expression)).rejects.toThrow(message);
});

test("lists, maps and records are shared, and changed in place", async () => {
  const result = await run(`
    type Wallet:
        coins: List<Int>
    public fn main():
        wallet = Wallet([30, 4, 100])
        alias = wallet
        alias.coins[1] += 1
        alias.coins.sort()
        counts = {[1]: 1}
        counts[[1]] += 1
        counts[[2]] = 5
        counts.remove([2])
        words = ["ccc", "a", "bb"]
        words.sort_by(fn (word) -> word.length())
        words.reverse()
        return wallet.to_string() + counts.to_string() + words.join("-")`);
  expect(result).toBe("Wallet(coins: [5, 30, 100]){[1]: 2}ccc-bb-a");
});

test("a store past the end traps, and a None that is read in a loop does not", async () => {
  const program = (last) => `
    public fn main():
        slots = [None, Some(1)]
        for i in range(0, ${last}):
            slots[i] = slots[0]
        return slots`;
  expect(await run(program(2))).toEqual([null, null]);
  await expect(run(program(3))).rejects.toThrow("index 2 is out of range");
});

test("values reach JavaScript in the documented forms", async () => {
  const value = await run(`
    type Token:
        | Word(tag: String)
    type All:
        token: Token
        nested: Option<Option<Int>>
        outcome: Result<Int, String>
        table: Map<String, Int>
        __proto__: Int
    public fn main():
        All(Word("w"), Some(None), Err("no"), {"k": 1}, 7)`);
  expect(Object.entries(value)).toEqual([
    ["token", { tag: "Word", $tag: "w" }],
    ["nested", { $some: null }],
    ["outcome", { ok: false, error: "no" }],
    ["table", new Map([["k", 1]])],
    ["__proto__", 7],
  ]);
});
