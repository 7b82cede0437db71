// One program, written in each language. It calls every function of every library, and prints the results as JSON.

export const LANGUAGES = ["typescript", "corvid", "tya", "cyrus", "rim"];
export const EXTENSIONS = { typescript: "ts", corvid: "cor", tya: "tya", cyrus: "cyr", rim: "rim" };

const each = (write, separator = "\n") => LANGUAGES.map(write).join(separator);

const RESULTS = [
  "2.5",
  '"thé!"',
  "[1,2,3]",
  '{"name":"tea","price":400}',
  "8",
  "null",
  '{"ok":true,"value":2}',
  '{"ok":false,"error":"no!"}',
  "18",
  "9007199254740994",
];

export const OUTPUT = `"..npm"\n${each((library) => [`"${library}"`, ...RESULTS].join("\n"))}\n`;

export const PROGRAMS = {
  typescript: `import { encode } from "@stdlib/json";
import { lastId, padLeft } from "ledger";
${each((lib) => `import * as ${lib} from "@five/${lib}";`)}

const show = (value: unknown): void => console.log(encode(value));
show(padLeft("npm", 5));
${each((lib) => {
  // TypeScript has no spelling of its own for a foreign name.
  const isSnake = !["typescript", "rim"].includes(lib);
  const name = (camel) => `${lib}.${isSnake ? camel.replace(/[A-Z]/, (c) => `_${c.toLowerCase()}`) : camel}`;
  return `show("${lib}");
show(${lib}.half(5));
show(${lib}.shout("thé"));
show(${name("appendTo")}([1, 2], 3));
show(${name("markDown")}({ name: "tea", price: 450 }));
show(${lib}.doubled(4));
show(${lib}.doubled(null));
show(${lib}.bumped({ ok: true, value: 1 }));
show(${lib}.bumped({ ok: false, error: "no" }));
show(${lib}.twice((n: number) => n * 3, 2));
show(${name("nextId")}(lastId()));`;
})}
`,

  corvid: `import "@stdlib/io" use { print }
import "@stdlib/json" use { encode }
import "ledger" as ledger
${each((lib) => `import "@five/${lib}" as ${lib}`)}

type Item:
    name: String
    price: Int

fn triple(n: Int) -> Int:
    return n * 3

agent main():
    print(encode(ledger.pad_left("npm", 5)))
    let good: Result<Int, String> = Ok(1)
    let bad: Result<Int, String> = Err("no")
    let nothing: Option<Int> = None
${each((lib) => {
  // A record of Corvid or Cyrus is known by its name.
  const item = ["corvid", "cyrus"].includes(lib) ? `${lib}.Item` : "Item";
  const calls = [
    ["Float", "half(5.0)"],
    ["String", 'shout("thé")'],
    ["List<Int>", "append_to([1, 2], 3)"],
    [item, `mark_down(${item}("tea", 450))`],
    ["Option<Int>", "doubled(Some(4))"],
    ["Option<Int>", "doubled(nothing)"],
    ["Result<Int, String>", "bumped(good)"],
    ["Result<Int, String>", "bumped(bad)"],
    ["Int", "twice(triple, 2)"],
    ["Int", "next_id(9007199254740993)"],
  ];
  const lines = calls.map(
    ([type, call], n) => `    let ${lib}${n}: ${type} = ${lib}.${call}\n    print(encode(${lib}${n}))`,
  );
  return [`    print(encode("${lib}"))`, ...lines].join("\n");
})}
`,

  tya: `import @stdlib/json as codec
import ledger
${each((lib) => `import @five/${lib}`)}

show = value -> print(codec.encode(value))
triple = n -> n * 3
show(ledger.pad_left("npm", 5))
${each(
  (lib) => `show("${lib}")
show(${lib}.half(5))
show(${lib}.shout("thé"))
show(${lib}.append_to([1, 2], 3))
show(${lib}.mark_down({ name: "tea", price: 450 }))
show(${lib}.doubled(4))
show(${lib}.doubled(nil))
show(${lib}.bumped({ ok: true, value: 1 }))
show(${lib}.bumped({ ok: false, error: "no" }))
show(${lib}.twice(triple, 2))
show(${lib}.next_id(ledger.last_id()))`,
)}
`,

  cyrus: `import std::interop{List};
import std::libc{puts};
import std::option{Option};
import std::result{Result};
import "@stdlib/json"{encode};
import ledger: "ledger";
${each((lib) => `import ${lib}: "@five/${lib}";`)}

struct Item { pub name: uint8*, pub price: int64 }

fn triple(n: int64) int64 { return n * 3; }

pub fn main() {
    puts(encode(ledger::pad_left("npm", 5)));
    const four: Option<int64> = .Some(4);
    const nothing: Option<int64> = .None;
    const good: Result<int64, uint8*> = .Ok(1);
    const bad: Result<int64, uint8*> = .Err("no");
    const id: int64 = 9007199254740993;
${each((lib) => {
  const item = lib === "cyrus" ? "cyrus::Item" : "Item";
  const calls = [
    ["float64", "half(5.0)"],
    ["uint8*", 'shout("thé")'],
    ["List<int64>", `append_to(${lib}_list, 3)`],
    [item, `mark_down(${item} { name: "tea", price: 450 })`],
    ["Option<int64>", "doubled(four)"],
    ["Option<int64>", "doubled(nothing)"],
    ["Result<int64, uint8*>", "bumped(good)"],
    ["Result<int64, uint8*>", "bumped(bad)"],
    ["int64", "twice(triple, 2)"],
    ["int64", "next_id(id)"],
  ];
  const lines = calls.map(
    ([type, call], n) => `    const ${lib}${n}: ${type} = ${lib}::${call};\n    puts(encode(${lib}${n}));`,
  );
  return [`    puts(encode("${lib}"));`, `    const ${lib}_list: List<int64> = {1, 2};`, ...lines].join("\n");
})}
}
`,

  rim: `let
    mod codec package "@stdlib/json"
    mod ledger package "ledger"
${each((lib) => `    mod ${lib} package "@five/${lib}"`)}
    pro item name price
    sum option none some
    sum result ok err
in let
    val and before value = builtIn.js.bind before \\done = builtIn.js.console.log (codec.encode value)
in val main = builtIn.js.value.null <and> ledger.padLeft "npm" 5
${each(
  (lib) => `    <and> "${lib}"
    <and> ${lib}.half 5
    <and> ${lib}.shout "thé"
    <and> ${lib}.appendTo (1, 2) 3
    <and> ${lib}.markDown (item "tea" 450)
    <and> ${lib}.doubled (some 4)
    <and> ${lib}.doubled (none 0)
    <and> ${lib}.bumped (ok 1)
    <and> ${lib}.bumped (err "no")
    <and> ${lib}.twice (* 3) 2
    <and> ${lib}.nextId ledger.lastId`,
)}
`,
};

/** A program that imports one library as `lib`, and evaluates `call`. */
export function programCalling(language, library, { name, argument }) {
  const from = `@five/${library}`;
  return {
    typescript: `import * as lib from "${from}";\nlib.${name}(${argument});\n`,
    corvid: `import "${from}" as lib\n\nagent main():\n    lib.${name}(${argument})\n`,
    tya: `import ${from} as lib\n\nlib.${name}(${argument})\n`,
    cyrus: `import lib: "${from}";\n\npub fn main() {\n    lib::${name}(${argument});\n}\n`,
    rim: `let mod lib package "${from}"\nin val main = builtIn.js.console.log (lib.${name} ${argument})\n`,
  }[language];
}
