import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { sandbox } from "./support/sandbox.ts";

const MANIFEST = '[package]\nname = "app"\nversion = "1.0.0"\nentry = "src/main.ts"\n';

describe("a lone file", () => {
  test("runs with no manifest, and leaves nothing beside it", async () => {
    const box = sandbox({
      "hello.ts": "const who: string = process.argv.slice(2).join('|');\nconsole.log(who);\n",
    });
    const result = await box.ok(["run", "hello.ts", "two words", "--json", "-x"]);
    expect(result).toMatchObject({ stdout: "two words|--json|-x\n", stderr: "" });
    expect(fs.readdirSync(box.dir)).toEqual(["hello.ts"]);
  });

  test("keeps its exit code and its standard input", async () => {
    const source =
      'import fs from "node:fs";\nconsole.log(fs.readFileSync(0, "utf8"));\nprocess.exitCode = 7;\n';
    const box = sandbox({ "main.ts": source });
    expect(await box.pkg("run main.ts", { input: "typed" })).toMatchObject({ code: 7, stdout: "typed\n" });
  });

  test("finds the data files beside its source, and knows that it is the main module", async () => {
    const box = sandbox({
      "note.txt": "found",
      "main.ts": [
        'import fs from "node:fs";',
        "const isMain: boolean = import.meta.filename === process.argv[1];",
        'console.log(fs.readFileSync(new URL("./note.txt", import.meta.url), "utf8"), isMain);',
      ].join("\n"),
      "old.cjs":
        '"use strict";\nconsole.log(require.main === module, require("node:path").basename(__dirname));',
    });
    expect((await box.ok("run main.ts")).stdout).toBe("found true\n");
    expect((await box.ok("run old.cjs")).stdout).toBe("true project\n");
  });

  test("of JavaScript may be saved as UTF-16, which Node itself cannot read", async () => {
    const box = sandbox({ "main.js": Buffer.from('\ufeffconsole.log("héllo");\r\n', "utf16le") });
    expect((await box.ok("run main.js")).stdout).toBe("héllo\n");
  });

  test("that is missing gets the nearest name", async () => {
    const box = sandbox({ "hello.ts": "" });
    const result = await box.pkg("run helo.ts");
    expect(result.code).toBe(1);
    expect(result.stderr).toContain("did you mean `hello.ts`?");
  });

  test("may have characters in its name that mean something in a URL", async () => {
    const box = sandbox({
      "main.cor": 'import "./100% #1" use { n }\n\nagent main() -> Int:\n    return n()\n',
      "100% #1.cor": "public fn n() -> Int:\n    return 1\n",
    });
    expect((await box.ok("run main.cor")).stdout).toBe("1\n");
  });
});

describe("a second run", () => {
  const files = {
    "pkg.toml": MANIFEST,
    "src/main.ts": 'import { answer } from "./answer";\nconsole.log(answer());\n',
    "src/answer.cor": "public fn answer() -> Int:\n    return 41\n",
  };

  test("compiles nothing", async () => {
    const box = sandbox(files);
    expect((await box.ok("run --verbose")).stderr).toContain("compiled src/answer.cor");
    expect(await box.ok("run --verbose")).toMatchObject({ stdout: "41\n", stderr: "" });
  });

  test("sees an edit that keeps the file's size and time", async () => {
    const box = sandbox(files);
    await box.ok("run");
    const { atime, mtime } = fs.statSync(box.path("src/answer.cor"));
    box.write({ "src/answer.cor": files["src/answer.cor"].replace("41", "42") });
    fs.utimesSync(box.path("src/answer.cor"), atime, mtime);
    expect((await box.ok("run")).stdout).toBe("42\n");
  });

  test("sees a new file that changes what an import means", async () => {
    const box = sandbox(files);
    await box.ok("run");
    box.write({ "src/answer.ts": "export const answer = (): number => 7;\n" });
    expect((await box.ok("run")).stdout).toBe("7\n");
  });

  test("sees a new entry in the manifest", async () => {
    const box = sandbox({ ...files, "src/other.ts": 'console.log("other");\n' });
    await box.ok("run");
    box.write({ "pkg.toml": MANIFEST.replace("main.ts", "other.ts") });
    expect((await box.ok("run")).stdout).toBe("other\n");
  });

  test("never starts the old program after an edit that does not compile", async () => {
    const box = sandbox(files);
    await box.ok("run");
    box.write({ "src/answer.cor": 'public fn answer() -> Int:\n    return "x"\n' });
    for (let i = 0; i < 2; i++) expect(await box.pkg("run")).toMatchObject({ code: 1, stdout: "" });
  });
});

