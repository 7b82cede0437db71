import { expect, test } from "vitest";
import { compile, problems } from "./support/program.ts";

const services = `
  public effect cheap:
      cost: $0.10
      tokens: 100
      confidence: 0.9
      data: customer
      latency: fast
  public effect dear:
      cost: $0.50
      trust: supervisor_required
      reversible: false
      confidence: 0.7
      data: financial
      latency: slow
      fairness: audited
  public tool small() -> Int uses cheap, net
  public prompt large() -> Int uses dear:
      "Think."
  public agent many(xs: List<Int>):
      for x in xs: small()`;

function program(body, heading = "") {
  const main = `import "@acme/services" use { small, large, many, cheap }\n${heading}\npublic agent main(flag: Bool) -> Nothing:\n    ${body.join("\n    ")}\n`;
  return { main, "@acme/services": services };
}

const exported = (body) => compile(program(body)).interface.exports[0];

test.each([
  ["a sequence adds", ["small()", "small()", "small()"], 0.3],
  ["branches take the larger", ["if flag: small()", "else: large()", "small()"], 0.6],
  ["arms take the larger", ["match flag:", "    true -> small()", "    false -> large()"], 0.5],
  [
    "a path that returns pays for nothing after it",
    ["if flag:", "    large()", "    return", "small()"],
    0.5,
  ],
  ["a condition counts", ["if small() > 0: large()"], 0.6],
  ["a list literal multiplies", ["for a in [1, 2, 3]:", "    for b in range(0, 2): small()"], 0.6],
  ["an empty loop is free", ["for a in range(5, 5): large()", "small()"], 0.1],
  ["a callback over a literal multiplies", ["[1, 2].map(fn (n) -> large())"], 1],
  ["each attempt counts", ["try small() on error retry 3 times backoff linear 1 else large()"], 0.8],
])("%s", (_, body, cost) => {
  const { dimensions } = exported(body);
  expect(dimensions.cost).toBe(cost);
  expect(dimensions).not.toHaveProperty("cost_unbounded");
});

test("the interface has every effect that is reached, and the worst case of each dimension", () => {
  const { exports, effects } = compile(program(["small()", "large()"])).interface;
  const declared = ["@acme/services/services#cheap", "@acme/services/services#dear"];
  expect(exports[0].type.effects).toEqual([...declared, "host", "net"]);
  expect(Object.keys(effects)).toEqual(declared);
  expect(exports[0].dimensions).toEqual({
    confidence: 0.7,
    cost: 0.6,
    data: "customer, financial",
    fairness: "audited",
    latency: "slow",
    reversible: false,
    tokens: 100,
    trust: "supervisor_required",
  });
});

test.each([
  ["@budget($0.60)", undefined],
  [
    "@budget($0.59)",
    "the cost of `main` can reach $0.60, over its budget of $0.59 | it calls `small` at $0.10, `large` at $0.50",
  ],
  ["@budget($1, tokens=99)", "the tokens of `main` can reach 100"],
  ["@tokens(100)", undefined],
  [
    "@trust(autonomous)",
    "`trust: supervisor_required`, outside its bound of `autonomous` | it has the effect `dear`, through `main` → `large`",
  ],
  ["@trust(human_required)", undefined],
  ["@reversible", "`reversible: false`"],
  ["@reversible(false)", undefined],
  ["@min_confidence(0.7)", undefined],
  ["@min_confidence(0.8)", "`confidence: 0.7`"],
  ["@data(customer, financial)", undefined],
  ["@data(customer)", "`data: financial`"],
  ["@latency(medium)", "`latency: slow`"],
  ["@fairness(audited)", undefined],
  ["@deterministic", "`main` is not deterministic"],
  ["@replayable", undefined],
  ["@budgett($1)", "did you mean `budget`?"],
  ["@budget(lots)", "must be an amount"],
])("%s", (annotation, expected) => {
  expect(problems(program(["small()", "large()"], annotation))).toEqual(
    expected ? [expect.stringContaining(expected)] : [],
  );
});

test.each([
  ["a while loop", ["while flag: small()"]],
  ["a loop in another package", ["many([1])"]],
  ["recursion", ["small()", "if flag: main(false)"]],
  ["a stored lambda", ["f = fn () -> small()", "f()"]],
  ["a function as a value", ["f = small", "f()"]],
])("%s cannot be bounded, which is a warning", (_, body) => {
  expect(problems(program(body, "@budget($5)"))).toEqual([expect.stringContaining("warning bound-unproven")]);
  expect(problems(program(body, "@budget($0.05)"))).toEqual([expect.stringContaining("bound-exceeded")]);
});

test("effects go round mutual recursion, and through lambdas", () => {
  const { exports } = compile(`
    tool ping() -> Int uses net
    public agent even(n: Int) -> Int: odd(n)
    public agent odd(n: Int) -> Int: even(n) + maker()()
    agent maker() -> () -> Int: fn () -> ping()
    public fn pure() -> Int: 1`).interface;
  expect(exports.map(({ type }) => type.effects)).toEqual([["host", "net"], ["host", "net"], []]);
});

test("a row is counted once, and is warned of what it leaves out", () => {
  const sources = program(["small()", "large()"]);
  sources.main = sources.main.replace("-> Nothing", "-> Nothing uses cheap");
  expect(compile(sources).interface.exports[0].dimensions.cost).toBe(0.6);
  expect(problems(sources)).toEqual([
    expect.stringContaining("warning effect-undeclared: `main` has the effect `dear`"),
  ]);
});

test.each([
  ["effect e:\n    confidence: 1.5", "the confidence of `e` must be a number from 0 to 1"],
  [
    "effect e:\n    trust: human_requried",
    "warning invalid-dimension: `human_requried` has no built-in meaning | did you mean `human_required`?",
  ],
  ["effect lookup:\n    cost: $1\ntool t() uses lookpu", "unknown effect `lookpu` | did you mean `lookup`?"],
  ["tool t()\nfn f(): t()", "a `fn` is pure, so it cannot use the tool `t`"],
  ["agent a(): 1\nfn f(): [1].map(fn (n) -> a())", "impure-fn"],
])("%j is reported", (source, expected) => {
  expect(problems(source)).toEqual([expect.stringContaining(expected)]);
});
