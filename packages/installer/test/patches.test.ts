import { expect, test } from "vitest";
import { applyChanges } from "../src/patches/apply.ts";
import { parseChanges } from "../src/patches/parse.ts";

/** Contents are Latin-1, so that a test can spell any byte. */
function patch(files, text) {
  const source = { path: "a.patch", text };
  const before = new Map(
    Object.entries(files).map(([name, bytes]) => [
      name,
      { content: Buffer.from(bytes, "latin1"), executable: false },
    ]),
  );
  const after = applyChanges(before, parseChanges(source), { source, label: "a@1.0.0" });
  return Object.fromEntries([...after].map(([name, { content }]) => [name, content.toString("latin1")]));
}

const edit = (hunk) => `--- a/f\n+++ b/f\n${hunk}`;
const create = (name) => `--- /dev/null\n+++ ${name}\n@@ -0,0 +1 @@\n+new\n`;
const rename = (from, to) => `diff --git a/${from} b/${to}\nrename from ${from}\nrename to ${to}\n`;
const NO_NEWLINE = "\\ No newline at end of file\n";

test.each([
  ["lines that have moved", { f: "0\na\nb\n" }, edit("@@ -1,2 +1,2 @@\n a\n-b\n+c\n"), { f: "0\na\nc\n" }],
  ["a position far past the end", { f: "a\n" }, edit("@@ -900000000000 +1 @@\n-a\n+b\n"), { f: "b\n" }],
  ["a file with CRLF", { f: "a\r\nb\r\n" }, edit("@@ -1,2 +1,2 @@\n a\n-b\n+c\n"), { f: "a\r\nc\r\n" }],
  ["mixed line ends", { f: "a\r\nb\n" }, edit("@@ -1,2 +1,2 @@\n a\n-b\n+c\n"), { f: "a\r\nc\n" }],
  ["bytes that are not UTF-8", { f: "\xe9\na\n" }, edit("@@ -2 +2 @@\n-a\n+é\n"), { f: "\xe9\n\xc3\xa9\n" }],
  ["no last line end", { f: "a" }, edit(`@@ -1 +1 @@\n-a\n${NO_NEWLINE}+b\n${NO_NEWLINE}`), { f: "b" }],
  ["an empty new file", {}, "diff --git a/f b/f\nnew file mode 100644\n", { f: "" }],
  ["a quoted name", {}, create('"b/caf\\303\\251"'), { café: "new\n" }],
  ["two files that swap names", { f: "1", g: "2" }, rename("f", "g") + rename("g", "f"), { f: "2", g: "1" }],
  ["a copy", { f: "1" }, "diff --git a/f b/g\ncopy from f\ncopy to g\n", { f: "1", g: "1" }],
  [
    "diff -N's missing file",
    { f: "a\n" },
    "--- a/f\n+++ b/f\t1970-01-01 01:00:00.000000000 +0100\n@@ -1 +0,0 @@\n-a\n",
    {},
  ],
])("a patch copes with %s", (_, before, text, after) => {
  expect(patch(before, text)).toEqual(after);
});

test.each([
  ...["b/../x", "b/lib/../../x", "/tmp/x", "../x", "b//x", "b/..\\x", "b/C:x", "x"].map((name) => [
    create(name),
    "patch-invalid",
  ]),
  [rename("f", "../g"), "patch-invalid"],
  [rename("../f", "g"), "patch-invalid"],
  [`diff --git a/g b/g\nnew file mode 120000\n${create("b/g")}`, "patch-invalid"],
  ["diff --git a/g b/g\nnew file mode 100644\nGIT binary patch\nliteral 1\n", "patch-invalid"],
  ["diff --git a/f b/f\nBinary files a/f and b/f differ\n", "patch-invalid"],
  ["", "patch-invalid"],
  ["not a patch\n", "patch-invalid"],
  [edit("@@ nowhere @@\n-a\n+b\n"), "patch-invalid"],
  [edit("@@ -1,5 +1,5 @@\n-a\n+b\n"), "patch-invalid"],
  [edit("@@ -1 +1 @@\n-other\n+b\n"), "patch-failed"],
  [create("b/f"), "patch-failed"],
  [create("b/f/inside"), "patch-failed"],
  [rename("absent", "g"), "patch-failed"],
])("%j is refused", (text, code) => {
  expect(() => patch({ f: "a\n" }, text)).toThrow(
    expect.objectContaining({ diagnostics: [expect.objectContaining({ code })] }),
  );
});
