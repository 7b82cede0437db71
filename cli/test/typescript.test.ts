import { expect, test } from "vitest";
import { sandbox } from "./support/sandbox.ts";

const manifest = (entry) => `[package]\nname = "shop"\nversion = "1.0.0"\nentry = "${entry}"\n`;

test("an ES module in a .js file runs with no package.json, and so does CommonJS", async () => {
  const box = sandbox({
    "pkg.toml": manifest("src/main.js"),
    "src/main.js": `import { twice } from "./twice";\nconsole.log(twice(2));`,
    "src/twice.js": "module.exports = { ['twi' + 'ce']: (n) => n * 2 };",
    "plain.js": "console.log(require('./src/twice').twice(4), require.main === module);",
  });
  expect(await box.ok("run src/main.js")).toMatchObject({ stdout: "4\n", stderr: "" });
  expect(await box.ok("run plain.js")).toMatchObject({ stdout: "8 true\n", stderr: "" });
});

const CART = `public type Item:
    name: String
    cents: Int

public fn make(name: String) -> Item:
    return Item(name, 250)

public fn price(item: Item) -> Int:
    return item.cents
`;

test("TypeScript is checked against the Corvid that it imports", async () => {
  const box = sandbox({
    "cart.cor": CART,
    "main.ts": `import { make, price } from "./cart.cor";\nconsole.log(price(make("tea")) + 1);`,
    "wrong.ts": `import { make } from "./cart.cor";\nmake(1);`,
  });
  expect((await box.ok("run main.ts")).stdout).toBe("251\n");
  const { code, stderr } = await box.pkg("check wrong.ts");
  expect(code).toBe(1);
  expect(stderr).toMatch(/TS2345[\s\S]*wrong\.ts:2:6/);
});

test("a Corvid type is still itself after passing through TypeScript", async () => {
  const box = sandbox({
    "pkg.toml": manifest("src/main.cor"),
    "src/cart.cor": CART,
    "src/stock.ts": `import { make } from "./cart.cor";\nexport const special = () => make("tea");`,
    "src/main.cor": `import "./cart" as cart
import "./stock.ts" as stock

agent main() -> Int:
    return cart.price(stock.special())
`,
  });
  expect((await box.ok("run src/main.cor")).stdout).toBe("250\n");
});
