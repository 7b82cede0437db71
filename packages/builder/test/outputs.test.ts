import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { afterAll, expect, test } from "vitest";
import { Globs } from "../src/keys/globs.ts";
import { outputFile, readArtifact, writeArtifact } from "../src/outputs/artifact.ts";
import { TaskOutputs } from "../src/outputs/disk.ts";
import { quoteForCmd } from "../src/run/shell.ts";

const dir = fs.mkdtempSync(path.join(os.tmpdir(), "pkg outputs-"));
afterAll(() => fs.rmSync(dir, { recursive: true }));

const file = (name, kind = "file") => outputFile(name, kind, Buffer.from("content"));

test("an artifact reads back whole, or not at all", () => {
  const target = path.join(dir, "artifact");
  const artifact = {
    key: "k",
    outcome: { log: [["stdout", "é\n"]] },
    files: [file("a"), file("b/c", "executable")],
  };
  writeArtifact(target, artifact);
  expect(readArtifact(target)).toEqual(artifact);
  const text = fs.readFileSync(target, "utf8");
  const newer = text.replace('"formatVersion":1', '"formatVersion":2');
  for (const damaged of [
    "",
    "null\n",
    text.slice(0, -1),
    `${text.slice(0, -1)}X`,
    text.replace("b/c", "b/../../c"),
    newer,
  ]) {
    fs.writeFileSync(target, damaged);
    expect(readArtifact(target)).toBeUndefined();
  }
});

test("a result may hold only what its task declares, and nothing behind one of its links", () => {
  const task = {
    action: { kind: "script" },
    outputs: ["out/**", "../../*.txt"],
    manifest: { dir: path.join(dir, "a") },
  };
  const accepts = (...files) => new TaskOutputs(task, undefined).accepts(files, dir);
  expect(accepts(file("out/x"), file("out/y", "link"))).toBe(true);
  expect(accepts(file("src/x"))).toBe(false);
  expect(accepts(file("../../x.txt"))).toBe(false);
  expect(accepts(file("out/y", "link"), file("out/y/deep/x"))).toBe(false);
});

test.each([
  [["src"], "src/.hidden src/a.ts src/deep/b.ts src/deep/c.md"],
  [["./src/*.ts"], "src/a.ts"],
  [["**/*.{ts,md}", "!src/deep"], "src/a.ts top.md"],
  [["s*/", "!**/*.ts"], "src/.hidden src/deep/c.md"],
  [["app/[id]/page.js", "../beside.txt"], "../beside.txt app/[id]/page.js"],
  [["absent/**"], ""],
])("the globs %j list %s", (globs, expected) => {
  const root = path.join(dir, "globs");
  const names = ["src/a.ts", "src/.hidden", "src/deep/b.ts", "src/deep/c.md", "top.md", "app/[id]/page.js"];
  for (const name of [...names, "node_modules/x/d.ts", "../beside.txt"]) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), "");
  }
  expect(new Globs(globs).list(root, "inputs").sort().join(" ")).toBe(expected);
});

test("an argument for cmd.exe has no syntax left in it", () => {
  expect(quoteForCmd('a "b" & %c%\\')).toBe('^"a^ \\^"b\\^"^ ^&^ ^%c^%\\\\^"');
});
