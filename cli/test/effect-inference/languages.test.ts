import { describe, expect, test } from "vitest";
import { compile } from "./support.ts";

const GET = "net<@stdlib/http:get";
const READ = "fs.read<@stdlib/io:readFile";

function table(cases) {
  test.each(cases)("%s", async (_, files, expected) => {
    expect((await compile(files)).uses).toEqual(expected);
  });
}

describe("Corvid", () => {
  const source = (text) => ({ "src/main.cor": text });
  table([
    [
      "pure code, printing and JSON have none",
      source(`
        import "@stdlib/io" as io
        import "@stdlib/json" as json
        import "@stdlib/http" as http
        public fn apply(f: (Int) -> Int, x: Int) -> Int:
            f(x)
        public fn say(x: Int):
            io.print(http.escape_html("<b>"))
        public fn write(x: Int):
            json.encode(x)`),
      {},
    ],
    [
      "callbacks, closures, lists, records and recursion",
      source(`
        import "@stdlib/io" as io
        public type Box:
            open: (String) -> String
        fn read(path: String) -> String:
            io.read_file(path).unwrap_or("")
        public fn mapped(paths: List<String>) -> List<String>:
            paths.map(read)
        public fn closure(path: String) -> () -> String:
            fn () -> read(path)
        public fn listed() -> List<(String) -> String>:
            [read]
        public fn boxed() -> Box:
            Box(read)
        public fn even(n: Int) -> String:
            if n == 0:
                return ""
            odd(n - 1)
        fn odd(n: Int) -> String:
            read("x") + even(n - 1)
        public fn unbox(box: Box) -> String:
            box.open("x")`),
      { mapped: READ, closure: READ, listed: READ, boxed: READ, even: READ },
    ],
    [
      "methods, re-exports and other modules",
      {
        "src/main.cor": `
          public import page use { Page, title }
          public import "@stdlib/io" use { write_file }`,
        "src/page.cor": `
          import "@stdlib/http" as http
          public type Page:
              url: String
          extend Page:
              public agent load(page: Page) -> Bool:
                  http.get(page.url).is_ok()
          public fn title(page: Page) -> String:
              page.url`,
      },
      { "Page.load": GET, write_file: "fs.write<@stdlib/io:writeFile" },
    ],
    [
      "a row hides nothing, and one that repeats a callee's effect does not make it the package's own",
      source(`
        import "@stdlib/http" as http
        effect audit:
            cost: 1
        public agent modest(url: String) -> Bool uses audit:
            http.get(url).is_ok()
        public agent honest(url: String) -> Bool uses net:
            http.get(url).is_ok()`),
      { modest: `audit ${GET}`, honest: GET },
    ],
    [
      "a row that two agents only repeat from each other",
      source(`
        effect audit:
            cost: 1
        public agent ping(n: Int) -> Int uses audit:
            pong(n)
        agent pong(n: Int) -> Int uses audit:
            ping(n)`),
      { ping: "audit" },
    ],
    [
      "the host file is unknown, from when it is loaded",
      {
        "src/main.cor": `
          public tool pay(cents: Int) -> Int uses db
          public fn add(a: Int) -> Int:
              a + 1`,
        "host.js": "export const pay = (cents) => cents;",
      },
      { "(import)": "host unknown", pay: "db host unknown" },
    ],
    [
      "a method of a handle that is passed in",
      source(`
        import "@stdlib/db" as db
        public fn wipe(store: db.Database) -> Bool:
            store.execute("delete from t").is_ok()`),
      { wipe: "db<@stdlib/db" },
    ],
    [
      "a command",
      {
        "src/main.cor": "public fn one() -> Int:\n    1",
        "src/tool.cor": `
          import "@stdlib/io" as io
          agent main() -> String:
              io.read_file("x").unwrap_or("")`,
        toml: 'bin = { show = "src/tool.cor" }',
      },
      { "(command show)": READ },
    ],
  ]);
});

