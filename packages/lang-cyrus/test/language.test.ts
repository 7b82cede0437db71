import { expect, test } from "vitest";
import { program, run } from "./support/program.ts";

const CASES = {
  "aggregates are copied deeply, and assigned in place": [
    `struct Cart { pub sizes: int32[2], pub owner: (int32, bool) }
     fn spoil(var cart: Cart) { cart.sizes[0] = -1; }`,
    `var a: Cart; const size = &a.sizes[1]; var b = a; b.sizes[1] = 8; b.owner.0 = 3; spoil(a);
     printf("%d %d ", a.sizes[0], *size); a = b; b.sizes[1] = 9; printf("%d %d", *size, a.owner.0);`,
    "0 0 8 3",
  ],
  "a tuple may be assigned from itself": [
    "",
    `var t = (1, 2); t = (t.1, t.0); printf("%d%d", t.0, t.1);`,
    "21",
  ],
  "a payload is a copy": [
    "enum Held { Pair(int32[2]) }",
    `var xs = {1, 2}; const held = Held.Pair(xs); xs[0] = 5;
     switch (held) { case .Pair(var ys) => ys[1] = 6; }
     switch (held) { case .Pair(ys) => printf("%d%d", ys[0], ys[1]); }`,
    "12",
  ],
  "pointers compare by place, and strings and aggregates by content": [
    "",
    `var x = 1; var y = 1; var text = b"ab\\0"; const name: uint8* = text; const none: int32* = null;
     printf("%d%d%d%d%d", &x == &x, &x == &y, name == "ab", (1, "a") == (1, "a"), *(none ?? &y));`,
    "10111",
  ],
  "a place that is read and written is worked out once": [
    "static var calls = 0; fn next() int32 { return calls++; }",
    `var xs = {10, 20}; xs[next()] += 5; const old = xs[next()]--; printf("%d %d %d %d", xs[0], xs[1], old, calls);`,
    "15 19 20 2",
  ],
  "a parameter has an address": [
    "fn bump(n: int32*) { *n += 1; } fn after(var n: int32) int32 { bump(&n); return n; }",
    `printf("%d", after(4));`,
    "5",
  ],
  "defer runs at each exit of its block, last first, after the result is taken": [
    "fn result() int32 { var n = 1; defer n = 2; return n; }",
    `for (var i = 0; i < 3; i++) {
       defer printf("a"); if (i == 0) { continue; }
       defer printf("b"); { const i = 7; defer printf("%d", i); if (true) { break; } }
     }
     printf("%d", result());`,
    "a7ba1",
  ],
  "break in a switch leaves the loop": [
    "",
    `var n = 0; for { switch (n) { ${Array.from({ length: 30 }, (_, n) => `case ${n} => n++;`).join(" ")} default => break; } }
     printf("%d", n);`,
    "30",
  ],
  "a method changes an enum through its pointer": [
    "enum Light { Off, On, pub fn flip(&self) { if (*self == .On) { *self = .Off; } else { *self = .On; } } }",
    `var light: Light; light.flip(); printf("%d", light);`,
    "1",
  ],
  "a case may be a range": [
    "",
    `for (var n = 0; n < 5; n++) { switch (n) { case 0...2 => printf("a"); case 2..=3 => printf("b"); else => printf("c"); } }`,
    "aabbc",
  ],
  "patterns rename and skip fields": [
    "enum Event { Key { tag: int32, code: int32, shift: bool } }",
    `switch (Event.Key { tag: 1, code: 2, shift: true }) { case .Key { tag: t, code, .. } => printf("%d%d", t, code); }`,
    "12",
  ],
  "an interface object points at its value": [
    `interface Tally { fn add(&self); fn spoil(self) int32; }
     struct Count : Tally { pub n: int32; fn add(&self) { self->n++; } fn spoil(self) int32 { self.n = 50; return self.n; } }`,
    `var count: Count; const tally: Tally = dynamic count; tally.add(); printf("%d %d", tally.spoil(), count.n);`,
    "50 1",
  ],
  "each version of a generic wraps at its own width": [
    "fn twice<T>(x: T) T { return x + x; } fn larger<T>(a: T, b: T) T { if (a > b) { return a; } return b; }",
    `const wide: int64 = twice(2000000000); const f = twice<int8>;
     printf("%d %lld %d %g", twice(200uint8), wide, f(100), larger(1, 2.5));`,
    "144 4000000000 -56 2.5",
  ],
  "type arguments come from the type that is expected": [
    'import std::option{Option}; import std::result{Result}; fn no() Result<int64, uint8*> { return Result.Err("no"); }',
    `const a: Option<int64> = Option.Some(1); var b: Option<Option<int32>>= .Some(.None);
     printf("%d %d %d", a.unwrap(), b.unwrap().is_none(), no().unwrap_or(4));`,
    "1 1 4",
  ],
  "globals start in the order of their use": [
    `static var total = sum(); fn sum() int32 { return parts[0] + parts[SIZE - 1]; }
     static const parts: int32[SIZE] = {3, 4}; const SIZE = HALF * 2; const HALF = 1;`,
    `printf("%d", total);`,
    "7",
  ],
  "names that JavaScript keeps for itself are ordinary": [
    "struct S { pub __proto__: int32, pub constructor: int32 } fn start(class: int32) int32 { return class; }",
    `var this = S { __proto__: 1, constructor: 2 }; var Math = this; Math.__proto__ *= 3; S { __proto__: 0, constructor: 0 }.constructor;
     printf("%d%d%d", this.__proto__, Math.__proto__, start(5));`,
    "135",
  ],
  "the string functions work on arrays": [
    "import c: std::libc; import std::math{sqrt};",
    `var text: uint8[16]; c::strcpy(text, "12"); c::strcat(&text[0], "3,é"); const n = c::snprintf(&text[6], 3, "%d", 4567);
     printf("%s %d %d %d %s %c %g", text, n, c::atoi(text), c::strlen(text), c::strchr(text, ','), c::toupper('q'), sqrt(2.25));`,
    "123,é45 4 123 8 ,é45 Q 1.5",
  ],
  "lists and maps are shared": [
    "import std::interop{List, Map}; fn fill(xs: List<int32>) { xs.push(3); }",
    `var xs: List<int32> = {1}; fill(xs); xs[0] += 1; var ages: Map<uint8*, int32>; ages.set("a", xs.pop().unwrap());
     printf("%d %d %d %d %s", xs.len(), xs[0], ages.get("a").unwrap(), ages.has("b"), ages.keys()[0]);`,
    "1 2 3 0 a",
  ],
  "a build is a release": ["", `@debug() printf("debug"); @release() { printf("release"); }`, "release"],
};

test.each(Object.entries(CASES))("%s", async (_, [declarations, statements, printed]) => {
  expect(await run(program(statements, declarations))).toBe(printed);
});

test.each([
  ["var xs: int32[2]; var i = 2; xs[i] = 1;", "index-out-of-range"],
  ['const s = "ab"; var i = 3; s[i];', "index-out-of-range"],
  ['var text: uint8[2]; c::strcpy(text, "ab");', "index-out-of-range"],
  ['var text = b"ab"; printf("%s", text);', "index-out-of-range"],
  ["var s = \"ab\"; s[0] = 'x';", "invalid-operand"],
  ["var p: (int32, int32)*; p->0;", "null-pointer"],
  ["var f: fn(); f();", "null-pointer"],
  ["var n = 5; @cast(enum { A, B }, n);", "invalid-operand"],
  ['defer c::exit(3); @panic("stop");', "panic"],
  ["@assert(1 > 2);", "assertion-failed"],
])("%s stops the program", async (statements, pkgCode) => {
  await expect(run(program(statements, "import c: std::libc;"))).rejects.toMatchObject({ pkgCode });
});
