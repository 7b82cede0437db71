import { expect, test } from "vitest";
import { dedent } from "../../../packages/compiler/test/support.ts";
import { sandbox } from "../support/sandbox.ts";

const MANIFEST = '[package]\nname = "shop"\nversion = "1.0.0"\nentry = "src/stock.tya"\n';

const STOCK = dedent(`
  module stock
    unit = "kg"
    describe = item -> { label: "{item["name"]}: {len(item["name"])}", tags: [nil, true] }
    add_up = a, b -> a + b
    empty? = items -> len(items) == 0
    apply = action -> action(2)
    class Shelf
      initialize = label ->
        self.label = label
      shout = -> self.label + "!"
      static spare = -> Self("b")
`);

const PRICES = dedent(`
  export const taxRate = 0.25;
  export function formatPrice(cents: number, options?: { currencySign: string }): string {
    return (options?.currencySign ?? "$") + cents / 100;
  }
  export function total(prices: Map<string, number>, adjust: (n: number) => number): number {
    return adjust([...prices.values()].reduce((a, b) => a + b));
  }
  export async function fetchRate(code: string): Promise<number> {
    if (code === "") throw new Error("no code");
    return 2;
  }
  export class Till {
    addCoin(value: number): Map<string, bigint> {
      return new Map([["sum", 2n ** 60n + BigInt(value)]]);
    }
  }
  export const parseUrl = 1;
  export const parseURL = 2;
`);

const PAYMENTS = dedent(`
  public type Order:
      id: Int
      note: String

  public tool refund(id: Int) -> Int dangerous

  public fn label(order: Order) -> String:
      return order.note

  public agent double(n: Int) -> Int:
      return n * 2
`);

function project(files) {
  const sources = { "src/stock.tya": STOCK, "src/prices.ts": PRICES, "src/payments.cor": PAYMENTS };
  return sandbox({ "pkg.toml": MANIFEST, ...sources, ...files });
}

test("TypeScript and Corvid use a Tya module with ordinary values", async () => {
  const box = project({
    "src/use.ts": dedent(`
      import { describe, empty, Shelf, unit } from "./stock.js";
      console.log(JSON.stringify([describe({ name: "thé" }), !empty([]), new Shelf("a").shout(), new Shelf(unit).label, Shelf.spare()]));
    `),
    "src/use_it.cor": 'import "./stock" as stock\n\nagent main() -> Int:\n    return stock.add_up(40, 2)\n',
  });
  await box.ok("check");
  expect((await box.ok("run src/use.ts")).stdout).toBe(
    '[{"label":"thé: 4","tags":[null,true]},false,"a!","kg",{"label":"b"}]\n',
  );
  expect((await box.ok("run src/use_it.cor")).stdout).toBe("42\n");
});

test("a built package runs under plain Node, and no promise becomes a value", async () => {
  const box = sandbox({ "pkg.toml": MANIFEST, "src/stock.tya": STOCK });
  await box.ok("build");
  const script =
    'import * as s from "./dist/stock.js"; console.log(s.apply((n) => n + 1)); s.apply(async () => 1)';
  const { stdout, stderr } = await box.exec(process.execPath, ["--input-type=module", "-e", script]);
  expect(stdout).toBe("3\n");
  expect(stderr).toContain("Tya cannot wait for it");
});

test("Tya uses TypeScript and Corvid in its own spelling, and waits for async functions", async () => {
  const box = project({
    "src/main.tya": dedent(`
      import payments
      import prices
      import node:path as paths
      converted = cents -> cents * prices.fetch_rate("EUR")
      doubled = cents -> payments.double(converted(cents))
      print(prices.format_price(doubled(100), { currency_sign: "€" }))
      print([prices.tax_rate, prices.total({ a: 1, b: 2 }, n -> n * 2), payments.label({ id: 1, note: "x" })])
      print(prices.Till().add_coin(1))
      print(-prices.Till().add_coin(1)["sum"] + 2)
      print(paths.is_absolute("a"))
      try
        prices.fetch_rate("")
      catch problem
        print(problem["message"])
    `),
  });
  expect((await box.ok("run src/main.tya")).stdout).toBe(
    "€4\n[0.25, 6, x]\n{sum: 1152921504606846977}\n-1152921504606846975\nfalse\nno code\n",
  );
});

test.each([
  ['prices.format_price("1")', "the argument `cents` of `formatPrice` should be"],
  ['prices.total({ a: 1 }, _n -> "x")', "the result of the argument `adjust`"],
  ['payments.label({ id: 1.5, note: "" })', "`.id` of the argument `order`"],
  ["prices.format_price()", "error[argument-count]"],
  ["prices.parse_url", "error[ambiguous-name]"],
  ["payments.refund(1)", "error[needs-approval]"],
  ['map(["EUR"], prices.fetch_rate)', "error[tya-async]"],
])("%s is refused", async (expression, message) => {
  const box = project({
    "src/main.tya": `import ${expression.match(/prices|payments/)}\nprint(${expression})\n`,
  });
  const { code, stderr } = await box.pkg("run src/main.tya");
  expect(code).toBe(1);
  expect(stderr).toContain(message);
  expect(stderr).toContain("main.tya:2");
});

test("declared packages are imported by name, and an untyped one leaves the effects unknown", async () => {
  const box = sandbox({
    "pkg.toml": '[workspace]\nmembers = ["app", "money", "shout"]\n',
    "money/pkg.toml": '[package]\nname = "@acme/money"\nversion = "1.0.0"\nentry = "src/Coin.tya"\n',
    "money/src/Bank.tya": "class Bank\n  static mint = -> Coin()\n",
    "money/src/Coin.tya": "class Coin\n  worth = -> 5\n",
    "shout/package.json": { name: "shout", version: "1.0.0" },
    "shout/index.js":
      'module.exports = (text) => text + "!";\nmodule.exports.inCapitals = (text) => text.toUpperCase();\n',
    "app/pkg.toml":
      '[package]\nname = "app"\nversion = "1.0.0"\nentry = "src/main.tya"\n\n[dependencies]\n' +
      '"@acme/money" = { workspace = true }\nshout = { workspace = true }\n',
    "app/src/main.tya": dedent(`
      import @acme/money
      import shout
      class Token extends money.Coin
        override worth = -> super() + 1
      report = -> shout(shout.in_capitals("a{money.Bank.mint().worth()}{Token().worth()}"))
      print(report())
    `),
  });
  await box.ok("install");
  await box.ok("build");
  expect((await box.ok("run", { cwd: "app" })).stdout).toBe("A56!\n");
  const effectsIn = (name) => JSON.parse(box.read(`${name}/dist/interface.json`)).entries["."].native.effects;
  expect([effectsIn("money"), effectsIn("app")]).toEqual([[], undefined]);
});
