import { expect, test } from "vitest";
import { mockRegistry } from "./support/mock-registry.ts";
import { sandbox } from "./support/sandbox.ts";

const ECHO =
  "#!/usr/bin/env node\nconsole.log(JSON.stringify(process.argv.slice(2)));\nprocess.exitCode = 3;\n";

test("a dependency's command gets its arguments as they are, and its exit code is passed on", async () => {
  const registry = await mockRegistry();
  registry.add(
    { name: "echoes", version: "1.0.0", bin: { echoes: "cli.js" } },
    { files: { "cli.js": ECHO } },
  );
  const box = sandbox({ "package.json": { dependencies: { echoes: "1" } } });
  await box.ok(`install --registry ${registry.url}`);
  const args = ["--json", "a b", "$HOME;", "--filter", "x"];
  expect(await box.pkg(["exec", "echoes", ...args])).toMatchObject({
    code: 3,
    stdout: `${JSON.stringify(args)}\n`,
  });
  expect((await box.pkg("exec echo-es")).stderr).toContain("error[command-not-found]");
});

test("a member's command is built first, in any language", async () => {
  const box = sandbox({
    "pkg.toml": '[workspace]\nmembers = ["tool"]\n\n[dev-dependencies]\ntool = { workspace = true }\n',
    "tool/pkg.toml":
      '[package]\nname = "tool"\nversion = "1.0.0"\nentry = "src/main.cor"\nbin = { double = "src/main.cor" }\n',
    "tool/src/main.cor": "agent main(n: Int) -> Int:\n    return n * 2\n",
  });
  expect((await box.ok("exec double 21")).stdout).toBe("42\n");
  expect((await box.ok("exec double 4", { cwd: "tool" })).stdout).toBe("8\n");
});

test("--filter runs a command in each selected package", async () => {
  const box = sandbox({
    "package.json": { workspaces: ["*"] },
    "a/package.json": { name: "a" },
    "b/package.json": { name: "b" },
    "c/package.json": { name: "c" },
  });
  const result = await box.ok(["exec", "--filter", "!b", "node", "-p", "path.basename(process.cwd())"]);
  expect(result.stdout).toBe("a\nc\n");
});

test("`pkg run --watch` starts a lone file again when what it imports changes", async () => {
  const box = sandbox({
    "main.ts": 'import { word } from "./word";\nconsole.log(word);\nsetInterval(() => {}, 1000);\n',
    "word.ts": 'export const word: string = "first";\n',
  });
  const running = box.startPkg("run main.ts --watch");
  await running.waitFor(/first/);
  box.write({ "word.ts": 'export const word: string = "second";\n' });
  await running.waitFor(/second/);
  running.child.kill("SIGINT");
  expect(await running.done).toMatchObject({ code: 130, stdout: "first\nsecond\n" });
});
