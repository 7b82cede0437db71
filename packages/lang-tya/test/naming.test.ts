import { expect, test } from "vitest";
import { problems } from "./support.ts";

test.each([
  ["a variable", "userName = 1", "`user_name`"],
  ["an acronym", "parseHTTPHeader = -> 1", "`parse_http_header`"],
  ["a private binding", "_tempValue = 1\nprint(_tempValue)", "`_temp_value`"],
  ["a constant", "Max_size = 1", "`MAX_SIZE`"],
  ["a parameter", "f = firstName -> firstName", "`first_name`"],
  ["a loop's name", "for eachItem in []\n  print(eachItem)", "`each_item`"],
  ["a pattern's name", "[leftSide] = [1]", "`left_side`"],
  ["a dictionary key", "print({ pageSize: 1 })", "`page_size`"],
  ["a class", "class order_line\n  size = 1", "`OrderLine`"],
  ["an interface", "interface can_fly\n  fly = ->", "`CanFly`"],
  ["a method", "class Ship\n  setSail = -> 1", "`set_sail`"],
  ["a field", "class Ship\n  initialize = ->\n    self.crewSize = 1", "`crew_size`"],
  ["a class's private member", "class Ship\n  _cargo = 1", "`private cargo`"],
  ["the constructor", "class Ship\n  init = -> 1", "`initialize`"],
  ["a predicate that is no function", "ready? = true", "`ready`"],
  ["a built-in", 'readFile("a")', "`read_file`"],
  ["an accent", "café = 1", "`cafe`"],
  ["a doubled underscore", "a__b = 1", "`a_b`"],
  ["an import's path", "import text/WordCount", "`import text/word_count`"],
  ["an alias", "import json as myJson", "`my_json`"],
  ["a script's file", { "word-count.tya": "print(1)" }, "`word_count.tya`"],
  ["a module's file", { "FileSystem.tya": "module file_system\n  a = 1" }, "`file_system.tya`"],
  ["a module", { "file_system.tya": "module FileSystem\n  a = 1" }, "`file_system`"],
  ["a module's member", { "disk.tya": "module disk\n  readAll = -> 1" }, "`read_all`"],
])("suggests the right name for %s", (_, sources, suggestion) => {
  const found = problems(sources);
  expect(found).toHaveLength(1);
  expect(found[0]).toContain("tya-naming");
  expect(found[0].split(" | ")[1]).toContain(suggestion);
});

test("a quoted key may be any text", () => {
  expect(problems('print({ "Content-Type": 1, _draft: 2 })')).toEqual([]);
});

test("a file defines one module, named as the file", () => {
  expect(problems({ "disk.tya": "module drive\n  a = 1" })[0]).toContain("write `module disk`");
  expect(problems({ "disk.tya": "module disk\n  a = 1\nmodule tape\n  b = 2" })).toEqual([
    "3 tya-file-layout: `disk.tya` defines two modules: `disk` and `tape` | move the second to `tape.tya`",
  ]);
  expect(problems({ "disk.tya": "module disk\n  a = 1\nprint(1)" })[0]).toContain(
    "only imports and its module",
  );
  expect(problems({ "main.tya": "import disk\nprint(disk)", "disk.tya": "a = 1" })[0]).toContain(
    "defines no module",
  );
});

test("a private member is seen only inside its module", () => {
  const disk = "module disk\n  _size = 1\n  size = -> _size + disk._size";
  expect(problems({ "main.tya": "import disk\nprint(disk.size())", "disk.tya": disk })).toEqual([]);
  expect(problems({ "main.tya": "import disk\nprint(disk._size)", "disk.tya": disk })[0]).toMatch(
    /^2 tya-private/,
  );
});

test("a folder shows the class of each file, and holds nothing else", () => {
  const shop = { "shop/Cart.tya": "class Cart\n  a = Line()\nclass Line\n  b = 1" };
  const main = (line) => ({ "main.tya": `import shop\n${line}`, ...shop });
  expect(problems(main("shop.Cart()"))).toEqual([]);
  expect(problems(main("shop.Line()"))[0]).toContain("`Line` is private to its file");
  expect(problems({ ...main("shop.Cart()"), "shop/notes.tya": "" })[0]).toContain("shop/notes.tya");
});
