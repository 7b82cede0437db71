import { expect, test } from "vitest";
import { problems, run } from "./support.ts";

const value = async (sources, entry = "it") => (await run(sources, { entry })).join("\n");

test("a file is read beside its owner, and sees the scope of each place that names it", async () => {
  const files = {
    "main.rim": `
      let
        let val rate = 2 in mod low where mod tax file tax
        let val rate = 5 in mod high file tax
      in
        val it = low.tax.inner.due, high.inner.due`,
    "main/tax.rim": "mod inner file 2nd",
    "main/tax/2nd.rim": "val due = rate * 10",
  };
  expect(await value(files)).toBe("[ 20, 50 ]");
});

test.each([
  ["several entries", "let val\n  a = 1\n  b x =\n    x + 1\nin val it = b a"],
  ["items lined up after `let`", "let val a = 1\n    val b = 1\nin val it = a + b"],
  ["entries lined up", "let a = 1\n    b x = x\nin val c = 0\n       it = a + b 1"],
  ["short definitions", "let\n  a = 1\n  sum x y = x + y\nin\n  val it = sum a a"],
  ["a short definition with no `in`", "let it = 2"],
  [
    "entries, then an item",
    "let from builtIn mod\n  js = js\n  from number val\n    add = add\nin val it = add 1 1",
  ],
  ["several kinds of data", "let\n  pro\n    a x\n    b y\n  enum c d\nin val it = c (y (b 2)) d"],
  ["keywords as names", "let\n  mod mod where mod where where val in = 2\nin val it = mod.where.in"],
  ["one name for a value and a module", "let\n  val a = 1\n  mod a where val a = 1\nin val it = a + a.a"],
  ["`then` and `else` level with `if`", "val it =\n  if builtIn.bool.false\n  then 1\n  else 2"],
  ["`in` level with its line", "val it = let\n  val a = 2\nin a"],
  ["a body level with its `let`", "val it =\n  let a = 1 in\n  let b = 1 in\n  a + b"],
  ["comments across lines", "val it = 1 # a\nb # + 1\n  # deeper #\n# shallower #"],
  ["tabs and CRLF", "let\r\n\tval a = 2\r\nin\r\n\tval it =\r\n\t\ta\r\n"],
])("layout: %s", async (_name, source) => {
  expect(await value(source)).toBe("2");
});

test("text goes on across indented lines", async () => {
  expect(await value('val it = "one\r\n    two"')).toBe("one\ntwo");
});

test.each([
  ["val a = 1\nval b = a", /2:9 unknown-name.*neither itself nor the items beside it/],
  ["val loop x = loop x", /1:14 unknown-name.*fixed-point/],
  ["let val total = 1 in val a = totl", /did you mean `total`/],
  ["val a = true", /did you mean `builtIn.bool.true`/],
  ["val a = builtIn.js.console.lg", /`builtIn.js.console` exports no value `lg`.*did you mean `log`/],
  ["val a = builtIn.js", /it is a module/],
  ["mod alias = path.to.module", /1:13 unknown-name: there is no module `path`/],
  ["let mod m where let val a = 1 in val b = a\nin val c = m.a", /`a` is private to `m`/],
  ["from builtIn.bool val a = builtIn.bool.true", /see only what `builtIn.bool` exports/],
  ["val a = 1\nlet val b = 1 in val a = 2", /2:22 duplicate-name.*line 1/],
  ["mod a where\nmod a where", /duplicate-name/],
  ["pro a x\nenum b x", /duplicate-name: `x`/],
  ["let val unused = missing in val a = 1", /no value `missing`/],
  ["val a = 3d", /put a period before it: `.3d`/],
  ["val a = b..3d", /single period: `b.3d`/],
  ["val a = 1.25", /\(125 \/ 100\)/],
  ["let val val = 5 in val a = val + 1", /write `.val`/],
  ["let\nval a = 1\nin\nval b = a", /2:1 .*not indented/],
  ["let val a = 1", /this `let` has no `in`/],
  ["val a = 1 # open", /1:11 .*never closed/],
  ['val a = "open\nval b = "x"', /1:9 .*never closed/],
  ["val a = (1 + 2", /1:9 .*never closed/],
  ["val a = if 1 then 2", /has no `else`/],
  ["val a = 1 == 2", /builtIn.number.eq/],
  ["val my_name = 1", /ASCII letters and digits/],
  ["vall a = 1", /did you mean `val`/],
  ["mod m were", /did you mean `where`/],
  ["mod m where\n\tval a = 1\n  val b = 2", /tabs and spaces/],
])("%j is refused", (source, message) => {
  expect(problems(source)[0]).toMatch(message);
});

test("a missing file is named, with the nearest that exists", () => {
  expect(problems({ "main.rim": "mod m file prcies", "main/prices.rim": "" })).toEqual([
    expect.stringMatching(/no file `main\/prcies.rim`.*did you mean `prices`/),
  ]);
});

test("one run reports every error, each once and in its own file", () => {
  const places = (sources) => problems(sources).map((problem) => problem.split(" ")[0]);
  expect(places("val a = (\nval b = 1\nval c = )\nval d = 3d")).toEqual([
    "main.rim:1:9",
    "main.rim:3:9",
    "main.rim:4:9",
  ]);
  expect(
    places({
      "main.rim": "val a = x\nmod b file part\nmod c file part\nval d = y.z.w",
      "main/part.rim": "val e = x",
    }),
  ).toEqual(["main.rim:1:9", "main.rim:4:9", "part.rim:1:9"]);
});
