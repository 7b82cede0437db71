import { expect, test } from "vitest";
import { problems, program, run } from "./support/program.ts";

const times = (count, write) => Array.from({ length: count }, (_, index) => write(index)).join("");
const MANY = 20_000;

test.each(
  Object.entries({
    brackets: program(`${"(".repeat(MANY)}1${")".repeat(MANY)};`),
    blocks: program("{".repeat(MANY) + "}".repeat(MANY)),
    prefixes: program(`${"!".repeat(MANY)}true;`),
    operators: program(`1${" + 1".repeat(MANY)};`),
    "chains in brackets": program(`${"(".repeat(90)}1${`${" + 1".repeat(300)})`.repeat(90)};`),
    calls: program(`main${"()".repeat(MANY)};`),
    assignments: program(`var x = 1; ${"x = ".repeat(MANY)}1;`),
    pointers: program(`var x: int32${"*".repeat(MANY)};`),
    modules: "mod a {".repeat(MANY),
    constants: times(5000, (n) => `const C${n} = C${n + 1};`),
    aliases: times(5000, (n) => `type T${n} = T${n + 1};`),
    structs: `${times(5000, (n) => `struct S${n} { next: S${n + 1} }`)} struct S5000 {}`,
    "a growing type": program(`const t0 = 1; ${times(60, (n) => `const t${n + 1} = (t${n}, t${n});`)}`),
    "a growing generic": program("grow(1);", "fn grow<T>(x: T) { grow(&x); }"),
    "a growing struct": "struct Nest<T> { inner: Nest<T*>* } static var nest: Nest<int32>;",
    "a huge array": program("var grid: int8[100000][100000];"),
    defers: program("defer 1;".repeat(200)),
    "a huge file": " ".repeat(17 * 1024 * 1024),
  }),
)("too much is refused at once: %s", (_, source) => {
  expect(problems(source)).toEqual([expect.stringContaining("cyrus-limit")]);
});

test("what is within the limits runs", async () => {
  const source = program(
    `var n: int8 = 1; var node: Node; node.next = &node; node.n = 4; var p = &node;
     printf("%d ", n${" + n".repeat(390)});
     printf("%d ", p${"->next".repeat(390)}->n);
     printf("%d ", ${"-(".repeat(44)}n${")".repeat(44)});
     printf("%d ", C0 + f0());
     ${times(3000, (n) => `if (p->n == ${-n}) {} else `)} { printf("last"); }`,
    `struct Node { pub next: Node*, pub n: int32 }
     ${times(500, (n) => `const C${n} = C${n + 1};`)} const C500 = 2;
     ${times(1000, (n) => `fn f${n}() int32 { return f${n + 1}(); }`)} fn f1000() int32 { return 3; }`,
  );
  expect(await run(source)).toBe("-121 4 1 5 last");
});
