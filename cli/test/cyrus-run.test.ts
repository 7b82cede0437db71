import { expect, test } from "vitest";
import { sandbox } from "./support/sandbox.ts";

test("a new project runs, and its test passes and can fail", async () => {
  const box = sandbox();
  await box.ok("init --lang cyrus");
  expect((await box.ok("run")).stdout).toBe("Hello, world!\n");
  expect((await box.ok("test")).stdout).toContain("1 passed");
  box.write({ "src/greeting.cyr": box.read("src/greeting.cyr").replace("Hello", "Bye") });
  const { code, stdout, stderr } = await box.pkg("test");
  expect(code).toBe(1);
  expect(stdout + stderr).toMatch(/assertion failed[\s\S]*greeting_test\.cyr:4/);
});

test("main gets its arguments and input, and gives the exit code", async () => {
  const box = sandbox({
    "echo.cyrus": `import (std::libc, std::interop{List});
      pub fn main(args: List<uint8*>) int32 {
        var line: uint8[8];
        while (libc::fgets(line, 8, libc::stdin)) { libc::printf("%s%s", args[0], line); }
        libc::fputs("end", libc::stderr);
        return 3;
      }`,
  });
  const result = await box.pkg(["run", "echo.cyrus", "é>"], { input: "one\ntwo" });
  expect(result).toMatchObject({ code: 3, stdout: "é>one\né>two", stderr: "end" });
});

test("a failure is shown at its place, with the calls that led there", async () => {
  const box = sandbox({
    "main.cyr": "import table;\npub fn main() {\n  table::at(2);\n}\n",
    "table.cyr": "pub fn at(i: int32) int32 {\n  return int32[2]{1, 2}[i];\n}\n",
  });
  const { code, stderr } = await box.pkg("run main.cyr");
  expect(code).toBe(1);
  expect(stderr).toMatch(
    /error\[index-out-of-range\][\s\S]*table\.cyr:2:25[\s\S]*called from main\.cyr:3:3\n$/,
  );
});

test("after an edit, only the modules that it can affect are compiled again", async () => {
  const prices = "pub fn base() int32 { return 1; } pub fn twice<T>(x: T) T { return x + x; }";
  const box = sandbox({
    "app/main.cyr":
      'import (std::libc, prices, shop); pub fn main() { libc::printf("%d", prices::twice(prices::base()) + shop::fee()); }',
    "app/shop/index.cyr": "import shop::fees; pub fn fee() int32 { return fees::FLAT; }",
    "app/shop/fees.cyr": "pub const FLAT = 100;",
    "libs/prices.cyr": prices,
  });
  const run = async () => {
    const { stdout, stderr } = await box.ok(
      "run main.cyr --base-path app --sources ../libs --build-dir out --verbose",
    );
    return [stdout, ...(stderr.match(/\w+\.cyr/g) ?? []).sort()];
  };
  expect(await run()).toEqual(["102", "fees.cyr", "index.cyr", "main.cyr", "prices.cyr"]);
  box.write({ "libs/prices.cyr": prices.replace("return 1", "return 2") });
  expect(await run()).toEqual(["104", "prices.cyr"]);
  box.write({ "libs/prices.cyr": prices.replace("x + x", "x * 3") });
  expect(await run()).toEqual(["103", "main.cyr", "prices.cyr"]);
});
