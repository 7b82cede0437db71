import { expect, test } from "vitest";
import { compile, load, problems, run } from "./support/program.ts";

const host = `
  export const log = [];
  export const fetch_price = async (n) => (await new Promise((done) => setTimeout(done, 3 - n)), log.push(n), n * 10);
  export const order = () => log;
  export const shop = { name: "tea", label(suffix) { return this.name + suffix; } };
  export const broken = async () => { throw new Error("line is down"); };
  export const row = () => ({ orderId: 5n, tags: { a: 1 }, extra: true });
  export const ragged = () => ({ order_id: 1, tags: { a: "one" } });
  export const classify = (_, { messages, text }) => JSON.stringify([messages[0].role, text]);
  let calls = 0;
  export const flaky = () => (++calls < 3 ? { ok: false, error: "busy" } : { ok: true, value: calls });
  export const hang = () => new Promise(() => {});`;

test("only what waits is async, but an exported agent always gives a promise", async () => {
  const source = `
    public fn pure() -> Int: 1
    public agent quiet() -> Int: pure()
    public fn hosted() -> String: @host.shop.label("!")`;
  const module = await load(source, { host });
  expect(module.pure()).toBe(1);
  await expect(module.quiet()).resolves.toBe(1);
  await expect(module.hosted()).resolves.toBe("tea!");
  expect(compile(source).interface.exports.map(({ type }) => type.async)).toEqual([false, true, true]);
});

test("a callback that waits is awaited wherever it is stored, one call at a time", async () => {
  const result = await run(
    `
    tool fetch_price(n: Int) -> Int
    tool order() -> List<Int>
    type Step:
        run: (Int) -> Int
    fn apply(step: Step, n: Int) -> Int:
        step.run(n) + 1
    public agent main():
        prices = [0, 1, 2].map(fetch_price).filter(fn (price) -> price > 0)
        steps = [fn (n: Int) -> n]
        alias = steps
        alias.append(fn (n) -> fetch_price(n))
        chosen = fn (n: Int) -> 0
        chosen = steps[1]
        prices + [apply(Step(chosen), 3)] + order()`,
    { host },
  );
  expect(result).toEqual([10, 20, 31, 0, 1, 2, 3]);
});

test("an imported agent takes a callback that waits, and an imported fn says that it cannot", async () => {
  const program = (role) => ({
    main: `
      import util
      tool fetch_price(n: Int) -> Int
      public agent main():
          util.twice(fn (n) -> fetch_price(n))`,
    util: `public ${role} twice(step: (Int) -> Int) -> Int: step(1) + step(2)`,
  });
  expect(await run(program("agent"), { host })).toBe(30);
  expect(problems(program("fn"))).toEqual([
    expect.stringMatching(/^4 async-callback: .*declare it as an `agent`/),
  ]);
});

test("what the host gives is checked, and brought into Corvid's form", async () => {
  const module = await load(
    `
    type Row:
        order_id: Int
        tags: Map<String, Int>
        note: Option<String>
    public tool row() -> Row
    public tool ragged() -> Row
    public tool broken() -> Int
    public tool absent() -> Int`,
    { host },
  );
  expect(await module.row()).toEqual({ order_id: 5, tags: new Map([["a", 1]]), note: null });
  await expect(module.ragged()).rejects.toThrow(
    '`.tags.a` of the result of the host\'s `ragged` should be Int, but is "one"',
  );
  await expect(module.broken()).rejects.toThrow("the host's `broken` failed: line is down");
  await expect(module.absent()).rejects.toThrow("the host file exports no function `absent`");
});

test("a prompt gives its host function the filled-in text, and decodes the answer", async () => {
  const result = await run(
    `
    type Ticket:
        title: String
        labels: List<String>
    prompt classify(ticket: Ticket) -> List<String>:
        system: "Answer as {\\"kind\\": …}."
        user: "{ticket.title} has {ticket.labels}"
    public agent main():
        classify(Ticket("{ticket.labels}", ["a"]))`,
    { host },
  );
  expect(result).toEqual(["system", 'Answer as {"kind": …}.\n\n{ticket.labels} has ["a"]']);
});

test("`try` retries and falls back on an outage, but never hides a bug", async () => {
  const module = await load(
    `
    tool flaky() -> Result<Int, String>
    tool broken() -> Int
    tool hang() -> Int
    public agent retried(): try flaky() on error retry 3 times backoff exponential 1
    public agent replaced(): try broken() else 7
    public agent late(): try hang() timeout 5
    public agent buggy(zero: Int): try 1 / zero else 7`,
    { host },
  );
  expect(await module.retried()).toEqual({ ok: true, value: 3 });
  expect(await module.replaced()).toBe(7);
  await expect(module.late()).rejects.toThrow("timed out after 5ms");
  await expect(module.buggy(0)).rejects.toThrow("division by zero");
});