test("a body edit compiles one module, and a new signature its importer too", async () => {
  const leaf = (type) => `public fn size() -> ${type}:\n    return 1${type === "Float" ? ".5" : ""}\n`;
  const box = sandbox({
    "main.cor": "import middle\n\nagent main() -> String:\n    return middle.text()\n",
    "middle.cor": "import leaf\n\npublic fn text() -> String:\n    return leaf.size().to_string()\n",
    "leaf.cor": leaf("Int"),
  });
  const run = "run --verbose --build-dir out main.cor";
  await box.ok(run);
  box.write({ "leaf.cor": leaf("Int").replace("1", "2") });
  expect(await box.ok(run)).toMatchObject({ stdout: "2\n", stderr: "compiled leaf.cor\n" });
  box.write({ "leaf.cor": leaf("Float") });
  expect(await box.ok(run)).toMatchObject({
    stdout: "1.5\n",
    stderr: "compiled leaf.cor\ncompiled middle.cor\n",
  });
  expect(box.exists("out")).toBe(true);
});

test("--sources adds folders to look for modules in", async () => {
  const box = sandbox({
    "app/main.cor": "import far\n\nagent main() -> Int:\n    return far.distance()\n",
    "libs/far.cor": "public fn distance() -> Int:\n    return 9\n",
  });
  expect((await box.pkg("run app/main.cor")).stderr).toContain("error[module-not-found]");
  expect((await box.ok("run app/main.cor --sources libs")).stdout).toBe("9\n");
});

test("--entry calls an export and prints its result", async () => {
  const box = sandbox({ "lib.ts": "export const greet = async (name: string) => `hello ${name}`;\n" });
  expect((await box.ok("run lib.ts --entry greet Ada")).stdout).toBe("hello Ada\n");
  expect((await box.pkg("run lib.ts --entry gret")).stderr).toContain("did you mean `greet`?");
});

test("a failure in Corvid shows its source and its callers, with no JavaScript stack", async () => {
  const box = sandbox({
    "main.cor": "import math\n\nagent main() -> Int:\n    return math.share(1, 0) + 1\n",
    "math.cor": "public fn share(a: Int, b: Int) -> Int:\n    return a / b\n",
  });
  const result = await box.pkg("run main.cor");
  expect(result.code).toBe(1);
  expect(result.stderr).toMatch(/--> math\.cor:2:\d+/);
  expect(result.stderr).toMatch(/called from main\.cor:4:\d+/);
  expect(result.stderr).not.toMatch(/\.js|node:internal/);
});

describe("a failure in Corvid under a TypeScript entry", () => {
  const run = (body) =>
    sandbox({
      "ratio.cor": "public fn ratio(a: Int, b: Int) -> Int:\n    return a / b\n",
      "main.ts": `import { ratio } from "./ratio.cor";\n${body}\n`,
    }).pkg("run main.ts");

  test.each([
    "ratio(1, 0);",
    "setInterval(() => ratio(1, 0));",
    "Promise.resolve().then(() => ratio(1, 0));",
  ])("is a diagnostic: %s", async (body) => {
    const { code, stderr } = await run(body);
    expect(code).toBe(1);
    expect(stderr).toMatch(/^error\[division-by-zero\].*ratio\.cor:2:.*called from main\.ts:2:/s);
    expect(stderr).not.toContain("    at ");
  });

  test("is left to the program's own handler", async () => {
    const result = await run('process.on("uncaughtException", () => console.log("mine"));\nratio(1, 0);');
    expect(result).toMatchObject({ code: 0, stdout: "mine\n", stderr: "" });
  });
});

test("a failure in TypeScript has a stack with the source's lines", async () => {
  const box = sandbox({ "main.ts": 'type Unused = 1;\ninterface Gone {}\n\nthrow new Error("boom");\n' });
  const result = await box.pkg("run main.ts");
  expect(result.code).toBe(1);
  expect(result.stderr).toContain(`${box.path("main.ts")}:4`);
});
