import { expect, test } from "vitest";
import { json, LANGUAGES, manifest, sharedRegistry } from "./support.ts";

const { project } = sharedRegistry();
const { add, half } = LANGUAGES.corvid;

const lines = ({ changes }) =>
  changes.map(({ impact, name, entry, reason }) => `${impact} ${name ?? entry}: ${reason}`);

/** The changes between two folders that differ in their files. */
async function between(entry, before, after) {
  const box = project();
  for (const [folder, files] of Object.entries({ before, after })) {
    const all = {
      "pkg.toml": manifest("lib", "1.0.0", entry),
      ...(typeof files === "string" ? { [entry]: files } : files),
    };
    box.write(Object.fromEntries(Object.entries(all).map(([name, text]) => [`${folder}/${name}`, text])));
  }
  return json(box, "diff before after");
}

test("each side may be a version, a tag, a named version, a folder or a tarball", async () => {
  const box = project({ "pkg.toml": manifest("sides", "1.0.0"), "src/main.cor": add });
  await box.ok("publish --tag stable");
  await box.ok("pack --out ..");
  box.write({ "src/main.cor": half });
  expect((await box.ok("diff")).stdout).toMatchInlineSnapshot(`
    "sides@1.0.0 → sides@1.0.0 (folder)

    Added
      half  compatible  is new

    Removed
      add  breaking  is no longer exported

    Least bump: major, to 2.0.0
    "
  `);

  box.write({ "pkg.toml": manifest("sides", "2.0.0") });
  await box.ok("publish");
  const outside = { cwd: ".." };
  const expected = { breaking: true, bump: "major", version: "2.0.0", enough: true };
  expect(await json(box, "diff stable latest")).toMatchObject(expected);
  expect(await json(box, "diff sides@1.0.0 2", outside)).toMatchObject(expected);
  expect(await json(box, "diff sides-1.0.0.tgz project", outside)).toMatchObject(expected);
  expect(await json(box, "diff")).toMatchObject({ changes: [], bump: "patch", version: "2.0.1" });

  expect((await box.pkg("diff 7.0.0")).stderr).toContain("no version of `sides` matches `7.0.0`");
  expect((await box.pkg("diff ./missing")).stderr).toContain("error[source-missing]");
  expect((await box.pkg("diff 1.0.0 2.0.0", outside)).code).toBe(2);
});

test("one argument that names a package is about that package, wherever it is typed", async () => {
  const box = project({
    "pkg.toml": '[workspace]\nmembers = ["libs/*"]\n',
    "libs/a/pkg.toml": manifest("named-a", "1.0.0"),
    "libs/a/src/main.cor": add,
    "../other/pkg.toml": manifest("named-other", "1.0.0"),
    "../other/src/main.cor": half,
  });
  expect(await box.pkg("publish")).toMatchObject({ code: 2, stderr: expect.stringContaining("--workspace") });
  await box.ok("publish --workspace");
  box.write({ "libs/a/src/main.cor": half });
  for (const argument of ["named-a", "named-a@1.0.0"]) {
    expect(await json(box, `diff ${argument}`)).toMatchObject({ new: { source: "folder" }, bump: "major" });
  }
  expect(await json(box, "diff named-a@1.0.0", { cwd: "../other" })).toMatchObject({
    new: { name: "named-a", source: "published" },
    changes: [],
  });
});

test("Corvid: effects, approvals and dimensions count, and where a type is declared does not", async () => {
  const money = "public type Money:\n    cents: Int\n";
  const rest = (cost, marker, body) => `
public effect paying:
    cost: $${cost}

public tool pay(amount: Money) -> Bool ${marker}uses paying

public agent rate() -> Int:
    ${body}
`;
  const diff = await between(
    "src/main.cor",
    { "src/main.cor": money + rest("0.10", "", "return 1"), "host.js": "export const pay = () => true;\n" },
    {
      "pkg.toml": manifest("lib", "1.0.0", "src/main.cor", '[dependencies]\n"@stdlib/http" = "1.0.0"\n'),
      "src/money.cor": money,
      "src/main.cor": `public import "./money" use { Money }\nimport "@stdlib/http" as http\n${rest("0.25", "dangerous ", 'http.get("http://localhost")\n    return 1')}`,
      "host.js": "export const pay = () => true;\n",
    },
  );
  expect(lines(diff)).toMatchInlineSnapshot(`
    [
      "compatible Pay: is new",
      "breaking pay: \`cost\` goes from 0.1 to 0.25",
      "breaking pay: now needs the approval \`Pay\`",
      "breaking paying: \`cost\` goes from 0.1 to 0.25",
      "breaking rate: gains the effect \`net\`",
    ]
  `);
});

