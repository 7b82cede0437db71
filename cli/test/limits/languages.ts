import { expand } from "../fuzz/shapes/index.ts";
import { cappedSandbox, refusalOf, writeSparse } from "./capped.ts";
import { constant } from "./source.ts";

const MANIFEST = { "pkg.toml": '[package]\nname = "app"\n' };

/** Checks one file for each extension, with its template expanded `count(limit)` times. */
function checking(templates, count = (limit) => limit + 1, heapMib) {
  return (limit) => {
    const files = Object.entries(templates).map(([extension, template]) => [
      `src/in_${extension}.${extension}`,
      expand(template, count(limit)),
    ]);
    return refusalOf(cappedSandbox({ ...MANIFEST, ...Object.fromEntries(files) }, heapMib), "check");
  };
}

const overHalf = (limit) => limit / 2 + 1;
const overRoot = (limit) => Math.ceil(Math.sqrt(limit)) + 2;
const overLog = (limit) => Math.ceil(Math.log2(limit));

function withLargeFile(name, files) {
  return (limit) => {
    const box = cappedSandbox({ ...MANIFEST, ...files });
    writeSparse(box, name, limit + 1);
    return refusalOf(box, "check");
  };
}

const running = (name, write, heapMib) => (limit) =>
  refusalOf(cappedSandbox({ [name]: write(limit) }, heapMib), ["run", name]);

function fileNamedOften(limit) {
  const count = overRoot(limit);
  const files = {
    "main.rim": expand("let\n«  mod m$i file part\n»in val main = 1", count),
    "main/part.rim": expand("«mod m$i where\n»", count),
  };
  return refusalOf(cappedSandbox(files), "check main.rim");
}

const SHARED = {
  "A source file, in any language": [
    [constant("files MAX_TEXT_BYTES"), constant("compiler MAX_SOURCE_LENGTH")],
    withLargeFile("src/large.cor"),
  ],
  "Tokens in a file. In Tya, each character of an interpolation is one": [
    constant("compiler MAX_TOKENS"),
    checking(
      { cor: "fn f(): [«1,»]", tya: "x = [«1,»]", cyr: "const X = («1,»1);", rim: "val x = «1,»1" },
      overHalf,
    ),
  ],
  "Brackets, blocks, types or patterns inside one another": [
    constant("compiler MAX_NESTING"),
    checking({ cor: "fn f(): «(»1«)»", tya: "x = «(»1«)»", cyr: "const X = «(»1«)»;" }),
  ],
  "A chain of operators or calls, with what encloses it": [
    constant("compiler MAX_DEPTH"),
    checking({ cor: "fn f(x: Int): x« + x»", tya: "x = 1« + 1»", cyr: "const X = 1« + 1»;" }),
  ],
  "Parameters or arguments": [
    constant("compiler MAX_ARGUMENTS"),
    checking({
      cor: "fn f(«p$i: Int, »): 1",
      tya: "print(«1, »)",
      cyr: "fn f(«p$i: int32, ») {}",
      rim: "val f «p$i »= 1",
    }),
  ],
  "Errors reported for a file": [constant("compiler MAX_ERRORS")],
};

const CORVID = {
  "Parts of one type": [
    constant("lang-corvid MAX_TYPE_SIZE"),
    checking({ cor: "«type T$i = List<T$j>\n»type T$n = Int\n" }),
  ],
  "Fields of a record or a variant": [
    constant("lang-corvid MAX_FIELDS"),
    checking({ cor: "type R:\n«  f$i: Int\n»" }),
  ],
  "Effects that a module's functions take on from what they call, in all": [
    constant("lang-corvid MAX_INHERITED_EFFECTS"),
    checking(
      { cor: "«effect e$i: cost: $0.01\nagent a$i() -> Int uses e$i: a$j()\n»agent a$n() -> Int: 0\n" },
      (limit) => overRoot(2 * limit),
    ),
  ],
  "Steps to check that a `match` covers every value": [
    constant("lang-corvid EFFORT"),
    checking(
      {
        cor: "type R:\n«  f$i: Bool\n»  last: Bool\nfn f(r: R):\n  match r:\n«    R { f$i: true, last: true, .. } -> 1\n    R { f$i: false, last: true, .. } -> 1\n»    R { last: false, .. } -> 2\n",
      },
      overLog,
    ),
  ],
  "Items of a `range` that is held as a list": [
    constant("runtime LONGEST_RANGE"),
    running("main.cor", (n) => `agent main(): range(0, ${n + 1})\n`),
  ],
};

