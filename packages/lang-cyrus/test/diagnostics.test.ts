import { expect, test } from "vitest";
import { problems, program } from "./support/program.ts";

test("a run reports several errors, with what was probably meant", () => {
  const source = `struct Order { pub total: int32 }
    enum State { Open, Closed }
    fn f(order: Order, n: flot64) {
      order.totl;
      ordr;
      State.Opne;
      @asert(true);
    }`;
  expect(
    problems(source).map((line) => /^(\d) .*did you mean `(\w+)`/.exec(line)?.slice(1).join(" ")),
  ).toEqual(["3 float64", "4 total", "5 order", "6 Open", "7 assert"]);
});

test("parsing goes on after a syntax error", () => {
  const lines = problems("fn a() {\n var x = ;\n x = 1\n}\nstruct { }\nfn b() { '\\q'; }");
  expect(lines.map((line) => line.split(":")[0])).toEqual([2, 3, 5, 6].map((line) => `${line} cyrus-syntax`));
});

test.each([
  ["const x = 1; x = 2;", "", "immutable"],
  ["const x = 1; var p = &x; *p = 2;", "", "immutable"],
  ["", "fn f(n: int32) { n++; }", "immutable"],
  ["const x = 1; f(&x);", "fn f(p: int32*) {}", "type-mismatch"],
  ["var s: S; s.secret;", "struct S { secret: int32 }", "private-member"],
  ["S.hidden();", "struct S { fn hidden() {} }", "private-member"],
  ["S { a: 1 };", "struct S { a: int32, b: int32 }", "missing-field"],
  ["var a: A; var b: B = a;", "struct A { n: int32 } struct B { n: int32 }", "type-mismatch"],
  ["", "struct S { next: S }", "invalid-declaration"],
  ["", "type A = A*;", "invalid-declaration"],
  ["", "const A = B; const B = A;", "invalid-declaration"],
  ["var xs: int32[N];", "static const N = 2;", "invalid-declaration"],
  ["var xs: int32[2]; xs[2];", "", "index-out-of-range"],
  ["", "enum E { A, B } fn f(e: E) int32 { switch (e) { case .A => return 1; } }", "missing-return"],
  ["switch (1) { case 1 => {} case 1 => {} }", "", "duplicate-name"],
  ["switch (E.A(1)) case .A(n) else { }", "enum E { A(int32), B }", "missing-return"],
  ["var n = 1; fn() { n; };", "", "a lambda cannot use `n`"],
  ["if (1) {}", "", "type-mismatch"],
  ["var x;", "", "type-not-inferred"],
  ["break;", "", "misplaced-statement"],
  ["defer return;", "", "misplaced-statement"],
  ["f(1, 2);", "fn f(n: int32) {}", "argument-count"],
  ["f();", "fn f<T>() {}", "type-not-inferred"],
  ["f(true);", "fn f<T>(x: T) { x + x; }", "with T = bool"],
  ["f(1);", "interface I {} fn f<T: I>(x: T) {}", "`int32` does not implement `I`"],
  ["", "interface I { fn m(&self); } struct S : I {}", "lacks the method `m`"],
  [
    "",
    "interface I { fn m(&self); } struct S : I { fn m(&self) bool { return true; } }",
    "is not as `I` declares",
  ],
  ["", "interface I { fn m(&self, other: Self); } fn f(i: I) {}", "cannot be the type of a value"],
  ["", "var count = 0;", "must be `static`"],
])("%s %s is refused", (statements, declarations, expected) => {
  expect(problems(program(statements, declarations))).toEqual([expect.stringContaining(expected)]);
});

test.each([
  ["var n = 1; var p = &n; p + 1;", ""],
  ["var n = 1; var p = &n; p++;", ""],
  ["var n = 1; var p = &n; p[1];", ""],
  ["var n = 1; &n < &n;", ""],
  ['"text" + 1;', ""],
  ["var n = 1; @cast(float32*, &n);", ""],
  ["var n = 1; @cast(usize, &n);", ""],
  ["var n = 1; var p: void* = &n;", ""],
  ["", "union U { a: int32 }"],
  ['@asm("nop");', ""],
  ["@sizeof(int32);", ""],
  ["goto out;", ""],
  ["var f: float128;", ""],
  ["", 'extern "c" fn native(n: int32);'],
  ["", "[[repr(c)]] struct S {}"],
  ["", "fn many(n: int32, ...) {}"],
  ["malloc(4);", "import std::libc{malloc};"],
  ["", "import std::mem{Allocator};"],
])("%s %s is not supported", (statements, declarations) => {
  expect(problems(program(statements, declarations))).toEqual([
    expect.stringMatching(/cyrus-unsupported: .* not supported/),
  ]);
});
