import fs from "node:fs";
import { describe, expect, test } from "vitest";
import * as io from "../../../cli/dist/stdlib/io/index.js";
import { errorOf, project, unwrap } from "./support/program.ts";

const TEXT = "café\r\nnaïve\r\n";
const utf16 = (text) => Buffer.from(text, "utf16le");
const SAVED_AS = [
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8 with a mark", Buffer.from(`\ufeff${TEXT}`)],
  ["UTF-16", utf16(`\ufeff${TEXT}`)],
  ["big-endian UTF-16", utf16(`\ufeff${TEXT}`).swap16()],
  ["UTF-16 with no mark", utf16(TEXT)],
];

describe("files", () => {
  test.each(SAVED_AS)("one saved as %s is read, and added to", (_, bytes) => {
    const file = project({ "a.txt": bytes }, []).path("a.txt");
    expect(unwrap(io.readFile(file))).toBe(TEXT);
    unwrap(io.appendFile(file, "é\n"));
    expect(unwrap(io.readLines(file))).toEqual(["café", "naïve", "é"]);
  });

  test("a code page is not guessed, but can be named", () => {
    const file = project({ "a.txt": Buffer.from("ok\ncaf\xe9 \x80", "latin1") }, []).path("a.txt");
    expect(errorOf(io.readFile(file))).toMatchObject({
      kind: "encoding",
      message: expect.stringContaining("line 2"),
    });
    expect(unwrap(io.readFile(file, "windows-1252"))).toBe("ok\ncafé €");
    expect(errorOf(io.readFile(file, "klingon")).message).toContain("klingon is not supported");
  });

  test("an error has its kind, its path and its cause", () => {
    const box = project({ "dir/a.txt": "" }, []);
    const path = box.path("none.txt");
    const message = `cannot read ${path}: there is no such file or folder`;
    expect(io.readFile(path)).toEqual({ ok: false, error: { kind: "not-found", message, path } });
    expect(errorOf(io.copyFile(path, box.path("b"))).path).toBe(path);
    expect(errorOf(io.writeFile(box.path("dir"), "")).kind).toBe("is-directory");
    expect(errorOf(io.writeFile(box.path("dir/a.txt/b"), "")).kind).toBe("not-directory");
    expect(errorOf(io.removeDir(box.path("dir"))).kind).toBe("not-empty");
    expect(errorOf(io.readBytes("a\0b")).kind).toBe("invalid-path");
  });

  test("a write replaces the file in one step, through links, keeping its mode", () => {
    const box = project({ "real.txt": "old" }, []);
    fs.chmodSync(box.path("real.txt"), 0o660);
    fs.symlinkSync("real.txt", box.path("link.txt"));
    fs.symlinkSync("later.txt", box.path("dangling.txt"));
    const reader = fs.openSync(box.path("real.txt"), "r");
    unwrap(io.writeFile(box.path("link.txt"), "new"));
    unwrap(io.writeBytes(box.path("dangling.txt"), Uint8Array.of(65)));
    expect([fs.readFileSync(reader, "utf8"), box.read("real.txt"), box.read("later.txt")]).toEqual([
      "old",
      "new",
      "A",
    ]);
    fs.closeSync(reader);
    expect(fs.statSync(box.path("real.txt")).mode & 0o777).toBe(0o660);
  });

  test("a write that fails leaves the old file, and nothing else", () => {
    const box = project({ "a.txt": "old" }, []);
    expect(io.writeFile(box.path("a.txt"), 42).ok).toBe(false);
    expect([box.read("a.txt"), fs.readdirSync(box.dir)]).toEqual(["old", ["a.txt"]]);
  });

  test("are made, copied, moved, listed and removed", () => {
    const box = project({}, []);
    unwrap(io.writeFile(box.path("out/b.txt"), "é"));
    unwrap(io.makeDir(box.path("out/c/d")));
    unwrap(io.copyFile(box.path("out/b.txt"), box.path("copy.txt")));
    unwrap(io.rename(box.path("copy.txt"), box.path("out/a.txt")));
    unwrap(io.removeFile(box.path("out/b.txt")));
    expect(unwrap(io.listDir(box.path("out")))).toEqual(["a.txt", "c"]);
    expect(unwrap(io.fileInfo(box.path("out/a.txt")))).toMatchObject({ isFile: true, isDir: false, size: 2 });
    unwrap(io.removeDir(box.path("out"), true));
    expect([io.exists(box.path("out")), io.exists(box.dir)]).toEqual([false, true]);
  });
});

describe("the process", () => {
  const start = (body, options = {}) => {
    const box = project({ "main.mjs": `import * as io from "@stdlib/io";\n${body}` }, ["io"]);
    return box.start(process.execPath, ["main.mjs", ...(options.args ?? [])], options);
  };

  test("has arguments, an environment, two outputs and an exit code", async () => {
    const body = `io.write(io.args().join("|")); io.print(2n ** 60n);
      io.printError([io.env("WHO"), io.env("toString"), io.environment().WHO]); io.exit(3);`;
    expect(await start(body, { args: ["a b", "-c"], env: { WHO: "Zoë" } }).done).toMatchObject({
      code: 3,
      stdout: "a b|-c1152921504606846976\n",
      stderr: "[ 'Zoë', null, 'Zoë' ]\n",
    });
  });

  test.each(SAVED_AS)("reads standard input in %s", async (_, input) => {
    const body =
      "io.print(JSON.stringify([io.readLine(), io.readStdin(), io.readLine()].map((read) => read.value)))";
    expect(JSON.parse((await start(body, { input }).done).stdout)).toEqual(["café", "naïve\r\n", null]);
  });

  test("reads lines longer than one read, and a last one with no end", async () => {
    const body = "for (let line; (line = io.readLine().value) !== null; ) io.print(line.length)";
    expect((await start(body, { input: `${"é".repeat(200_000)}\n\nend` }).done).stdout).toBe(
      "200000\n0\n3\n",
    );
  });

  test("loses no output when it exits at once", async () => {
    expect((await start('io.print("a".repeat(5e6)); io.exit(0)').done).stdout.length).toBe(5_000_001);
  });

  test("ends quietly when nothing reads its output any more", async () => {
    const { child, waitFor, done } = start('for (;;) io.print("y")');
    await waitFor(/y/);
    child.stdout.destroy();
    expect(await done).toMatchObject({ code: 0, stderr: "" });
  });
});