const TYA = {
  "Depth of inheritance": [
    constant("compiler MAX_NESTING"),
    checking({ tya: "«class C$i extends C$j\n  a = 1\n»class C$n\n  a = 1\n" }),
  ],
  "Members of a module's classes, with those that each inherits": [
    constant("lang-tya MAX_MEMBERS"),
    checking({ tya: "class Base\n«  f$i = 1\n»«class C$i extends Base\n  a = 1\n»" }, overRoot),
  ],
  "One `embed`": [
    constant("lang-tya MAX_EMBEDDED_BYTES"),
    withLargeFile("src/data.bin", { "src/main.tya": 'embed "data.bin" as data\nprint(data)\n' }),
  ],
  "Names in an `embed`'s path. `**` leaves out files that lie deeper": [
    constant("lang-tya MAX_FOLDER_DEPTH"),
    checking({ tya: 'embed "a«/a»" as a' }, (limit) => limit),
  ],
  "`*`s in one of those names": [constant("lang-tya MAX_STARS"), checking({ tya: 'embed "«a*»" as a' })],
};

const CYRUS = {
  "Depth of an expression, with the constants, aliases and structs that it leads to": [
    constant("lang-cyrus MAX_RESOLUTION_DEPTH"),
    checking({ cyr: "«const C$i = C$j;» const C$n = 1;" }),
  ],
  "`defer`s in a function": [constant("lang-cyrus MAX_DEFERS"), checking({ cyr: "fn f() { «defer f();» }" })],
  "Characters of a module's `defer`s, counted again at each later exit of their function": [
    constant("lang-cyrus MAX_DEFERRED_COPIES"),
    checking({ cyr: "fn f(b: bool) { defer {« »} «if (b) { return; }» }" }, overRoot),
  ],
  "Characters in a type, with its aliases written out": [
    constant("lang-cyrus MAX_TYPE_LENGTH"),
    checking({ cyr: "struct S«s» {} fn f(s: S«s»*) {}" }),
  ],
  "Values in one array or struct": [
    constant("lang-cyrus MAX_VALUE_SIZE"),
    checking({ cyr: "static var a: int8[$n];" }),
  ],
  "Functions, and types, in a module, counting each version of a generic": [
    constant("lang-cyrus MAX_INSTANCES"),
    checking({ cyr: "«fn f$i() {}»" }),
  ],
  "Steps to check a module": [
    constant("lang-cyrus MAX_STEPS"),
    checking({ cyr: "fn g<T>() { «true;» } «struct S$i {}» fn f() { «g<S$i>();» }" }, overRoot),
  ],
};

const RIM = {
  "Nesting of expressions and items": [constant("compiler MAX_DEPTH"), checking({ rim: "val x = «(»1«)»" })],
  "Values in one function, or at the top of a module with its files": [
    constant("lang-rim MAX_BINDINGS"),
    checking({ rim: "val f x = «let x = x x in »x" }),
  ],
  "Items of a module, counting a file each time that it is named": [
    constant("lang-rim MAX_ITEMS"),
    fileNamedOften,
  ],
  "Exported names": [
    constant("lang-rim MAX_EXPORTS"),
    checking({ rim: "let mod m where\n«  val v$i = 1\n»in\n«  mod m$i = m\n»" }, overRoot),
  ],
  "Nesting of exported modules": [
    constant("compiler MAX_NESTING"),
    checking({ rim: "«mod m where »val v = 1" }),
  ],
  "Calls that wait for each other while running": [
    constant("runtime MAX_WAITING"),
    running(
      "main.rim",
      () => "let val fix f = (\\x = f (x x)) (\\x = f (x x))\nin val main = fix (\\self = self + 1)",
      1000,
    ),
  ],
};

const TYPESCRIPT = {
  "Nesting of brackets and chained operators": [
    constant("lang-typescript/nesting MAX_NESTING"),
    checking({ ts: "export const x = «[»«]»;" }),
  ],
  "Generic types expanded inside one another": [constant("lang-typescript/terms MAX_DEPTH")],
  "Named types taken from other packages, in one interface": [constant("lang-typescript MAX_BORROWED")],
  "Pieces of type syntax read for those": [constant("lang-typescript MAX_BORROWED_WORK")],
  "Uses of generic types with their own name, in one interface": [constant("lang-typescript MAX_INSTANCES")],
  "Overloads of a function": [constant("lang-typescript MAX_OVERLOADS")],
};

export const LANGUAGES = { ...SHARED, ...CORVID, ...TYA, ...CYRUS, ...RIM, ...TYPESCRIPT };
