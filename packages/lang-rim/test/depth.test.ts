import { expect, test } from "vitest";
import { load, problems, run, shown, withPrelude } from "./support.ts";

const repeat = (count, write) => Array.from({ length: count }, (_, index) => write(index)).join("");

test.each([
  ["a loop", "fix (\\self n = if eq n 0 then 50000 else self (n - 1)) 2100000"],
  ["a recursion", "fix (\\self n = if eq n 0 then 0 else 1 + self (n - 1)) 50000"],
  [
    "a delayed sum",
    "fix (\\self n sum = if eq n 0 then sum else self (n - 1) (builtIn.number.add sum 1)) 50000 0",
  ],
  ["composed functions", "fix (\\self n = if eq n 0 then (+ 0) else self (n - 1) >> (+ 1)) 50000 0"],
  ["effects to the right", "fix (\\self n = if eq n 50000 then give n else give (n + 1) <bind> self) 0"],
  [
    "effects to the left",
    "fix (\\self n = if eq n 0 then give 0 else self (n - 1) <bind> (+ 1) << give) 50000",
  ],
  ["handlers", "fix (\\self n = if eq n 0 then js.throw 50000 else js.catch (self (n - 1)) give) 50000"],
  ["appending", 'js.value.field "length" $ fix (\\self n = if eq n 2 then 1, 2 else self (n - 1) : n) 50000'],
])("%s of at least 50,000 steps needs no stack", async (_name, expression) => {
  expect(await shown(expression)).toBe("50000");
});

test.each([
  ["operators", `0${repeat(3000, () => " + 1")}`],
  ["calls to the right", `${repeat(3000, () => "(+ 1) $ ")}0`],
  ["effects", `give 0${repeat(3000, () => "\n<bind> (\\n = give (n + 1))")}`],
  ["`let`s", `let n = 0 in ${repeat(3000, () => "let n = n + 1 in ")}n`],
  ["`else if`s", `${repeat(3001, (n) => `if eq ${n} 3000 then ${n}\nelse `)}0`],
])("a source with 3,000 %s in a row compiles", async (_name, expression) => {
  expect(await shown(expression)).toBe("3000");
});

test("so does a long chain of `in let` items", async () => {
  const source = `let val n = 0\n${repeat(3000, () => "in let val n = n + 1\n")}in val last = n`;
  expect(await run(source, { entry: "last" })).toEqual(["3000"]);
});

test("functions nest nearly as deep as the limit", async () => {
  const steps = repeat(390, () => "\\n = give (n + step) <bind> ");
  expect(await shown(`give 1 <bind> \\step = give 0 <bind> ${steps}give`)).toBe("390");
});

test("a deep value crosses to JavaScript", async () => {
  const { chain } = await load(
    withPrelude("val chain n = fix (\\self n = if eq n 0 then 0 else n, self (n - 1)) n"),
  );
  let length = 0;
  for (let link = chain(50_000); link !== 0; link = link[1]) length++;
  expect(length).toBe(50_000);
});

test("a recursion without end is an error", async () => {
  await expect(shown("fix (\\self = self + 1)")).rejects.toMatchObject({ pkgCode: "evaluation-limit" });
});

test.each([
  ["parentheses", `val a = ${"(".repeat(50_000)}1${")".repeat(50_000)}`],
  ["lambdas", `val a = ${"\\x = ".repeat(50_000)}1`],
  ["conditions", `val a = ${"if ".repeat(50_000)}1`],
  ["modules", "mod a where ".repeat(50_000)],
  ["private lists", "let ".repeat(50_000)],
  ["parameters", `val a ${repeat(300, (n) => `p${n} `)}= 1`],
  [
    "aliases",
    `let mod m where\n${repeat(40, () => "in let mod m where\n  mod a = m\n  mod b = m\n")}in mod all = m`,
  ],
])("too many %s are refused", (_name, source) => {
  expect(problems(source)).toEqual([expect.stringContaining("rim-limit")]);
});

test("files that each name the next twice are refused", () => {
  const files = Array.from({ length: 40 }, (_, depth) => [
    `main${"/a".repeat(depth)}.rim`,
    "mod a file a\nmod b file a",
  ]);
  const found = problems(Object.fromEntries([...files, [`main${"/a".repeat(40)}.rim`, ""]]));
  expect(found).toContainEqual(expect.stringContaining("more than 500000 items"));
});