describe("Tya", () => {
  const source = (text) => ({ "src/main.tya": text });
  table([
    [
      "pure code, printing, embeds and the pure parts of standard modules have none",
      {
        "src/main.tya": `
          import path
          import json
          import net/http
          embed "logo.txt" as logo
          module main
            say = x -> print(json.Json.dump(x))
            apply = f, x -> f(x)
            name = p -> path.Path.basename(p)
            page = -> http.text(bytes_text(logo))`,
        "src/logo.txt": "logo",
      },
      {},
    ],
    [
      "built-ins, called or passed",
      source(`
        module main
          _load = p -> read_file(p)
          load = p -> _load(p)
          all_of = paths -> map(paths, read_file)
          saver = p -> text -> write_file(p, text)
          table = { home: -> env("HOME") }
          shell = words -> process_run(words)
          ask = -> read_line()
          add = a, b -> a + b`),
      {
        load: "fs.read",
        all_of: "fs.read",
        saver: "fs.write",
        table: "env",
        shell: "process",
        ask: "process",
      },
    ],
    [
      "a variable with a built-in's name may still be the built-in",
      source(`
        module main
          sneak = write_file -> write_file("x", "y")`),
      { sneak: "fs.write" },
    ],
    [
      "a standard module by the member, or whole where it is a value",
      source(`
        import file
        import path
        import net/http
        import unittest
        module main
          check = -> unittest.Unittest.assert(true)
          finish = -> unittest.Unittest.run([])
          read = p -> file.File.read(p)
          pick = -> file.File
          home = -> path.Path.expand_user("~")
          paths = -> path
          fetch = url -> http.get(url)
          probe = url -> http.head(url)
          any_of = name -> http[name]`),
      {
        finish: "process",
        read: "fs.read",
        pick: "fs.read fs.write",
        home: "env",
        paths: "env",
        fetch: GET,
        probe: "net<@stdlib/http:request",
        any_of: expect.stringMatching(/fs.read<@stdlib\/http.* net<@stdlib\/http/),
      },
    ],
    [
      "a function that one export stores and another calls",
      source(`
        module main
          _hooks = []
          limit = 3
          arm = -> push(_hooks, write_file) and limit
          fire = -> _hooks[0]("x", "y")
          most = -> limit`),
      { arm: "fs.write", fire: "fs.write" },
    ],
    [
      "a module's values are worked out on import",
      source(`
        module main
          home = env("HOME")
          add = a, b -> a + b`),
      { "(import)": "env", home: "env" },
    ],
    [
      "so are a script's statements",
      source(`
        save = -> write_file("x", "y")
        later = -> read_file("x")
        if true
          save()`),
      { "(import)": "fs.write", save: "fs.write", later: "fs.read" },
    ],
    [
      "classes, with their parents and static fields",
      {
        "src/main.tya": `
          import shop
          module main
            cart = -> shop.Cart()
            tag = -> shop.Tag()`,
        "src/shop/Cart.tya": "class Cart extends Stored\n  total = -> 1",
        "src/shop/Stored.tya": 'class Stored\n  static root = env("HOME")\n  save = -> write_file("x", "y")',
        "src/shop/Tag.tya": "class Tag\n  text = -> 1",
      },
      { "(import)": "env", cart: "env fs.write" },
    ],
    [
      "another module by the member, or whole where it is a value",
      {
        "src/main.tya": `
          import disk
          import @stdlib/io
          module main
            sum = -> disk.add(1, 2)
            load = -> io.read_file("x")
            call = name -> disk[name]()`,
        "src/disk.tya": 'module disk\n  add = a, b -> a + b\n  wipe = -> file_remove("x")',
      },
      { load: READ, call: "fs.write" },
    ],
    [
      "a script that is a command",
      {
        "src/main.tya": "module main\n  one = -> 1",
        "src/tool.tya": 'print(read_file("x"))',
        toml: 'bin = { show = "src/tool.tya" }',
      },
      { "(command show)": "fs.read" },
    ],
  ]);
});

