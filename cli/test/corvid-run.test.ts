import { expect, test } from "vitest";
import { sandbox } from "./support/sandbox.ts";

const MANIFEST = '[package]\nname = "app"\nversion = "0.1.0"\n';

test("arguments fill main's parameters by type, and a wrong one is a usage error", async () => {
  const box = sandbox({
    "order.cor": `type Size:
    | Small
    | Large

agent main(name: String, count: Int, size: Size, gift: Bool, prices: List<Float>):
    name + " " + [count].to_string() + size.to_string() + gift.to_string() + prices.to_string()
`,
  });
  const filled = await box.ok("run order.cor 7 9007199254740993 large true 1 2.5");
  expect(filled.stdout).toBe("7 [9007199254740993]Largetrue[1.0, 2.5]\n");
  const wrong = await box.pkg("run order.cor tea 2 huge true");
  expect(wrong.code).toBe(2);
  expect(wrong.stderr).toContain('the argument `size` must be Size: "huge" is not Small or Large');
  expect((await box.pkg("run order.cor tea")).stderr).toContain("missing the argument `count`");
});

test("Ok is printed, and Err goes to standard error with exit code 1", async () => {
  const box = sandbox({ "half.cor": "agent half(text: String):\n    text.parse_int()? / 2\n" });
  expect(await box.pkg("run half.cor 84")).toMatchObject({ code: 0, stdout: "42\n", stderr: "" });
  expect(await box.pkg("run half.cor x")).toMatchObject({
    code: 1,
    stdout: "",
    stderr: '"x" is not an integer\n',
  });
});

test("--entry chooses a function, but never a tool that needs approval", async () => {
  const box = sandbox({ "ops.cor": "tool wipe() -> Int dangerous\nfn twice(n: Int) -> Int: n * 2\n" });
  expect((await box.ok("run ops.cor --entry twice 4")).stdout).toBe("8\n");
  expect((await box.pkg("run ops.cor --entry wipe")).stderr).toContain("`wipe` needs approval");
  expect((await box.pkg("run ops.cor")).stderr).toContain("`--entry twice`");
});

test("a failure while running shows the .cor files and lines", async () => {
  const box = sandbox({
    "pkg.toml": MANIFEST,
    "host.ts": 'export async function stock(): Promise<number> {\n  throw new Error("no connection");\n}\n',
    "src/stats.cor": "public fn mean(xs: List<Int>) -> Int:\n    total = 0\n    return total / xs.length()\n",
    "src/main.cor": `import stats

tool stock() -> Int

agent main(remote: Bool) -> Int:
    if remote:
        return stock()
    return stats.mean([])
`,
  });
  const trapped = await box.pkg("run src/main.cor false");
  expect(trapped.code).toBe(1);
  expect(trapped.stderr).toMatch(/error\[division-by-zero\].*stats\.cor:3:18.*total \/ xs.*main\.cor:8/s);
  const failed = await box.pkg("run src/main.cor true");
  expect(failed.stderr).toMatch(
    /host's `stock` failed: no connection.*host\.ts:2.*main\.cor:3.*main\.cor:7/s,
  );
  box.remove("host.ts");
  expect((await box.pkg("run src/main.cor true")).stderr).toContain("export `stock` from host.js or host.ts");
});

test("pkg test runs the mocks, and shows both values and the line of a failure", async () => {
  const box = sandbox({
    "rates.cor": `tool rate() -> Float
mock rate() -> Float: 2.0

test is_mocked:
    assert rate() == 2.0

test is_wrong:
    assert rate() * 2 == 5.0
`,
  });
  const { code, stdout, stderr } = await box.pkg("test rates.cor");
  expect(code).toBe(1);
  expect(stdout + stderr).toMatch(/left: +4\.0\s+right: +5\.0/);
  expect(stdout + stderr).toContain("rates.cor:8");
  expect(stdout + stderr).toContain("1 passed, 1 failed");
});

test("main mixes the errors of the standard library, and print shows Corvid's own notation", async () => {
  const box = sandbox({
    "pkg.toml": MANIFEST,
    "count.json": "3",
    "main.cor": `import "@stdlib/io" use { print, read_file, write_file }
import "@stdlib/json" use { decode }

agent main(path: String):
    count: Int = decode(read_file(path)?)?
    print({"count": [Some(count * 1.0)]})
    write_file("out.txt", count.to_string())
`,
  });
  await box.ok("add @stdlib/io @stdlib/json");
  expect((await box.ok("run main.cor count.json")).stdout).toBe('{"count": [Some(3.0)]}\n');
  expect(box.read("out.txt")).toBe("3");
  expect(await box.pkg("run main.cor absent.json")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("cannot read absent.json"),
  });
});
