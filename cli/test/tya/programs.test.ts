import { expect, test } from "vitest";
import { dedent } from "../../../packages/compiler/test/support.ts";
import { sandbox } from "../support/sandbox.ts";

async function outputOf(main, files = {}, options = {}) {
  const box = sandbox({ "main.tya": dedent(main), ...files });
  return (await box.ok("run main.tya", options)).stdout.trimEnd().split("\n");
}

test("functions close over their variables, and may be blocks between brackets", async () => {
  const source = `
    counter = ->
      state = { count: 0 }
      ->
        state["count"] = state["count"] + 1
        state["count"]
    tick = counter()
    tick()
    print tick()
    readers = []
    for word in ["a", "b"]
      push readers, -> word
    print(map(readers, reader ->
      found = reader()
      "<{found}>"
    ))
    total = reduce(
      [1, 2],
      0,
      (sum, n) ->
        sum +
          n,
    )
      * 2
    print [total, nil or "x", "y" or "x", nil + 1, "a" < "b"]
    keys = keys({ "7": 1, a: 2, "3": 3 })
    print("{keys} {keys({ z: 1 })} {{ { {"k": 5}["k"] }")
  `;
  expect(await outputOf(source)).toEqual(["2", "[<a>, <b>]", "[6, x, y, 1, true]", "[7, a, 3] [z] { 5"]);
});

test("patterns, pairs and raised values", async () => {
  const source = `
    half = n ->
      if n % 2 == 1
        return nil, error("{n} is odd")
      return n / 2, nil
    quarter = n ->
      once = try half(n)
      half(once)
    for n in [8, 5]
      value, problem = quarter(n)
      print("{value} {problem}")
    for event in [[1, { at: -2 }], { kind: "stop" }, 3, nil, "skip", true]
      match event
        case [_, { "at": -2 }]
          print("pair")
        case { "kind": what }
          print(what)
        case "skip"
          continue
        case nil
          print("nothing")
        case true
          break
        case other
          print(other)
    try
      read_file("absent.txt")
    catch reason
      print(contains(reason, "absent.txt"))
  `;
  expect(await outputOf(source)).toEqual([
    "2 nil",
    "nil error: 5 is odd",
    "pair",
    "stop",
    "3",
    "nothing",
    "true",
  ]);
});

test("classes inherit, bind their methods and keep private members", async () => {
  const account = dedent(`
    class Account
      static opened = 0
      private cents = 0
      initialize = owner ->
        self.owner = owner
        Self.opened = Self.opened + 1
      owner = -> "Ms {self.owner}"
      deposit = cents ->
        self.cents = self.cents + self.rounded(cents)
        self
      richer? = other -> self.cents > other.cents
      private rounded = cents -> to_int(cents)
  `);
  const source = `
    import bank
    class Savings extends bank.Account
      override deposit = cents -> super(cents * 2)
    plain = bank.Account("Ito")
    pay = Savings("Roy").deposit
    saved = pay(3.5)
    print([saved.owner(), saved.richer?(plain.deposit(6)), Savings.opened, saved.class.parent, saved])
    peek = account -> account.cents
    peek(plain)
  `;
  const box = sandbox({ "main.tya": dedent(source), "bank/Account.tya": account });
  const { code, stdout, stderr } = await box.pkg("run main.tya");
  expect(stdout).toBe("[Ms Roy, true, 2, Account, Savings {owner: Roy}]\n");
  expect(code).toBe(1);
  expect(stderr).toMatch(/`cents` is private[\s\S]*main\.tya:8:27/);
});

test("embeds files, reads lines and uses the standard modules", async () => {
  const source = `
    import base64
    import digest
    import markdown
    import math
    import matrix
    import path
    import time
    embed "site/**/*.md" as pages
    for name, content of pages
      print("{path.Path.basename(name)} {trim(markdown.Markdown.to_html(bytes_text(content)))}")
    print([read_line(), read_line(), read_line()])
    print(base64.Base64.encode(b"\\xff\\x00") + " " + digest.Digest.md5("")[0])
    print([math.Math.round(-0.5), matrix.Matrix.det(matrix.Matrix.new([[0, 2], [3, 1]]))])
    print(time.Time.format(time.Time.parse("2024-02-29") + 86400, "date"))
  `;
  const files = { "site/a.md": "# *Hi* <b>", "site/more/b.md": "`x`", "site/c.txt": "" };
  expect(await outputOf(source, files, { input: "één\r\nlast" })).toEqual([
    "a.md <h1><em>Hi</em> &lt;b&gt;</h1>",
    "b.md <p><code>x</code></p>",
    "[één, last, nil]",
    "/wA= d",
    "[-1, -6]",
    "2024-03-01",
  ]);
});

test("a source with a byte order mark and CRLF means the same", async () => {
  const source = '\ufeffif true\r\n  print("""\r\n    a\r\n\r\n     b\r\n    """ + "c") # done\r\n';
  expect(await outputOf(source)).toEqual(["a", "", " b", "c"]);
});

test.each([
  ['raise { message: "no stock" }', "error[tya-raised]: no stock"],
  ['try\n  panic("stop")\ncatch _\n  print("caught")', "error[tya-panic]: panic: stop"],
  ['print("a" + 1)', "cannot add a string and an int"],
  ["print(1 % 0)", "error[division-by-zero]"],
  ["[a, b] = [1]", "needs an array of length 2"],
  ["odd? = -> 1\nodd?()", "`odd?` must return true or false"],
  ["again = -> again() + 1\nagain()", "call stack"],
])("%j fails at its place in the source", async (source, message) => {
  const { code, stdout, stderr } = await sandbox({ "main.tya": source }).pkg("run main.tya");
  expect({ code, stdout }).toEqual({ code: 1, stdout: "" });
  expect(stderr).toContain(message);
  expect(stderr).toMatch(/--> main\.tya:\d/);
});

test("a new project runs, and `pkg test` runs modules and scripts as tests", async () => {
  const box = sandbox();
  await box.ok("init --lang tya");
  expect((await box.ok("run")).stdout).toBe("Hello, world!\n");
  await box.ok("test");
  box.write({
    "tests/script_test.tya": 'import greeting\nassert(greeting.greet("") == "")\n',
    "tests/state_test.tya": dedent(`
      import unittest
      module state_test
        _log = []
        setup = -> push(_log, "up")
        teardown = -> push(_log, "down")
        test_fails = -> unittest.Unittest.assert_equal(1, 2, "sizes")
        test_leaves = -> exit(3)
        test_sees_the_others = -> assert_equal(5, len(_log))
    `),
  });
  const { code, stdout, stderr } = await box.pkg("test");
  expect(code).toBe(1);
  for (const part of ["script_test.tya:2", "sizes: expected 1, got 2", "exit(3)", "2 passed", "3 failed"]) {
    expect(stdout + stderr).toContain(part);
  }
});

test("a replay repeats a run without touching the world", async () => {
  const source = dedent(`
    write_file("made.txt", read_file("given.txt"))
    print([read_line(), env("WHO"), time_now(), random_float(), bytes_array(secure_random_bytes(2))])
    try
      dir_list("absent")
    catch reason
      print(reason)
  `);
  const box = sandbox({ "main.tya": source, "given.txt": "x" });
  const { stdout } = await box.ok("run --record trace.jsonl main.tya", { input: "hi", env: { WHO: "me" } });
  for (const name of ["given.txt", "made.txt"]) box.remove(name);
  expect(stdout).toMatch(/^\[hi, me, .*absent/s);
  expect((await box.ok("replay trace.jsonl")).stdout).toBe(stdout);
  expect(box.exists("made.txt")).toBe(false);
});