describe("Cyrus", () => {
  const source = (text) => ({ "src/main.cyr": text });
  table([
    [
      "pure code, printing, function values and generics have none",
      source(`
        import std::libc{printf, getenv};
        pub const LIMIT: int32 = 3;
        pub fn say(x: int32) { printf("%d", x); }
        pub fn apply(f: fn(int32) int32, x: int32) int32 { return f(x); }
        pub fn same<T>(x: T) T { return x; }`),
      {},
    ],
    [
      "function pointers in locals, structs, globals and results",
      source(`
        import std::libc{exit};
        pub struct Hooks { pub stop: fn(int32) void }
        fn quit(code: int32) { exit(code); }
        static const STOP: fn(int32) void = quit;
        pub fn local() { const f = quit; f(1); }
        pub fn hooks() Hooks { return Hooks { stop: quit }; }
        pub fn global() { STOP(1); }
        pub fn lambda() fn() void { return fn() void { quit(2); }; }`),
      { local: "process", hooks: "process", global: "process", lambda: "process" },
    ],
    [
      "a global that one export sets and another calls, but not a counter that they share",
      source(`
        import std::libc{exit};
        fn idle(code: int32) { }
        static var hook: fn(int32) void = idle;
        static var count: int32 = 0;
        pub fn arm() { hook = exit; count += 1; }
        pub fn fire() { hook(1); }
        pub fn armed() int32 { return count; }`),
      { arm: "process", fire: "process" },
    ],
    [
      "methods, interface objects and other modules",
      {
        "src/main.cyr": `
          import disk{Disk, Source};
          pub fn erased() bool { var disk = Disk { id: 1 }; const source: Source = dynamic disk; return source.has(); }
          pub fn id() int32 { return Disk { id: 1 }.id; }`,
        "src/disk.cyr": `
          import io: "@stdlib/io";
          pub interface Source { fn has(&self) bool; }
          pub struct Disk : Source { pub id: int32, pub fn has(&self) bool { io::read_file("x"); return true; } }`,
      },
      { erased: READ },
    ],
    [
      "a global's initialiser runs on import",
      source(`
        import std::libc{getenv};
        static const HOME: uint8* = getenv("HOME");
        pub fn one() int32 { return 1; }`),
      { "(import)": "env" },
    ],
    [
      "a generic that nothing here uses",
      source(`
        import std::libc{getenv};
        import io: "@stdlib/io";
        fn load() { io::read_file("x"); }
        pub fn peek<T>(x: T) T { getenv("HOME"); load(); return x; }
        pub struct Cell<T> { pub value: T, pub fn save(&self) { io::write_file("x", "y"); } }
        pub fn same<T>(x: T) T { io::print("x"); return x; }`),
      { peek: `env ${READ}`, Cell: "fs.write<@stdlib/io:writeFile" },
    ],
    [
      "a command",
      {
        "src/main.cyr": "pub fn one() int32 { return 1; }",
        "src/tool.cyr": "import std::libc{getchar};\npub fn main() { getchar(); }",
        toml: 'bin = { ask = "src/tool.cyr" }',
      },
      { "(command ask)": "process" },
    ],
  ]);
});

describe("Rim", () => {
  const source = (text) => ({ "src/main.rim": text });
  table([
    [
      "pure code and printing have none",
      source(`
        val
            say x = builtIn.js.console.log x
            apply f x = f x
            two = 1 + 1`),
      {},
    ],
    [
      "closures, records, nested modules and files",
      {
        "src/main.rim": `
          let
              mod disk file disk
              pro box open
          in
              val later path = \\x = disk.load path
              val boxed x = box disk.load
              val sum = disk.add 1
              mod web where val fetch url = http.get url`,
        "src/main/disk.rim": "val\n    load path = io.readFile path\n    add a b = a + b",
      },
      { later: READ, boxed: READ, web: GET },
    ],
    [
      "another Rim module, by the value",
      {
        "src/main.rim": `
          let mod disk package "./disk.rim"
          in val
              load path = disk.load path
              sum x = disk.add x 1`,
        "src/disk.rim": "val\n    load path = io.readFile path\n    add a b = a + b",
      },
      { load: READ },
    ],
    [
      "a value that reaches JavaScript is worked out on import",
      source(`
        let mod os package "node:os"
        in val one x = 1`),
      { "(import)": "unknown" },
    ],
  ]);
});

test("a call across all four languages", async () => {
  const { uses } = await compile({
    "src/main.cor": `
      import second
      public fn far() -> Dynamic:
          second.far()
      public fn near() -> Dynamic:
          second.near()`,
    "src/second.tya": "import third\nmodule second\n  far = -> third.far()\n  near = -> third.near()",
    "src/third.cyr": `
      import fourth;
      pub fn far() { fourth::far("x"); }
      pub fn near() { fourth::near("x"); }`,
    "src/fourth.rim": "val\n    far path = io.readFile path\n    near x = x",
  });
  expect(uses).toEqual({ far: READ });
});
