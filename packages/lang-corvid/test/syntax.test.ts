import fs from "node:fs";
import { expect, test } from "vitest";
import { problems, run } from "./support/program.ts";

const PROGRAM = fs.readFileSync(new URL("layout.cor", import.meta.url), "utf8");

test.each([
  ["as written", PROGRAM],
  ["with CRLF", PROGRAM.replaceAll("\n", "\r\n")],
  ["with CR", PROGRAM.replaceAll("\n", "\r")],
  ["with tabs", PROGRAM.replaceAll("    ", "\t")],
  ["with two spaces", PROGRAM.replaceAll("    ", "  ")],
  ["without a last line end", PROGRAM.trimEnd()],
])("a program means the same %s", async (_, source) => {
  expect(await run(source)).toEqual(["a\nbcd", "7"]);
});

const many = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("");
const main = (body) => `public fn main():\n    ${body}\n`;

const GROWING = {
  parentheses: (n) => main(`${"(".repeat(n)}1${")".repeat(n)}`),
  lists: (n) => main(`${"[".repeat(n)}1${"]".repeat(n)}`),
  signs: (n) => main(`${"- ".repeat(n)}1`),
  negations: (n) => main(`${"not ".repeat(n)}true`),
  lambdas: (n) => main(`${"fn () -> ".repeat(n / 2)}1`),
  blocks: (n) => main(`${"if true: ".repeat(n)}pass`),
  types: (n) => main(`x: ${"List<".repeat(n)}Int${">".repeat(n)} = []`),
  patterns: (n) => main(`match None:\n        ${"Some(".repeat(n)}_${")".repeat(n)} -> 1\n        _ -> 2`),
  operators: (n) => main(`for x in [1]: y = x${" + x".repeat(4 * n)}`),
  conjunctions: (n) => main(`true${" and true".repeat(4 * n)}`),
  methods: (n) => main(`"a"${".trim()".repeat(4 * n)}`),
  branches: (n) => main(`if false: pass\n${"    elif false: pass\n".repeat(4 * n)}`),
  variables: (n) => main(`v0 = 1\n${many(n, (i) => `    v${i + 1} = [v${i}]\n`)}`),
  aliases: (n) =>
    `${many(n, (i) => `type T${i} = List<T${i + 1}>\n`)}type T${n} = Int\n${main("x: T0 = []")}`,
  arguments: (n) => main(`if false: @host.f(${"1, ".repeat(2 * n)})`),
};

test.each(Object.entries(GROWING))("%s run up to the limit, and are refused past it", async (_, make) => {
  await run(make(94));
  expect(problems(make(20_000))[0]).toContain("corvid-limit");
});

test("a type that grows after its variable is made is refused too", () => {
  const source = main(
    many(20_000, (i) => `v${i} = []\n    `) +
      many(19_999, (i) => `v${i}.append(v${i + 1})\n    `) +
      "v0.to_string()",
  );
  expect(problems(source)[0]).toContain("corvid-limit");
});

test("what is long but flat has no limit", async () => {
  const count = 5000;
  const source = [
    many(count, (i) => `fn f${i}(): f${i + 1}()\ntype R${i}:\n    next: Option<R${i + 1}>\n`),
    `fn f${count}(): 1\ntype R${count} = Int\n`,
    main(
      `shown = R0(None).to_string()\n    match [${"1, ".repeat(count)}].length():\n${many(count + 1, (i) => `        ${i} -> ${i}\n`)}        _ -> 0`,
    ),
  ];
  expect(await run(source.join(""))).toBe(count);
});

test("a file past the size limit is refused, and errors stop at a hundred", () => {
  expect(problems("#".repeat(2 ** 24 + 1))).toEqual([expect.stringContaining("corvid-limit")]);
  expect(problems("?\n".repeat(1000))).toHaveLength(100);
  expect(problems(main("no\n    ".repeat(1000)))).toHaveLength(100);
});
