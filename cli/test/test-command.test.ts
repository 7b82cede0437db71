import { expect, test } from "vitest";
import { sandbox } from "./support/sandbox.ts";

const SUMS = [
  "public fn add(a: Int, b: Int) -> Int:\n    return a + b",
  "test adds_small_numbers:\n    assert add(1, 2) == 3",
  "test adds_badly:\n    assert add(20, 21) == 42\n",
].join("\n\n");

const manifest = (name, entry, rest = "") =>
  `[package]\nname = "${name}"\nversion = "1.0.0"\nentry = "${entry}"\n${rest}`;
const shown = ({ stdout, stderr }) => stdout + stderr;

test("a failed comparison shows both values and its line, and exits 1", async () => {
  const box = sandbox({ "pkg.toml": manifest("sums", "src/sums.cor"), "src/sums.cor": SUMS });
  const result = await box.pkg("test");
  expect(result.code).toBe(1);
  for (const text of ["src/sums.cor:8", "41", "42", "1 passed, 1 failed"])
    expect(shown(result)).toContain(text);
});

test("a text picks tests by name, and one that picks none fails", async () => {
  const box = sandbox({ "pkg.toml": manifest("sums", "src/sums.cor"), "src/sums.cor": SUMS });
  expect(shown(await box.ok("test SMALL"))).toContain("1 passed, 0 failed");
  expect(await box.pkg("test nothing")).toMatchObject({ code: 1 });
});

test("a lone file is tested, and reported as JSON", async () => {
  const result = await sandbox({ "sums.cor": SUMS }).pkg("test sums.cor --json");
  expect(JSON.parse(result.stdout).tests).toMatchObject([
    { file: "sums.cor", name: "adds_small_numbers", status: "passed" },
    { name: "adds_badly", status: "failed", diagnostics: [{ line: 8 }] },
  ]);
});

test("TypeScript tests run with node:test, and a failure points at the source", async () => {
  const box = sandbox({
    "sums.test.ts": [
      'import assert from "node:assert/strict";',
      'import { describe, test } from "node:test";',
      "interface Erased {}",
      'describe("sums", () => {',
      '  test("right", () => assert.equal(1 + 1, 2));',
      '  test("wrong", () => assert.equal(1 + 1, 3));',
      '  test.skip("later", () => {});',
      "});",
    ].join("\n"),
  });
  const result = await box.pkg("test sums.test.ts --json");
  expect(result.code).toBe(1);
  expect(JSON.parse(result.stdout).tests).toMatchObject([
    { name: "right", status: "passed" },
    { name: "wrong", status: "failed", diagnostics: [{ file: "sums.test.ts", line: 6 }] },
    { name: "later", status: "skipped" },
  ]);
});

test("a test that waits for ever, or leaves a timer, does not hang the run or pass it", async () => {
  const box = sandbox({
    "pkg.toml": manifest("app", "src/main.cor"),
    "host.js":
      "export const never = () => new Promise(() => {});\nexport const tick = () => void setInterval(() => {}, 50);",
    "src/main.cor":
      "tool never() -> Int\ntool tick()\n\ntest waits:\n    assert never() == 1\n\ntest ticks:\n    tick()\n    assert true\n",
  });
  const result = await box.pkg("test");
  expect(result.code).toBe(1);
  expect(shown(result)).toContain("1 passed, 1 failed");
});

test("a workspace is tested through the cache, and again when a dependency's body changes", async () => {
  const box = sandbox({
    "pkg.toml": '[workspace]\nmembers = ["lib", "app", "scripted"]\n',
    "lib/pkg.toml": manifest("lib", "src/lib.cor"),
    "lib/src/lib.cor": "public fn two() -> Int:\n    return 2\n",
    "app/pkg.toml": manifest("app", "src/main.cor", "[dependencies]\nlib = { workspace = true }\n"),
    "app/src/main.cor": 'import "lib" as lib\n\ntest is_two:\n    assert lib.two() == 2\n',
    "scripted/package.json": { name: "scripted", scripts: { test: "echo own runner" } },
  });
  const statusOfApp = async () =>
    JSON.parse((await box.pkg("test --json")).stdout).packages.find(({ name }) => name === "app").status;
  expect(shown(await box.ok("test"))).toContain("own runner");
  expect(await statusOfApp()).toBe("cached");
  box.write({ "lib/src/lib.cor": "public fn two() -> Int:\n    return 3\n" });
  expect(await statusOfApp()).toBe("failed");
});

test.each(["typescript", "corvid"])(
  "a new %s project runs, builds, and has a test that passes",
  async (language) => {
    const box = sandbox();
    await box.ok(`init --lang ${language}`);
    expect((await box.ok("run")).stdout).toContain("Hello");
    await box.ok("build");
    expect(shown(await box.ok("test"))).toContain("1 passed, 0 failed");
  },
);
