import { expect, test } from "vitest";
import { decodeText, encodeText, renderDiagnostic } from "../src/index.ts";

const OPTIONS = { cwd: "/project", colour: false };

test("an error shows where, why and what next", () => {
  const source = { path: "/project/src/main.cor", text: "first\r\n\tlet café = 1\r\n" };
  const start = source.text.indexOf("café");
  const at = { source, start, end: start + 4 };
  const diagnostic = { code: "usage", message: "it is wrong", at, cause: "why", hint: "do this" };
  expect(renderDiagnostic(diagnostic, OPTIONS).split("\n")).toEqual([
    "error[usage]: it is wrong",
    " --> src/main.cor:2:6",
    "  |",
    "2 | \tlet café = 1",
    "  | \t    ^^^^",
    "cause: why",
    "hint: do this",
  ]);
});

test("text from a file or a server cannot steer the terminal", () => {
  expect(renderDiagnostic({ code: "usage", message: "a\x1b[2Jb" }, OPTIONS)).not.toContain("\x1b");
});

test.each([
  ["UTF-8", Buffer.from("é = 1\r\n")],
  ["UTF-8 with a mark", Buffer.from("\ufeffé = 1\r\n")],
  ["UTF-16", Buffer.from("\ufeffé = 1\r\n", "utf16le")],
  ["big-endian UTF-16", Buffer.from("\ufeffé = 1\r\n", "utf16le").swap16()],
])("%s is read, and saved again as it was", (_, bytes) => {
  const file = decodeText(bytes, "/project/pkg.toml");
  expect(file.text).toBe("é = 1\r\n");
  expect(Buffer.from(encodeText(file.text, file.encoding))).toEqual(bytes);
});

test("a legacy code page is refused, not guessed at", () => {
  expect(() => decodeText(Buffer.from("é = 1", "latin1"), "/project/pkg.toml")).toThrow(/UTF-8/);
});