test("Cyrus: widths, generics and interfaces count", async () => {
  const diff = await between(
    "src/main.cyr",
    `struct Inner { pub n: int32 }
     pub interface Shape { fn area(&const self) float64; }
     pub fn inner() Inner { return Inner { n: 1 }; }
     pub fn narrowed(n: int64) {}
     pub fn widened(n: int32) {}
     pub fn aliased(n: int32) {}
     pub fn first<T>(a: T, b: T) T { return a; }
     pub fn gone<T>(a: T) {}`,
    `struct Inner { pub n: int8 }
     type Count = int32;
     pub interface Shape { fn area(&const self) float64; fn sides(&const self) int32; }
     pub fn inner() Inner { return Inner { n: 1 }; }
     pub fn narrowed(n: int16) {}
     pub fn widened(n: int64) {}
     pub fn aliased(count: Count) {}
     pub fn first<Item>(x: Item, y: Item) Item { return x; }`,
  );
  expect(lines(diff)).toMatchInlineSnapshot(`
    [
      "breaking Inner: \`struct { n: int32 }\` became \`struct { n: int8 }\`",
      "breaking Shape: \`interface { area: fn(const Self*) float64 }\` became \`interface { area: fn(const Self*) float64, sides: fn(const Self*) int32 }\`",
      "breaking gone: is no longer exported",
      "breaking narrowed: parameter 1: \`int64\` became \`int16\`",
      "compatible widened: parameter 1: \`int32\` became \`int64\`",
    ]
  `);
  expect(diff.unjudged).toHaveLength(1);
});

test("Tya: names, arity, classes and what runs on import count, and the rest is not judged", async () => {
  const diff = await between(
    "src/main.tya",
    "class Cart\n  total = -> 1\n  clear = -> 2\n\nempty? = _list -> true\nscale = n -> n\n",
    'final class Cart\n  total = -> 1\n\nempty = _list -> true\nscale = n, by -> n * by\nprintln(env("HOME"))\n',
  );
  expect(lines(diff)).toMatchInlineSnapshot(`
    [
      "breaking .: on import: gains the effect \`env\`",
      "breaking Cart: gains the effect \`env\`",
      "breaking Cart: loses the method \`clear\`",
      "breaking Cart: method \`total\`: gains the effect \`env\`",
      "breaking empty: gains the effect \`env\`",
      "breaking empty: result: \`bool\` became \`dynamic\`",
      "breaking scale: gains the effect \`env\`",
      "breaking scale: takes 2 arguments instead of 1",
    ]
  `);
  expect(diff.unjudged).toEqual([{ entry: ".", reason: expect.stringContaining("Tya declares no types") }]);
});

test("a package may mix languages and change them, and its commands count", async () => {
  const toml = (entry, rest) =>
    manifest("lib", "1.0.0", entry, `exports = { "./text" = "src/text.ts" }\n${rest}`);
  const diff = await between(
    "",
    {
      "pkg.toml": toml("src/main.cor", 'bin = { tool = "src/text.ts" }\n'),
      "src/main.cor": half,
      "src/text.ts": 'export const pad = (side: "left" | "right"): string => side;\n',
    },
    {
      "pkg.toml": toml("src/main.cyr", ""),
      "src/main.cyr": LANGUAGES.cyrus.half,
      "src/text.ts": 'export const pad = (side: "left"): string => side;\n',
    },
  );
  expect(diff.changes).toMatchObject([
    { entry: "./text", name: "pad", impact: "breaking" },
    { entry: "bin", name: "tool", kind: "removed", impact: "breaking" },
  ]);
});
