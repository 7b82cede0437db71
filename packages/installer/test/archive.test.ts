import path from "node:path";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { Header } from "tar/header";
import { describe, expect, test } from "vitest";
import { integrityOf, tarOf } from "../../../cli/test/support/tarball.ts";
import { settlePackage } from "../src/archive/facts.ts";
import { decodeHeader } from "../src/archive/header.ts";
import { inflate } from "../src/archive/inflate.ts";
import { verifyIntegrity } from "../src/archive/integrity.ts";
import { readPackageFiles } from "../src/archive/package-files.ts";

const file = (name, content = "") => ({ path: name, content });
const textsOf = (bytes) =>
  Object.fromEntries([...readPackageFiles(bytes, "x")].map(([name, { content }]) => [name, String(content)]));

function codeOf(action) {
  try {
    action();
    return "accepted";
  } catch (error) {
    if (!error.diagnostics) throw error;
    return error.diagnostics[0].code;
  }
}

describe("odd but published tarballs", () => {
  const long = `${"deep/".repeat(30)}é.js`;

  test.each([
    ["another root folder", [file("node v1/a.js", "1")], { "a.js": "1" }],
    [
      "a root of ./",
      [file("./package.json", "{}"), file("./lib/a.js")],
      { "package.json": "{}", "lib/a.js": "" },
    ],
    ["./ before the root", [file("./package/a.js")], { "a.js": "" }],
    ["duplicates", [file("package/a.js", "old"), file("package/./a.js", "new")], { "a.js": "new" }],
    [
      "backslashes and doubled slashes",
      [file("package\\a\\b.js"), file("package//c.js")],
      { "a/b.js": "", "c.js": "" },
    ],
    ["a detour that stays inside", [file("package/a/../b..js")], { "b..js": "" }],
    [
      "names that differ by case",
      [file("package/A.js", "1"), file("package/a.js", "2")],
      { "A.js": "1", "a.js": "2" },
    ],
    ["a folder listed as a file", [file("package/lib"), file("package/lib/a.js")], { "lib/a.js": "" }],
    ["a pax name", [file(`package/${long}`)], { [long]: "" }],
    [
      "a GNU name",
      [{ path: "././@LongLink", type: "longname", content: `package/${long}\0` }, file("cut")],
      { [long]: "" },
    ],
    [
      "a hard link",
      [file("package/a", "1"), { path: "package/b", type: "hardlink", target: "package/a" }],
      { a: "1", b: "1" },
    ],
    [
      "a symbolic link",
      [file("package/a"), { path: "package/b", type: "symlink", target: "/elsewhere" }],
      { a: "" },
    ],
  ])("%s", (_, entries, expected) => {
    expect(textsOf(tarOf(entries))).toEqual(expected);
  });

  test("no closing blocks", () => {
    expect(textsOf(tarOf([file("package/a.js", "1")]).subarray(0, 1024))).toEqual({ "a.js": "1" });
  });

  test("no compression, several gzip members, and padding after the last", async () => {
    const tar = tarOf([file("package/a.js", "1")]);
    const forms = [
      tar,
      Buffer.concat([gzipSync(tar.subarray(0, 600)), gzipSync(tar.subarray(600))]),
      Buffer.concat([gzipSync(tar), Buffer.alloc(100)]),
    ];
    for (const bytes of forms) expect((await inflate(bytes, "x")).equals(tar)).toBe(true);
  });
});

