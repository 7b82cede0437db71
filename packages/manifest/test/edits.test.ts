import { encodeText } from "@pkg/diagnostics";
import { expect, test } from "vitest";
import { editManifest } from "../src/index.ts";
import { failureOf, manifestOf } from "./support.ts";

const set = (name, spec, kind = "prod") => ({ type: "set-dependency", name, spec, kind });
const remove = (name) => ({ type: "remove-dependency", name });
const version = { type: "set-version", version: "2.0.0" };

test.each([
  [
    "keeps a comment and the spacing",
    "[dependencies]\na   = '1' # why\n",
    set("a", "2"),
    "[dependencies]\na   = '2' # why\n",
  ],
  [
    "sorts in, leaving comments with their lines",
    '[dependencies]\n# on b\nb = "1"\n\n[scripts]\n',
    set("@s/a", "workspace:*"),
    '[dependencies]\n"@s/a" = { workspace = true }\n# on b\nb = "1"\n\n[scripts]\n',
  ],
  [
    "appends to an unsorted table",
    '[dependencies]\n  z = "1"\n  a = "1"',
    set("b.c", "2"),
    '[dependencies]\n  z = "1"\n  a = "1"\n  "b.c" = "2"',
  ],
  [
    "moves between kinds",
    '[dependencies]\na = "1"\n',
    set("a", "1", "dev"),
    '[dependencies]\n\n[dev-dependencies]\na = "1"\n',
  ],
  [
    "follows dotted keys",
    'dependencies.a = "1"\n',
    set("b", "2"),
    'dependencies.a = "1"\ndependencies.b = "2"\n',
  ],
  [
    "follows an inline table",
    'dependencies = { a = "1" }\n',
    set("b", "2"),
    'dependencies = { a = "1", b = "2" }\n',
  ],
  [
    "removes a table of its own",
    "[dependencies.a]\nworkspace = true\n[scripts]\n",
    remove("a"),
    "[scripts]\n",
  ],
  [
    "keeps a peer optional",
    '[peer-dependencies]\na = { version = "1", optional = true }\n',
    set("a", "2", "peer"),
    '[peer-dependencies]\na = { version = "2", optional = true }\n',
  ],
  [
    "puts a version after the name",
    '[package]\nname = "a"\nprivate = true\n',
    version,
    '[package]\nname = "a"\nversion = "2.0.0"\nprivate = true\n',
  ],
  [
    "is not misled by a table's name in a string",
    '[scripts]\nx = """\n[dependencies]\na = "1"\n"""\n',
    remove("a"),
    '[scripts]\nx = """\n[dependencies]\na = "1"\n"""\n',
  ],
])("pkg.toml: %s", (_name, before, edit, after) => {
  expect(editManifest(manifestOf({ "pkg.toml": before }), [edit]).bytes.toString()).toBe(after);
});

test.each([
  ["fills an empty object", "{}\n", set("a", "1"), '{\n  "dependencies": {\n    "a": "1"\n  }\n}\n'],
  [
    "keeps tabs, and other values as they were laid out",
    '{\n\t"files": ["a", "b"],\n\t"n": 1.0\n}',
    set("a", "1", "dev"),
    '{\n\t"files": ["a", "b"],\n\t"n": 1.0,\n\t"devDependencies": {\n\t\t"a": "1"\n\t}\n}',
  ],
  ["stays on one line", '{"dependencies":{"b":"1"}}', set("a", "2"), '{"dependencies":{"a":"2","b":"1"}}'],
  [
    "removes a repeated key",
    '{"dependencies": {"a": "1", "b": "1", "a": "2"}}',
    remove("a"),
    '{"dependencies": {"b": "1"}}',
  ],
  [
    "removes a peer's details with it",
    '{"peerDependencies": {"a": "1"}, "peerDependenciesMeta": {"a": {"optional": true}}}',
    remove("a"),
    '{"peerDependencies": {}, "peerDependenciesMeta": {}}',
  ],
  ["replaces an empty list", '{"dependencies":[]}', set("a", "1"), '{"dependencies":{"a":"1"}}'],
])("package.json: %s", (_name, before, edit, after) => {
  expect(editManifest(manifestOf({ "package.json": before }), [edit]).bytes.toString()).toBe(after);
});

test.each(["utf-8", "utf-16le", "utf-16be"])("a file in %s keeps its mark and its CRLF", (name) => {
  const save = (text) => encodeText(text, { name, byteOrderMark: true });
  const manifest = manifestOf({ "pkg.toml": save("# café\r\n[dependencies]\r\n") });
  expect(editManifest(manifest, [set("a", "1")]).bytes).toEqual(
    save('# café\r\n[dependencies]\r\na = "1"\r\n'),
  );
});

test("what could not be read back is not written", () => {
  const manifest = manifestOf({ "pkg.toml": "" });
  expect(failureOf(() => editManifest(manifest, [set("../a", "1")]))).toContain("package-name");
  expect(failureOf(() => editManifest(manifest, [{ ...version, version: "2" }]))).toContain(
    "package-version",
  );
});
