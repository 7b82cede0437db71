import { afterAll, beforeAll, expect, test } from "vitest";
import { startRegistry } from "./support/registry.ts";
import { Sandbox } from "./support/sandbox.ts";

const manifest = (name) => `[package]\nname = "${name}"\nversion = "1.0.0"\n`;

const box = new Sandbox({
  "rounding/package.json": { name: "rounding", version: "1.0.0", main: "index.js" },
  "rounding/index.js": "Object.assign(exports, { roundUp: (n, step = 1) => Math.ceil(n / step) * step });\n",
  "rounding/index.d.ts": "export function roundUp(n: number, step?: number): number;\n",
  "money/pkg.toml": manifest("@acme/money"),
  "money/src/main.cyr": `import "rounding"{round_up};
    pub struct Purse { pub cents: int64, pub fn add(&self, cents: int64) { self->cents += cents; } }
    pub fn add(a: int32, b: int32) int32 { return a + b; }
    pub fn to_tens<T>(value: T) T { return round_up(value, 10); }
    fn secret() {}`,
  "app/pkg.toml": manifest("app"),
});

beforeAll(async () => {
  const { env } = await startRegistry(box);
  await box.ok("publish", { cwd: "rounding", env });
  await box.ok("add rounding", { cwd: "money", env });
  await box.ok("publish", { cwd: "money", env });
  await box.ok("add @acme/money @stdlib/http", { cwd: "app", env });
});

afterAll(() => box.dispose());

function run(file, source) {
  box.write({ [`app/${file}`]: source });
  return box.pkg(`run ${file}`, { cwd: "app" });
}

test("a published generic calls a package that its importer does not declare", async () => {
  const source = `import std::libc{printf}; import "@acme/money"{add}; import money: "@acme/money";
    pub fn main() { printf("%d", money::to_tens(add(20, 1))); }`;
  expect(await run("generic.cyr", source)).toMatchObject({ stdout: "30", stderr: "" });
});

test("what is private in a package stays so", async () => {
  expect((await run("peek.cyr", 'import "@acme/money"{secret}; pub fn main() {}')).stderr).toContain(
    "not-exported",
  );
});

test.each([
  ["use.ts", 'import { add } from "@acme/money";\nconsole.log(add(1, 2));\n'],
  ["use.tya", "import @acme/money\nprint(money.add(1, 2))\n"],
  [
    "use.cor",
    'import "@acme/money" as money\nagent main():\n    purse = money.Purse(1)\n    purse.add(2)\n    purse.cents\n',
  ],
])("%s uses the published package", async (file, source) => {
  expect(await run(file, source)).toMatchObject({ stdout: "3\n", stderr: "" });
});

test("Cyrus serves and fetches with the standard library", async () => {
  const source = `import std::libc{printf};
    import http: "@stdlib/http";
    import std::libc{snprintf};
    fn greet(request: http::Request) http::Reply { return http::text(request.params.get("name").unwrap()); }
    pub fn main() {
      const server = http::Server().get("/:name", greet).listen(0, struct { host: "127.0.0.1" }).unwrap();
      defer server.close();
      var url: uint8[64];
      snprintf(url, 64, "http://127.0.0.1:%d/Zoë", server.port);
      const response = http::get(url).unwrap();
      printf("%d %s", response.status, response.text);
    }`;
  expect(await run("serve.cyr", source)).toMatchObject({ stdout: "200 Zoë", stderr: "" });
});