describe("refusals", () => {
  test.each([
    [[file("package/../../out.js")]],
    [[file("package/../out.js")]],
    [[file("../out.js")]],
    [[file("package/a/..\\..\\out.js")]],
    [[file("/out.js")]],
    [[file("C:\\out.js")]],
    [[{ path: "package/a", type: "hardlink", target: "../../out.js" }]],
    [[{ path: "package/a", type: "symlink", target: "../.." }, file("package/a/out.js")]],
  ])("an entry that leaves the folder: %j", (entries) => {
    expect(codeOf(() => textsOf(tarOf([file("package/index.js"), ...entries])))).toBe("tarball-unsafe");
  });

  test("what is cut short, empty or not an archive", async () => {
    const tar = tarOf([file("package/a.js", "x".repeat(2000))]);
    for (const bytes of [tar.subarray(0, 900), tarOf([]), Buffer.from("<p>".repeat(400))]) {
      expect(codeOf(() => textsOf(bytes))).toBe("tarball-invalid");
    }
    await expect(inflate(gzipSync(tar).subarray(0, 40), "x")).rejects.toThrow("cannot be read");
  });

  test("an archive that unpacks past the limit, whether it says so or not", async () => {
    const honest = gzipSync(Buffer.alloc(2 ** 21), { level: 0 });
    honest.writeUInt32LE(2 ** 30 + 1, honest.length - 4);
    const disguised = Buffer.concat(Array(1100).fill(gzipSync(Buffer.alloc(2 ** 20))));
    for (const bytes of [honest, disguised]) await expect(inflate(bytes, "x")).rejects.toThrow("too large");
  });

  test("hard links that multiply a file past the limit", () => {
    const links = Array.from({ length: 1100 }, (_, i) => ({
      path: `package/${i}`,
      type: "hardlink",
      target: "package/a",
    }));
    expect(codeOf(() => textsOf(tarOf([file("package/a", Buffer.alloc(2 ** 20)), ...links])))).toBe(
      "tarball-too-large",
    );
  });

  test("whatever the names, no accepted file lies outside the package", () => {
    const segment = fc.constantFrom("a", "b", ".", "..", "...", "", "package", "package.json");
    const name = fc.tuple(fc.array(segment, { minLength: 1, maxLength: 6 }), fc.constantFrom("/", "\\"));
    const property = fc.property(fc.array(name, { maxLength: 3 }), (names) => {
      const bytes = tarOf(names.map(([segments, separator]) => file(segments.join(separator))));
      if (codeOf(() => textsOf(bytes)) !== "accepted") return;
      for (const accepted of Object.keys(textsOf(bytes))) {
        expect(path.posix.resolve("/root/own", accepted)).toBe(`/root/own/${accepted}`);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });
});

test("a header is read as tar reads it, whichever byte is changed", () => {
  const fields = ({ type, path, mode, size }) => ({ type, path, mode, size });
  const property = fc.property(
    fc.nat(511),
    fc.constantFrom(0, 32, 47, 48, 53, 57, 97),
    fc.boolean(),
    (at, byte, mendsSum) => {
      const block = tarOf([file("package/é.js", "text")]).subarray(0, 512);
      block[at] = byte;
      const sum = () => block.fill(" ", 148, 156).reduce((total, value) => total + value);
      if (mendsSum) block.write(`${sum().toString(8)}\0`, 148);
      const [ours, theirs] = [decodeHeader(block, 0, undefined), new Header(block)];
      expect(ours && fields(ours)).toEqual(theirs.cksumValid ? fields(theirs) : undefined);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test("a tarball is checked against the strongest hash that is given", () => {
  const [bytes, other] = [Buffer.from("right"), Buffer.from("wrong")];
  const check = (integrity) => codeOf(() => verifyIntegrity(bytes, integrity, "x"));
  expect(check(integrityOf(bytes, "sha1"))).toBe("accepted");
  expect(check(`${integrityOf(other)} ${integrityOf(bytes)}`)).toBe("accepted");
  expect(check(`${integrityOf(bytes, "sha1")} ${integrityOf(other)}`)).toBe("integrity-mismatch");
  expect(check(integrityOf(bytes, "md5"))).toBe("integrity-mismatch");
  expect(check("sha512-")).toBe("integrity-mismatch");
});

describe("facts", () => {
  const factsOf = (manifest, ...names) => {
    const entries = [
      file("package/package.json", JSON.stringify(manifest)),
      ...names.map((name) => file(`package/${name}`, "#!/bin/sh\n")),
    ];
    return settlePackage(readPackageFiles(tarOf(entries), "x"), "x").facts;
  };

  test("commands are read in each of npm's forms, and kept inside their folders", () => {
    expect(factsOf({ name: "@a/tool", bin: "./cli" }).bins).toEqual([{ command: "tool", file: "cli" }]);
    expect(factsOf({ directories: { bin: "./bin/" } }, "bin/go", "bin/.hidden").bins).toEqual([
      { command: "go", file: "bin/go" },
    ]);
    expect(factsOf({ bin: { "../../up": "../../out", "..": "a", b: 1 } }).bins).toEqual([
      { command: "up", file: "out" },
    ]);
  });

  test("a binding.gyp implies a build unless the package has its own", () => {
    expect(factsOf({}, "binding.gyp").scripts).toEqual({ install: "node-gyp rebuild" });
    expect(factsOf({ scripts: { install: "make", test: "t" } }, "binding.gyp").scripts).toEqual({
      install: "make",
    });
    expect(factsOf({ gypfile: false }, "binding.gyp").scripts).toEqual({});
  });
});
