import { writeDeclarations } from "@pkg/compiler";
import { expect, test } from "vitest";
import { compile, load, run, withPrelude } from "./support.ts";

test("values are forced, and functions take their arguments together", async () => {
  const module = await load(
    withPrelude(`
      val answer = 6 * 7
      val add a = \\b = a + b
      val twice f x = f (f x)
      val factorial = fix \\self n = if eq n 0 then 1 else n * self (n - 1)
      val next = give 1 <bind> (+ 1) << give
      val echo x = give x`),
  );
  expect(module.answer).toBe(42);
  expect([module.add(1, 2), module.add(1)(2), module.factorial(5)]).toEqual([3, 3, 120]);
  expect(module.twice((text) => `${text}!`, "hi")).toBe("hi!!");
  expect([1, 2].map(module.factorial)).toEqual([1, 2]);
  expect([module.next(), module.echo("x")]).toEqual([2, "x"]);
  expect(module.add(2n ** 60n, 1)).toBe(2n ** 60n + 1n);
  expect(module.add(2n ** 60n, -(2n ** 60n))).toBe(0);
});

test("products, sums, options and results cross both ways", async () => {
  const rim = await load(
    "pro item name unitPrice\nsum shape square circle\nenum light red green\nsum option none some\nsum result ok err",
  );
  expect(rim.item("tea", 4)).toEqual({ name: "tea", unitPrice: 4 });
  expect([
    rim.square(2),
    rim.red,
    rim.some(1),
    rim.none(0),
    rim.some(null),
    rim.ok(1),
    rim.err("no"),
  ]).toEqual([
    { tag: "square", value: 2 },
    { tag: "red" },
    1,
    null,
    { $some: null },
    { ok: true, value: 1 },
    { ok: false, error: "no" },
  ]);
  const tagged = (tag) => (value) => [tag, value];
  const match = (name, value) => rim[name](tagged("first"), tagged("second"), value);
  expect(rim.unitPrice({ unit_price: 4 })).toBe(4);
  expect(match("shape", { tag: "Circle", radius: 3 })).toEqual(["second", 3]);
  expect(match("option", null)[0]).toBe("first");
  expect(match("option", 0)).toEqual(["second", 0]);
  expect(match("result", { ok: false, error: "no" })).toEqual(["second", "no"]);
  expect([rim.light(1, 2, { tag: "Green" }), rim.light(1, 2, "red")]).toEqual([2, 1]);
});

test("a nested module is an object, and names that JavaScript cannot take are marked", async () => {
  const module = await load(
    "mod a where\n  val bad = 1 2\n  mod b where val inc = (+ 1)\nval a = 1\nval 3d = 3\nval then x = x",
  );
  expect([module.a, module._3d, module._then(4), module.a_module.b.inc(1)]).toEqual([1, 3, 4, 2]);
  expect(() => module.a_module.bad).toThrow("is not a function");
});

test("a value that fails or never ends harms only those who use it", async () => {
  const module = await load(withPrelude("val bad = broken\nval endless = fix \\self = self\nval good = 1"));
  expect(module.good).toBe(1);
  expect(() => `${module.bad}`).toThrow("`bad` had no value when its module was loaded: the number 1");
  expect(() => module.endless + 1).toThrow("takes too long");
});

test("the interface says what can be told without types", () => {
  const source = withPrelude(`
    # Says hello. #
    val greet name = "Hello, " + name
    val factorial = fix \\self n = if eq n 0 then 1 else n * self (n - 1)
    val halve = (/ 2) << (+ 0)
    val origin = let pro point x y in point 0 "0"
    val report x = log x
    mod limits where val most = 5 * 2`);
  const declarations = writeDeclarations(compile(source).interface);
  for (const line of [
    "Says hello.",
    "function greet(name: unknown): string;",
    "function factorial(n: unknown): number;",
    "function halve(input: unknown): number;",
    "const origin: { x: number; y: string };",
    "function report(x: unknown): void;",
    "const limits: { most: number };",
  ]) {
    expect(declarations).toContain(line);
  }
});

test("an edit to a body or to a private name leaves the interface as it was", () => {
  const [before, after] = ["let val a = 1 in val f x = x * a", "\nlet val b = 2 in val f x = b - x"].map(
    (text) => compile(text),
  );
  expect(JSON.stringify(after.interface)).toBe(JSON.stringify(before.interface));
});

test("between Rim packages, values stay lazy and names stay as they are", async () => {
  const library = "val first a b = a\nmod 3d where val then = 1\nmod empty where\npro pair left right";
  const source =
    'let mod lib package "lib" in let mod e = lib.empty in val it = lib.left (lib.pair (lib.first lib.3d.then (1 2)) (1 2))';
  expect(await run(source, { entry: "it", packages: { lib: library } })).toEqual(["1"]);
});
