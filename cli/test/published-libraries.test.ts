// What pkg publishes must work for people who have never heard of it: with npm, Node and tsc alone.
import path from "node:path";
import { expect, test } from "vitest";
import { startRegistry } from "./support/registry.ts";
import { REPO_ROOT, sandbox } from "./support/sandbox.ts";

const TSC = path.join(REPO_ROOT, "node_modules/.bin/tsc");

const WORKSPACE = {
  "libs/pkg.toml": '[workspace]\nmembers = ["*"]\n',
  "libs/money/pkg.toml": `[package]
name = "@acme/money"
version = "1.2.0"
entry = "src/index.ts"
exports = { "./wire" = "src/wire.ts" }
bin = { cents = "src/cli.ts" }

[dependencies]
"@stdlib/json" = "1.0.0"
`,
  "libs/money/src/index.ts":
    "export const format = (cents: number): string => `$${(cents / 100).toFixed(2)}`;\n",
  "libs/money/src/wire.ts": `import * as json from "@stdlib/json";
export const encode = (cents: bigint): string => json.encode({ cents });
`,
  "libs/money/src/cli.ts":
    'import { format } from "./index.ts";\nconsole.log(format(Number(process.argv[2])));\n',
  "libs/pricing/pkg.toml": `[package]
name = "@acme/pricing"
version = "0.3.0"
entry = "src/pricing.cor"

[dependencies]
"@acme/money" = { workspace = true }
`,
  "libs/pricing/src/pricing.cor": `import "@acme/money" as money

public type Quote:
    count: Int
    total: String

public fn quote(count: Int) -> Quote:
    return Quote(count, money.format(count * 450))
`,
};

const MAIN = `import { encode } from "@acme/money/wire";
import { quote } from "@acme/pricing";
console.log(quote(3).total, encode(9007199254740993n));
`;
const OUTPUT = '$13.50 {"cents":9007199254740993}\n';

test("a Corvid and a TypeScript library install with npm, run on Node and have types for tsc", async () => {
  const box = sandbox({ ...WORKSPACE, "plain/package.json": { type: "module" }, "plain/main.js": MAIN });
  const registry = await startRegistry(box);
  await box.ok("publish --workspace", { cwd: "libs", env: registry.env });
  const run = (command, ...args) => box.exec(command, args, { cwd: "plain" });

  expect(
    await run("npm", "install", "@acme/pricing", "@acme/money", "--registry", registry.url),
  ).toMatchObject({ code: 0 });
  expect(box.exists("plain/node_modules/@stdlib")).toBe(false);
  expect(await run(process.execPath, "main.js")).toMatchObject({ stdout: OUTPUT, stderr: "" });
  expect((await run(box.path("plain/node_modules/.bin/cents"), "250")).stdout).toBe("$2.50\n");

  box.write({
    "plain/tsconfig.json": {
      compilerOptions: { strict: true, module: "nodenext", target: "es2022", noEmit: true, types: [] },
    },
    "plain/typed.ts": `${MAIN}export const wrong: number = quote(1).total;\nencode("text");\n`,
  });
  const errors = (await run(TSC)).stdout.match(/^\S+: error TS\d+/gm);
  expect(errors).toEqual(["typed.ts(4,14): error TS2322", "typed.ts(5,8): error TS2345"]);

  box.write({ "other/pkg.toml": '[package]\nname = "other"\n', "other/main.ts": MAIN });
  await box.ok("add @acme/pricing @acme/money", { cwd: "other", env: registry.env });
  expect((await box.ok("run main.ts", { cwd: "other" })).stdout).toBe(OUTPUT);
  expect(await (await fetch(`${registry.url}/-/web/package/@acme/pricing`)).text()).toContain(
    "(count: int) -&#62; Quote",
  );
});
