import vm from "node:vm";
import { expect, test } from "vitest";
import { compile, problems } from "./support.ts";

/** Has V8 parse the output, as a function's body. */
function expectValidOutput({ code }) {
  if (code === undefined) return;
  const body = code.replace(/^(import|export) .*$/gm, "");
  expect(() => new vm.Script(`async () => { "use strict"; ${body} }`)).not.toThrow();
}

const nestedBlocks = (depth) =>
  `${Array.from({ length: depth }, (_, level) => `${"  ".repeat(level)}if true\n`).join("")}${"  ".repeat(depth)}1`;
const lineage = (length) =>
  Array.from(
    { length },
    (_, n) => `class C${n} ${n + 1 < length ? `extends C${n + 1}` : ""}\n  a = 1\n`,
  ).join("");

const SHAPES = {
  parentheses: [(n) => `x = ${"(".repeat(n)}1${")".repeat(n)}`, 95],
  arrays: [(n) => `x = ${"[".repeat(n)}${"]".repeat(n)}`, 95],
  negations: [(n) => `x = ${"not ".repeat(n)}1`, 95],
  functions: [(n) => `x = ${"-> ".repeat(n)}1`, 95],
  patterns: [(n) => `${"[".repeat(n)}x${"]".repeat(n)} = 1`, 95],
  "calls without parentheses": [(n) => `${"print ".repeat(n)}1`, 95],
  sums: [(n) => `x = []\ny = x${" + x".repeat(n)}`, 390],
  alternatives: [(n) => `x = []\ny = x${" or x".repeat(n)}`, 390],
  "method calls": [(n) => `f = x -> x${".a()".repeat(n)}`, 195],
  members: [(n) => `f = x -> x${".a".repeat(n)}`, 390],
  "chains in parentheses": [
    (n) => `x = ${"(".repeat(50)}1${`${" + 1".repeat(Math.min(n, 300))})`.repeat(50)}`,
    6,
  ],
  blocks: [(n) => nestedBlocks(Math.min(n, 2000)), 95],
  inheritance: [(n) => lineage(Math.min(n, 2000)), 95],
};

test.each(Object.entries(SHAPES))(
  "%s compile up to the limit, and are refused past it",
  (_, [make, allowed]) => {
    const within = compile(make(allowed));
    expect(within.diagnostics).toEqual([]);
    expectValidOutput(within);
    expect(problems(make(20_000))[0]).toContain("tya-limit");
  },
);

test("what is long but flat has no limit of its own", () => {
  const many = (make) => Array.from({ length: 3000 }, (_, n) => make(n)).join("");
  const source = `x = [${many((n) => `${n}, `)}]\nprint("${many(() => "{x} ")}")\nif x\n  1\n${many(() => "elseif x\n  1\n")}`;
  const result = compile(source);
  expect(result.diagnostics).toEqual([]);
  expectValidOutput(result);
});

test("a file past the size limit is not read", () => {
  expect(problems("#".repeat(17 * 2 ** 20))[0]).toContain("tya-limit");
});
