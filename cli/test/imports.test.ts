import { describe, expect, test } from "vitest";
import { sandbox } from "./support/sandbox.ts";

const manifest = (name, entry, rest = "") =>
  `[package]\nname = "${name}"\nversion = "1.0.0"\nentry = "${entry}"\n${rest}`;

async function errorsOf(box, args = "check", options = {}) {
  const result = await box.pkg(`${args} --json`, options);
  expect(result.code).toBe(1);
  return JSON.parse(result.stdout).diagnostics;
}

describe("an import that leads nowhere", () => {
  test.each([
    ["src/main.ts", 'import pad from "left-pad";\npad();\n'],
    ["src/main.cor", 'import "left-pad" as pad\n'],
  ])("in %s names the `pkg add` to type, even if the package is in node_modules", async (file, source) => {
    const box = sandbox({
      "pkg.toml": manifest("app", file),
      [file]: source,
      "../node_modules/left-pad/package.json": { name: "left-pad", version: "1.0.0" },
    });
    expect(await errorsOf(box)).toMatchObject([
      { code: "undeclared-dependency", file, line: 1, hint: expect.stringContaining("pkg add left-pad") },
    ]);
  });

  test("suggests a module with a name like it", async () => {
    const box = sandbox({ "main.cor": "import catalgo\n", "catalog.cor": "" });
    expect(await errorsOf(box, "check main.cor")).toMatchObject([
      { code: "module-not-found", hint: "did you mean `catalog`?" },
    ]);
  });

  test("may not leave its package", async () => {
    const box = sandbox({
      "pkg.toml": manifest("app", "src/main.ts"),
      "src/main.ts": 'import "../../outside.ts";\n',
      "../outside.ts": "",
    });
    expect(await errorsOf(box)).toMatchObject([{ code: "import-outside-package", line: 1 }]);
  });
});

describe("TypeScript and Corvid in one package", () => {
  const files = {
    "pkg.toml": manifest("app", "src/main.ts"),
    "src/main.ts":
      'import { total } from "./cart.cor";\nconsole.log(total([{ cents: 100 }, { cents: 50 }]));\n',
    "src/cart.cor": [
      'import "./tax" use { with_tax }',
      "public type Line:\n    cents: Int",
      "public fn total(lines: List<Line>) -> Int:",
      "    sum = 0\n    for line in lines:\n        sum += with_tax(line.cents)\n    return sum\n",
    ].join("\n"),
    "src/tax.ts": "export function withTax(cents: number): number {\n  return cents * 2;\n}\n",
  };

  test("import each other in turn", async () => {
    expect((await sandbox(files).ok("run")).stdout).toBe("300\n");
  });

  test("are checked against each other's types", async () => {
    const box = sandbox({
      ...files,
      "src/main.ts": 'import { total } from "./cart.cor";\ntotal([{ cents: "1" }]);\n',
    });
    expect(await errorsOf(box)).toMatchObject([{ file: "src/main.ts", line: 2 }]);
    box.write({ ...files, "src/tax.ts": "export const withTax = (text: string): number => text.length;\n" });
    expect(await errorsOf(box)).toMatchObject([{ file: "src/cart.cor", line: 7 }]);
  });

  test("may not form a cycle", async () => {
    const box = sandbox({ ...files, "src/tax.ts": `import "./main.ts";\n${files["src/tax.ts"]}` });
    expect(await errorsOf(box)).toMatchObject([
      {
        code: "import-cycle",
        message: expect.stringContaining("src/cart.cor -> src/tax.ts -> src/main.ts -> src/cart.cor"),
      },
    ]);
  });

  test("may not compile to the same file", async () => {
    const box = sandbox({ ...files, "src/tax.cor": "public fn with_tax(n: Int) -> Int:\n    return n\n" });
    expect(await errorsOf(box)).toMatchObject([{ code: "output-collision" }]);
  });
});

describe("another package", () => {
  const library = [
    'public tool wipe(disk: String) -> String dangerous:\n    "wiped " + disk',
    'public(package) fn secret() -> String:\n    return "secret"',
    'public agent tidy() -> String:\n    approve Wipe("tmp")\n    return wipe("tmp")\n',
  ].join("\n\n");
  const workspace = (file, source) =>
    sandbox({
      "pkg.toml": '[workspace]\nmembers = ["lib", "app"]\n',
      "lib/pkg.toml": manifest("lib", "src/lib.cor"),
      "lib/src/lib.cor": library,
      "app/pkg.toml": manifest("app", file, "[dependencies]\nlib = { workspace = true }\n"),
      [`app/${file}`]: source,
    });

  test("cannot import a tool that needs approval into TypeScript", async () => {
    const box = workspace("src/main.ts", 'import { wipe } from "lib";\nwipe("c");\n');
    expect(await errorsOf(box)).toMatchObject([{ code: "needs-approval", file: "app/src/main.ts", line: 1 }]);
  });

  test("cannot import what is public to the package alone", async () => {
    const box = workspace("src/main.ts", 'import { secret } from "lib";\nsecret();\n');
    expect(await errorsOf(box)).toMatchObject([{ line: 1, message: expect.stringContaining("secret") }]);
  });

  test("finds neither by its name at run time, and calls the agent that approves", async () => {
    const source =
      'import * as lib from "lib";\nconsole.log("wipe" in lib, "secret" in lib, await lib.tidy());\n';
    const box = workspace("src/main.js", source);
    expect((await box.ok("run", { cwd: "app" })).stdout).toBe("false false wiped tmp\n");
  });

  test("calls the tool from Corvid once it is approved", async () => {
    const source =
      'import "lib" as lib\n\nagent main():\n    approve lib.Wipe("c")\n    return lib.wipe("c")\n';
    expect((await workspace("src/main.cor", source).ok("run", { cwd: "app" })).stdout).toBe("wiped c\n");
  });

  test("is told what is exported when it names another subpath", async () => {
    const box = workspace("src/main.ts", 'import "lib/src/lib.cor";\n');
    expect(await errorsOf(box)).toMatchObject([{ code: "entry-not-exported", cause: "it exports `lib`" }]);
  });
});
