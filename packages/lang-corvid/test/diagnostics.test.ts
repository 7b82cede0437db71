import { expect, test } from "vitest";
import { problems } from "./support/program.ts";

const TYPES = "type P:\n    name: String\ntype S:\n    | A\n    | B(n: Int, on: Bool)\n";
const inBody = (...lines) =>
  `${TYPES}fn f(p: P, s: S, o: Option<Int>) -> Int:\n    ${lines.join("\n    ")}\n    return 0\n`;

test.each([
  [["total = 1", "totl"], "unknown name `totl` | did you mean `total`?"],
  [["p.nmae"], "`P` has no field `nmae` | did you mean `name`?"],
  [["[1].push(2)"], "did you mean `append()`?"],
  [["p.name.length"], "did you mean `length()`?"],
  [["print(1)"], "@stdlib/io"],
  [["x: Strng = 1"], "unknown type `Strng` | did you mean `String`?"],
  [["x: List = []"], "`List` takes 1 type argument"],
  [["x: Int = 1.5"], "expected `Int`, but this is `Float` | convert it with `.round()`"],
  [["x: Int = o"], "take the value out with `?`"],
  [['"n: " + 1'], "`+` does not apply to `String` and `Int` | convert it with `.to_string()`"],
  [["p == s"], "`==` does not apply to `P` and `S`"],
  [["if 1: pass"], "expected `Bool`"],
  [["x = 1", 'x = "a"'], "expected `Int`, but this is `String`"],
  [['[1, "a"]'], "expected `Int`, but this is `String`"],
  [["ints = [1]", "floats: List<Float> = ints"], "convert the elements with `.map(…)`"],
  [["xs = []", "xs.append(xs)"], "type-mismatch"],
  [["xs = []", "xs[0].name"], "type-not-inferred"],
  [["[p].sort()"], "`sort` orders numbers and text, not `P`"],
  [['[1].join(",")'], "expected `List<String>`"],
  [["[1].map(fn (a, b) -> a)"], "type-mismatch"],
  [["B(1)"], "`B` takes 2 arguments, but is given 1 | call it as `B(n: Int, on: Bool)`"],
  [["P { }"], "`P` also needs `name`"],
  [["S(1)"], "build one of its variants"],
  [["p()"], "`p` is `P`, not a function"],
  [["o?"], "`?` hands back `None`, but this function gives `Int`"],
  [["p?"], "`?` needs a Result or an Option"],
  [["if true: x = 1", "x"], "`x` may not be set here"],
  [["if true: x = 1", 'else: x = "a"', "x"], "`x` may not be set here"],
  [["for i in [1]: x = i", "x"], "`x` may not be set here"],
  [["for i in 5: pass"], "use `range(0, n)`"],
  [["break"], "`break` is outside any loop"],
  [["while true: g = fn (): break"], "`break` is outside any loop"],
  [["n = 0", "g = fn (): n += 1"], "a lambda has its own copy of `n`"],
  [["match s:", "    A -> 1"], "it misses `B(_, _)`"],
  [["match s:", "    A -> 1", "    B(_, true) -> 2"], "it misses `B(_, false)`"],
  [
    ["match o:", "    Some(n) if n > 0 -> 1", "    None -> 2"],
    "it misses `Some(_)` | an arm with a guard does not count",
  ],
  [["match 1:", "    0 -> 1"], "it misses some values"],
  [["match s:", "    Bb(n, _) -> n", "    _ -> 2"], "`Bb` is not a pattern for `S` | did you mean `B`?"],
  [["match s:", "    B(n) -> n", "    _ -> 2"], "`B` has 2 fields, but the pattern has 1"],
  [["match s:", "    B(n, n) -> 1", "    _ -> 2"], "the name `n` is given twice"],
  [["x = match s:", "    A -> 1", '    _ -> "a"'], "expected `Int`, but this is `String`"],
  [['P { name: "x" } = p'], "this pattern may not match"],
])("%j is one error", (lines, expected) => {
  expect(problems(inBody(...lines))).toEqual([expect.stringContaining(expected)]);
});

test.each([
  ["fn f(n: Int) -> Int:\n    if n > 0: return 1", "1 missing-return: `f` can end without giving `Int`"],
  ["fn f(): 1\nfn f(): 2", "2 duplicate-name"],
  ["type A = List<B>\ntype B = A", "is defined in terms of itself"],
  [
    "type P:\n    x: Int\nextend P:\n    fn f(n: Int): n",
    "the first parameter of the method `f` must be the `P` itself",
  ],
  ["extend Int:\n    fn f(n: Int): n", "only a record or a sum can be extended"],
  ["fixture one() -> Int: 1\nagent a(): one()", "can only be used in a test"],
  [
    'tool t() -> Int\nmock t() -> String: "x"',
    "the mock of `t` is `() -> String`, but the tool is `() -> Int`",
  ],
  ["agent a(): 1\nmock a(): 2", "`a` is not a tool or a prompt"],
  ['prompt p(name: String) -> String:\n    "Hi {nmae}"', "2 warning unknown-name: `nmae` is not a parameter"],
  ["agnet main():\n    return 1", "did you mean `agent`?"],
  ["x = 1", "statements go inside an agent"],
  ["fn f()\n    return 1", "1 corvid-syntax: expected `:`, but the line ends"],
  ["fn f():\nreturn 1", "expected a block"],
  ["fn f():\n    x = 1\n      y = 2", "3 corvid-syntax: this line's indentation"],
  ["fn f():\n    g(1\n    return 2", "2 corvid-syntax: this `(` is not closed"],
  ['fn f(): "open', "this text has no closing"],
  ['fn f(): "C:\\dir"', "unknown escape `\\d`"],
  ["fn f(): 'a'", "text goes in double quotes"],
  ["fn f():\u00a01", "U+00A0; use an ordinary space"],
  ["fn f(): 1 < 2 < 3", "comparisons do not chain"],
  ["fn f(x: Int):\n    if x = 1: pass", "compare with `==`"],
])("%j starts with the right error", (source, expected) => {
  expect(problems(source)[0]).toContain(expected);
});

test.each([
  "agent a() -> Grounded<String>: 1",
  "agent a() -> Stream<Int>: 1",
  "agent a(): yield 1",
  "model fast:\n    capability: basic",
  'server api:\n    route GET "/" -> html:\n        return ""',
  'pub extern "c" agent a() -> Int: 1',
  'import python "numpy" as np',
  'prompt p() -> String:\n    requires: expert\n    "x"',
  "eval quality:\n    assert true",
  'test t from_trace "a.jsonl":\n    assert true',
  "test t:\n    assert_snapshot 1",
  "agent a():\n    parallel:\n        x = a()",
  "fn first<T>(xs: List<T>): 1",
  "effect e:\n    trust: autonomous_if_confident(0.9)",
  "@retry(max_attempts: 3)\nagent a(): 1",
])("%j is said to be unsupported", (source) => {
  expect(problems(source)).toEqual([expect.stringMatching(/corvid-unsupported: .* is not supported/)]);
});

test("one run reports each syntax error, or each type error, in order", () => {
  const lines = (source) => problems(source).map((line) => Number.parseInt(line, 10));
  expect(lines("fn a():\n    x = * 2\n    y = 1\n    z = )\nfn b(:\n    pass\nfn c(): 1 +\n")).toEqual([
    2, 4, 5, 7,
  ]);
  expect(lines('fn a() -> Int: b() + no\nfn b(): 1 + "x"\nfn c(t: Missing): t.any.thing(1)\n')).toEqual([
    1, 2, 3,
  ]);
});
