import { expect, test } from "vitest";
import { load, run } from "./support/program.ts";

test("loops, branches and trailing expressions", async () => {
  const result = await run(`
    fn size(n: Int) -> String:
        if n < 2:
            "small"
        elif n < 5:
            "medium"
        else:
            "large"
    public agent main():
        out = []
        n = 0
        while true:
            n += 1
            if n % 2 == 0: continue
            if n > 5: break
            out.append(size(n))
        for c in "é😀":
            out.append(c)
        for key in {"k": 1}:
            out.append(key)
        out`);
  expect(result).toEqual(["small", "medium", "large", "é", "😀", "k"]);
});

test("a variable that every branch sets lasts beyond them, and `let` shadows", async () => {
  const { pick } = await load(`
    public fn pick(n: Int) -> String:
        if n == 0:
            return "zero"
        elif n == 1:
            found = None
        else:
            match n:
                2 -> found = Some("two")
                _ -> found = Some("many")
        let n = found.unwrap_or("one")
        if true:
            let n = 5
        return n`);
  expect([0, 1, 2, 3].map((n) => pick(n))).toEqual(["zero", "one", "two", "many"]);
});

test("a loop does not visit what it appends, and may change its variable", async () => {
  const result = await run(`
    public fn main():
        xs = [1, 2]
        for x in xs:
            xs.append(x)
        for i in range(0, 2):
            i += 10
            xs.append(i)
        return xs`);
  expect(result).toEqual([1, 2, 1, 2, 10, 11]);
});

test("`?` keeps the order of evaluation, and `and` and `elif` still skip", async () => {
  const { attempt } = await load(`
    type Pair:
        a: Int
        b: Int
    fn step(log: List<Int>, n: Int) -> Result<Int, String>:
        log.append(n)
        if n == 9: return Err("nine")
        Ok(n)
    fn plain(log: List<Int>, n: Int) -> Int:
        log.append(n)
        n
    public fn attempt(log: List<Int>) -> Result<Int, String>:
        total = plain(log, 1) + step(log, 2)?
        pair = Pair { b: plain(log, 3), a: step(log, 4)? }
        if false and step(log, 0)? == 0:
            pass
        elif step(log, 5)? == 5 or step(log, 0)? == 0:
            pass
        elif step(log, 0)? == 0:
            pass
        while step(log, log.length() + 1)? < 99:
            pass
        Ok(total)`);
  const log = [];
  expect(attempt(log)).toEqual({ ok: false, error: "nine" });
  expect(log).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9]);
});

test("a compound assignment evaluates its place once", async () => {
  const result = await run(`
    fn next(calls: List<Int>) -> Int:
        calls.append(0)
        0
    public fn main():
        calls = []
        grid = [[5]]
        grid[next(calls)][next(calls)] *= 2
        [grid[0][0], calls.length()]`);
  expect(result).toEqual([10, 2]);
});

test("an omitted result is inferred, in any order and through `?`", async () => {
  const module = await load(`
    public fn main():
        later(4).length()
    fn later(n: Int):
        if n == 0: return ""
        later(n - 1) + "x"
    public fn doubled(text: String):
        text.parse_int()? * 2`);
  expect(module.main()).toBe(4);
  expect(module.doubled("21")).toEqual({ ok: true, value: 42 });
  expect(module.doubled("x").ok).toBe(false);
});

test("match takes the first arm whose pattern and guard pass", async () => {
  const { describe } = await load(`
    type Claim:
        urgent: Bool
        amount: Int
    public fn describe(input: Result<Option<Claim>, Int>) -> String:
        prefix = match input:
            Err(-1) -> return "lost"
            Err(code) if code > 100 -> "big"
            Err(_) -> "small"
            Ok(Some(Claim { urgent: true, .. })) -> "urgent"
            Ok(Some(claim @ Claim { urgent: false, amount })) ->
                doubled = amount + claim.amount
                doubled.to_string()
            Ok(None) -> "none"
        prefix + "!"`);
  const inputs = [-1, 101, 5].map((error) => ({ ok: false, error }));
  inputs.push(
    ...[{ urgent: true }, { urgent: false, amount: 4 }, undefined].map((value) => ({ ok: true, value })),
  );
  expect(inputs.map((input) => describe(input))).toEqual([
    "lost",
    "big!",
    "small!",
    "urgent!",
    "8!",
    "none!",
  ]);
});

test("match works inside brackets, and can leave a loop", async () => {
  const result = await run(`
    type Point:
        x: Int
        y: Int
    public fn main():
        names = [0, 1, 2]
            .map(fn (n) -> match n:
                0 -> "zero"
                _ -> "more")
        for name in names:
            match name:
                "zero" -> continue
                _ -> break
            names.append("unreachable")
        Point { x, y: height } = Point(3, 4)
        names + [(x * height).to_string()]`);
  expect(result).toEqual(["zero", "more", "more", "12"]);
});

test("a lambda keeps the values that it was made with", async () => {
  const result = await run(`
    fn adder(by: Int) -> (Int) -> Int:
        fn (n) -> n + by
    public fn main():
        made = []
        n = 0
        while n < 3:
            made.append(fn () -> n)
            n += 1
        twice = fn (x: Int):
            once = adder(10)(x)
            return once + 10
        made.map(fn (get) -> get()).map(twice)`);
  expect(result).toEqual([20, 21, 22]);
});

test("words that JavaScript or the compiler has a use for are ordinary names", async () => {
  const module = await load(`
    type Number:
        type: String
        match: Int
    public fn new(class: Int, undefined: Int) -> Int:
        Math = 7.5
        for this in [class]:
            return this / undefined + total(1)
        0
    fn total(error: Int) -> Int:
        error
    public fn main():
        total = total(Number("n", 3).match)
        total`);
  expect([module.new(9, 2), module.main()]).toEqual([5, 3]);
});
