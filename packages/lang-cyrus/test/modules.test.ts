import { expect, test } from "vitest";
import { cyrus } from "../src/index.ts";
import { compile, problems, program, run } from "./support/program.ts";

const sample = `pub fn shown() int32 { return 1; } fn hidden() {}
  pub mod inner { pub const SIZE = 2; fn secret() {} } mod closed { pub fn f() {} }`;

test.each([
  ["import sample;", "sample::shown()"],
  ["import sample{shown};", "shown()"],
  ["import sample{other: shown};", "other()"],
  ["import sample{shown as other};", "other()"],
  ["import (sample{shown}, other: sample);", "other::shown() * shown()"],
  ["import sample as other;", "other::inner::SIZE - 1"],
  ["import sample::inner;", "inner::SIZE / sample::inner::SIZE"],
])("%s gives %s", async (imports, value) => {
  expect(await run({ sample, main: program(`printf("%d", ${value});`, imports) })).toBe("1");
});

test.each([
  ["import sample;", "sample::hidden();", "not-exported"],
  ["import sample;", "sample::inner::secret();", "not-exported"],
  ["import sample;", "sample::closed::f();", "not-exported"],
  ["import sample;", "shown();", "did you mean `sample::shown`?"],
  ["import sample{shwon};", "shwon();", "did you mean `shown`?"],
  ["import sample{shown};", "sample::shown();", "unknown-name"],
  ["import sample{shown}; import sample;", "", "import-conflict"],
  ["import sample{shown}; fn shown() {}", "", "duplicate-name"],
])("%s %s is refused", (imports, statements, expected) => {
  expect(problems({ sample, main: program(statements, imports) })).toEqual([
    expect.stringContaining(expected),
  ]);
});

test("a file must be named in snake_case", () => {
  const { diagnostics } = cyrus.parse({ path: "UserUtils.cyr", text: "" }, {});
  expect(diagnostics).toMatchObject([{ code: "module-name", hint: "rename the file to `user_utils.cyr`" }]);
});

const base =
  "pub static var calls: int32; pub struct Id { pub n: int32 } pub fn count() Id { return Id { n: ++calls }; }";
const boxes = `import base;
  const SCALE = 10;
  fn scale() int32 { return SCALE; }
  fn unrelated() {}
  pub struct Box<T> { value: T,
    pub fn of(value: T) Self { base::count(); return Self { value }; }
    pub fn scaled(&const self) T { const half = fn(x: T) T { return x >> 1; }; return half(self->value) * scale() + @line(); } }
  pub fn id() base::Id { return base::count(); }`;

test("a generic of another module reaches that module's private names and its imports", async () => {
  const main = program('printf("%lld %d", Box.of(8000000000).scaled(), id().n);', "import boxes{Box, id};");
  expect(await run({ base, boxes, main })).toBe("40000000007 2");
});

test("a type and a global are the same by every path", async () => {
  const statements = 'base::calls = 5; const id: base::Id = boxes::id(); printf("%d", id.n);';
  expect(await run({ base, boxes, main: program(statements, "import (boxes, base);") })).toBe("6");
});

test("two types of one name are told apart", () => {
  const main = program("const id: Id = base::count();", "import base; struct Id { pub n: int32 }");
  expect(problems({ base, main })[0]).toContain("`app/main.cyr#Id` is not `app/base.cyr#Id`");
});

test("an error in another module's generic is shown where it is used", () => {
  const main = `import boxes{Box};\nfn f() {\nBox.of(true).scaled();\n}`;
  expect(problems({ base, boxes, main })[0]).toMatch(
    /^3 type-mismatch.*in the module `boxes.cyr`, with T = bool/,
  );
});

test("the interface changes only with what an importer can depend on", () => {
  const interfaceOf = (main) => compile({ base, main }).interface;
  const edited = boxes
    .replace("return SCALE;", "return SCALE + 1; /* more */")
    .replace("fn unrelated() {}", "fn renamed(n: int32) {}")
    .replace("import base;", "import   base; import std::libc{puts};");
  expect(interfaceOf(edited)).toEqual(interfaceOf(boxes));
  expect(interfaceOf(boxes.replace(">> 1", ">> 2"))).not.toEqual(interfaceOf(boxes));
});

test("an interface from a later release is refused", () => {
  const built = compile(sample);
  const later = { ...built, interface: { ...built.interface, native: { formatVersion: 99 } } };
  expect(problems({ later, main: "import later{shown};" })).toEqual([
    expect.stringContaining("format-too-new"),
  ]);
});
