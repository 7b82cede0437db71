import { expect, test } from "vitest";
import { compile, problems } from "./support.ts";

const SHAPE = "abstract class Shape\n  initialize = _id -> 1\n  abstract area = ->\n  private secret = 1\n";
const SIZED = "interface Sized\n  size = ->\n";

test.each([
  ["total = 0\nadd = n ->\n  total = n", "3 tya-reassignment"],
  ["LIMIT = 1\nLIMIT = 2", "2 tya-reassignment"],
  ["n = 1\nfor n in []\n  print(n)", "2 tya-shadowing"],
  ["f = n -> 1", "1 tya-unused"],
  ["_spare = 1", "1 tya-unused"],
  ["print(later)\nlater = 1", "1 unknown-name: `later` is used before"],
  ["if true\n  inner = 1\nprint(inner)", "a variable ends with its block"],
  ["print(json.Json)", "add `import json`"],
  ["print(len(1, 2))", "`len` takes 1 argument, but is given 2"],
  ["user = { id: 1 }\nprint(user.id)", 'write `user["id"]`'],
  ["print({ a: 1, a: 2 })", "duplicate-name"],
  ["while true\n  f = ->\n    break", "3 misplaced-statement"],
  ["n = 1\nn += 1", "write `n = n + …`"],
  ["task = spawn print(1)", "tya-unsupported"],
  ["scope\n  print(1)", "tya-unsupported"],
  ["import math\nprint(math.sqrt(4))", "write `math.Math.sqrt`"],
  ["import string\nprint(string.upcas(1))", "did you mean `upcase`?"],
  ["import channel", "tya-unsupported"],
  ['embed "absent/*.txt" as all', "tya-embed"],
  [`${SHAPE}Shape(1)`, "`Shape` is abstract"],
  [`${SHAPE}class Dot extends Shape\n  size = 1`, "does not implement `Shape.area`"],
  [`${SHAPE}class Dot extends Shape\n  area = unit -> unit`, "`Shape.area` takes 0 arguments"],
  [`${SHAPE}class Dot extends Shape\n  area = -> self.secret`, "tya-private"],
  [`${SHAPE}class Dot extends Shape\n  area = -> 0\n  initialize = -> 1`, "add `super(_id)`"],
  [`${SHAPE}class Dot extends Shape\n  area = -> 0\n  override aera = -> 1`, "did you mean `area`?"],
  [`${SIZED}class Box implements Sized\n  a = 1`, "does not implement `Sized.size`"],
  [`${SIZED}class Box extends Sized\n  a = 1`, "`Sized` is not a Tya class"],
  ["class Loop extends Loop\n  a = 1", "inherits from itself"],
  ["final class Leaf\n  a = 1\nclass Bud extends Leaf\n  b = 1", "is final"],
  ["class Safe\n  private code = 1\nsafe = Safe()\nprint(safe.code)", "4 tya-private"],
])("refuses %j", (source, expected) => {
  expect(problems(source)).toEqual([expect.stringContaining(expected)]);
});

test("reports every line that does not parse", () => {
  const found = problems('a = (1 +)\nif a\n  b = "open\n  c = 1 1\nelse\n  d = $\nprint(a)');
  expect(found.map((line) => line.split(" ")[0])).toEqual(["1", "3", "4", "6"]);
});

test("reports every rule that is broken", () => {
  expect(problems("badName = 1\nprint(absent)\nf = n -> 1\nreturn 1")).toHaveLength(4);
});

test("the interface has names, arity and effects, and nothing private", () => {
  const { exports } = compile({
    "notes.tya": `
      module notes
        _dir = "notes/"
        limit = 3
        read = name -> read_file(_dir + name)
        empty? = text -> text == ""
        class Note
          initialize = title -> title`,
  }).interface;
  expect(exports.map(({ kind, name }) => `${kind} ${name}`)).toEqual([
    "type Note",
    "function Note",
    "function empty",
    "value limit",
    "function read",
  ]);
  expect(exports.at(-1).type).toMatchObject({ parameters: [{ name: "name" }], effects: ["fs.read"] });
});

test("effects come through imports, and a body that changes leaves the interface alone", () => {
  const of = (body) =>
    compile({
      "app.tya": `import home\nmodule app\n  start = -> ${body}`,
      "home.tya": 'module home\n  dir = -> env("HOME")',
    }).interface;
  expect(of("home.dir()").exports[0].type.effects).toEqual(["env"]);
  expect(of("home.dir() + home.dir()")).toEqual(of("home.dir()"));
});
