// One library, written in each language. Each also has a `secret` that no other package may use.

export const LIBRARIES = {
  typescript: `export interface Item { name: string; price: number }
type Outcome = { ok: true; value: number } | { ok: false; error: string };

const secret = 1;
export const half = (n: number): number => n / 2;
export const shout = (text: string): string => text + "!";
export const appendTo = (list: number[], n: number): number[] => [...list, n];
export const markDown = (item: Item): Item => ({ name: item.name, price: item.price - 50 });
export const doubled = (n: number | null): number | null => (n === null ? null : n * 2);
export const bumped = (outcome: Outcome): Outcome =>
  outcome.ok ? { ok: true, value: outcome.value + secret } : { ok: false, error: outcome.error + "!" };
export const twice = (f: (n: number) => number, n: number): number => f(f(n));
export const nextId = (id: bigint): bigint => id + 1n;
`,

  corvid: `public type Item:
    name: String
    price: Int

public(package) fn secret() -> Int:
    return 1

public fn half(n: Float) -> Float:
    return n / 2.0

public fn shout(text: String) -> String:
    return text + "!"

public fn append_to(list: List<Int>, n: Int) -> List<Int>:
    return list + [n]

public fn mark_down(item: Item) -> Item:
    return Item(item.name, item.price - 50)

public fn doubled(n: Option<Int>) -> Option<Int>:
    return Some(n? * 2)

public fn bumped(outcome: Result<Int, String>) -> Result<Int, String>:
    return match outcome:
        Ok(n) -> Ok(n + secret())
        Err(reason) -> Err(reason + "!")

public fn twice(f: (Int) -> Int, n: Int) -> Int:
    return f(f(n))

public fn next_id(id: Int) -> Int:
    return id + 1
`,

  tya: `module main
  _secret = 1
  half = n -> n / 2
  shout = text -> text + "!"
  append_to = list, n ->
    push(list, n)
    list
  mark_down = item -> { name: item["name"], price: item["price"] - 50 }
  doubled = n ->
    if n == nil
      return nil
    n * 2
  bumped = outcome ->
    if outcome["ok"]
      return { ok: true, value: outcome["value"] + _secret }
    { ok: false, error: outcome["error"] + "!" }
  twice = f, n -> f(f(n))
  next_id = id -> id + 1
`,

  cyrus: `import std::interop{List};
import std::libc{snprintf, strdup};
import std::option{Option};
import std::result{Result};

pub struct Item { pub name: uint8*, pub price: int64 }

fn secret() int64 { return 1; }

pub fn half(n: float64) float64 { return n / 2.0; }

pub fn shout(text: uint8*) uint8* {
    var buffer: uint8[64];
    snprintf(buffer, 64, "%s!", text);
    return strdup(buffer);
}

pub fn append_to(list: List<int64>, n: int64) List<int64> {
    list.push(n);
    return list;
}

pub fn mark_down(item: Item) Item { return Item { name: item.name, price: item.price - 50 }; }

pub fn doubled(n: Option<int64>) Option<int64> {
    if (n.is_none()) { return .None; }
    return .Some(n.unwrap() * 2);
}

pub fn bumped(outcome: Result<int64, uint8*>) Result<int64, uint8*> {
    switch (outcome) {
        case .Ok(n) => return .Ok(n + secret());
        case .Err(reason) => return .Err(shout(reason));
    }
}

pub fn twice(f: fn(int64) int64, n: int64) int64 { return f(f(n)); }

pub fn next_id(id: int64) int64 { return id + 1; }
`,

  rim: `let
    val secret = 1
    pro item name price
    sum option none some
    sum result ok err
in val
    half = (/ 2)
    shout text = text + "!"
    appendTo list n = list : n
    markDown it = item (name it) (price it - 50)
    doubled = option none ((* 2) << some)
    bumped = result ((+ secret) << ok) ((+ "!") << err)
    twice f = f << f
    nextId = (+ 1)
`,
};

/** An ordinary npm package, which no tool of ours has built. */
export const NPM_PACKAGE = {
  "package.json": { name: "ledger", version: "1.0.0", main: "index.js", types: "index.d.ts" },
  "index.js":
    "exports.lastId = () => 9007199254740993n;\nexports.padLeft = (text, n) => text.padStart(n, '.');\n",
  "index.d.ts":
    "export function lastId(): bigint;\nexport function padLeft(text: string, width: number): string;\n",
};
