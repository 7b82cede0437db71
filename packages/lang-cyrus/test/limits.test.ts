import fc from "fast-check";
import { expect, test } from "vitest";
import { compile, problems, program, run } from "./support/program.ts";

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

const SAMPLE = `import std :: libc { printf } ; import std :: option { Option } ;
  pub interface Sized { fn size ( & const self ) int32 ; }
  pub struct Bag < T > : Sized { pub items : T [ 2 ] , pub fn size ( & const self ) int32 { return 2 ; } }
  pub enum Step { Stop = 4 , Go ( int32 , bool ) , Turn { by : float64 } }
  pub type Check = fn ( int32 ) bool ; pub static var count : int64 = 1 ; const N = 2 ;
  pub fn first < T > ( bag : Bag < T > * ) Option < T > { return . Some ( bag -> items [ 0 ] ) ; }
  pub fn main ( ) { var bag = Bag { items : { 1 , N } } ; const sized : Sized = dynamic bag ;
    const ( a , b ) = ( 'a' , 1.5 ) ; defer count += @ cast ( int64 , b ) ;
    for ( var i = 0 ; i < sized . size ( ) ; i ++ ) { switch ( Step . Go ( i , true ) ) {
      case . Go ( n , _ ) => printf ( "%d" , first ( & bag ) . unwrap ( ) << n ) ; else => break ; } } }`.split(
  /\s+/,
);

test("a program with tokens changed gives diagnostics or valid JavaScript, and never throws", () => {
  expect(problems(SAMPLE.join(" "))).toEqual([]);
  const edit = fc.tuple(fc.nat(SAMPLE.length - 1), fc.nat(1), fc.constantFrom("", ...SAMPLE));
  const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
    const tokens = [...SAMPLE];
    for (const [at, removed, added] of edits) tokens.splice(at, removed, added);
    const { diagnostics, code } = compile(tokens.join(" "));
    expect(diagnostics.length > 0).toBe(code === undefined);
    new Function((code ?? "").replace(/^(import|export) .*/gm, ""));
  });
  fc.assert(property, { seed: 7, numRuns: 1500 });
});

test("any text gives diagnostics that lie within it", () => {
  const piece = fc.oneof(
    fc.constantFrom(...SAMPLE, '"', "'", "\\", "/*", "//", "\n"),
    fc.string({ unit: "binary" }),
  );
  const property = fc.property(fc.array(piece, { maxLength: 30 }), (pieces) => {
    const text = pieces.join("");
    for (const { at } of compile(text).diagnostics)
      expect(at.start <= at.end && at.end <= text.length).toBe(true);
  });
  fc.assert(property, { seed: 7, numRuns: 1000 });
});
