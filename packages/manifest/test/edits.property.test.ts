import fc from "fast-check";
import { parse } from "smol-toml";
import { expect, test } from "vitest";
import { editManifest } from "../src/index.ts";
import { interpret } from "../src/interpret.ts";
import { parseJson } from "../src/syntax/json.ts";
import { parseToml } from "../src/syntax/toml.ts";
import { specsOf } from "./support.ts";

const RUNS = { seed: 7, numRuns: 400 };

const name = fc.constantFrom("a", "b-c", "d.e", "@s/f", "G", "7", "version", "constructor");
const spec = fc.oneof(
  fc.constantFrom("1.0.0", ">=1 <2", "workspace:*", "github:a/b#v1", 'file:it\'s "é"\\, }'),
  fc.string({ unit: "binary", minLength: 1 }).map((text) => `file:${text}.tgz`),
);
const table = fc.uniqueArray(fc.tuple(name, fc.constantFrom("1", "^2 || 3")), { selector: ([key]) => key });
const newline = fc.constantFrom("\n", "\r\n");
const edit = fc.oneof(
  fc.record({
    type: fc.constant("set-dependency"),
    name,
    spec,
    kind: fc.constantFrom("prod", "dev", "peer", "optional"),
  }),
  fc.record({ type: fc.constant("remove-dependency"), name }),
  fc.constant({ type: "set-version", version: "3.0.0-rc.1" }),
);

const pairs = (items, print) => items.map(([key, value]) => print(`"${key}"`, `"${value}"`));
const TOML_LAYOUTS = [
  (items) => [
    "[dependencies] # kept",
    ...pairs(items, (key, value) => `# kept\n  ${key}=${value} # its own`),
  ],
  (items) => pairs(items, (key, value) => `dependencies . ${key} = ${value}`),
  (items) => [`dependencies = { ${pairs(items, (key, value) => `${key} = ${value}`).join(", ")} } # kept`],
  (items) => ["dependencies = {", ...pairs(items, (key, value) => `  ${key} = ${value}, # its own, }`), "}"],
  (items) => pairs(items, (key, value) => `[dependencies.${key}]\n# kept\nversion = ${value}`),
  (items) => ["[dependencies]", ...pairs(items, (key, value) => `${key}.version = ${value}`)],
];
const TOML_REST = `[scripts] # kept
x = '''
[dependencies] '' "'''''
y = """a \\""" \\
  ""b""""
[package]
author = { since = 1979-05-27 07:32:00Z, marks = [[1.5e3, -inf], { a.b = '#' }] }`;

const tomlFile = fc
  .tuple(table, fc.constantFrom(...TOML_LAYOUTS), newline, fc.boolean())
  .map(([items, layout, end, finalNewline]) => {
    const text = [...layout(items), TOML_REST, ...(finalNewline ? [""] : [])].join("\n");
    return { format: "toml", text: text.replaceAll("\n", end) };
  });
const jsonFile = fc
  .tuple(table, fc.constantFrom("", "  ", "    ", "\t"), newline)
  .map(([items, indent, end]) => {
    const value = { name: "x", scripts: { x: '"dependencies": {' }, dependencies: Object.fromEntries(items) };
    return { format: "json", text: JSON.stringify(value, null, indent).replaceAll("\n", end) };
  });
const file = fc.oneof(tomlFile, jsonFile);

function read({ format, text }) {
  const source = { path: "manifest", text, encoding: { name: "utf-8", byteOrderMark: false } };
  const main = (format === "toml" ? parseToml : parseJson)(source);
  return interpret({ dir: ".", main, [format]: main, conventionalEntry: () => undefined });
}

function applyToModel(specs, { type, name, kind, spec }) {
  if (type === "set-version") return specs;
  const stays = ([key]) => {
    const [otherKind, otherName] = key.split(" ");
    return otherName !== name || (kind !== undefined && (kind === "peer") !== (otherKind === "peer"));
  };
  return {
    ...Object.fromEntries(Object.entries(specs).filter(stays)),
    ...(kind && { [`${kind} ${name}`]: spec }),
  };
}

test("any edits, in any layout, read back as asked and change nothing else", () => {
  const property = fc.property(file, fc.array(edit, { maxLength: 6 }), ({ format, text }, edits) => {
    const before = read({ format, text });
    const result = editManifest(before, edits);
    const saved = result.bytes.toString();
    const after = read({ format, text: saved });
    expect(specsOf(after)).toEqual(edits.reduce(applyToModel, specsOf(before)));
    expect(specsOf(result.manifest)).toEqual(specsOf(after));
    expect([after.version, after.scripts, after.metadata]).toEqual([
      result.manifest.version,
      before.scripts,
      before.metadata,
    ]);
    expect(saved.split("# kept").length).toBe(text.split("# kept").length);
    expect(saved).not.toMatch(text.includes("\r") ? /[^\r]\n/ : /\r/);
  });
  fc.assert(property, RUNS);
});

test("adding to a table and removing again gives back the same bytes", () => {
  const withSiblings = file.filter(
    (sample) => read(sample).dependencies.length > 0 && !sample.text.includes("[dependencies."),
  );
  const property = fc.property(
    withSiblings,
    fc.constantFrom("0", "c", "@z/z", "zz"),
    spec,
    (sample, name, spec) => {
      const edits = [
        { type: "set-dependency", kind: "prod", name, spec },
        { type: "remove-dependency", name },
      ];
      expect(editManifest(read(sample), edits).bytes.toString()).toBe(sample.text);
    },
  );
  fc.assert(property, RUNS);
});

test("every position found in TOML holds the value that the parser read there", () => {
  const property = fc.property(tomlFile, ({ text }) => {
    const document = parseToml({ path: "manifest", text });
    const values = document.outline().filter(({ form }) => form !== "header");
    expect(values.length).toBeGreaterThanOrEqual(10);
    for (const { path, value } of values) {
      const expected = path.reduce((inner, step) => inner[step], document.value);
      expect(parse(`value = ${text.slice(value.start, value.end)}`).value).toEqual(expected);
    }
  });
  fc.assert(property, { ...RUNS, numRuns: 100 });
});

test("a damaged file is read or explained, and never crashes the reader", () => {
  const damage = fc.tuple(
    fc.nat(),
    fc.nat(4),
    fc.constantFrom("", "[", "]", "{", "}", '"', "'", ",", ".", "#", "\n", "1", "\\"),
  );
  const property = fc.property(file, damage, ({ format, text }, [at, length, junk]) => {
    const start = at % text.length;
    const damaged = text.slice(0, start) + junk + text.slice(start + length);
    let places = [];
    try {
      const { warnings, dependencies } = read({ format, text: damaged });
      places = [...warnings, ...dependencies];
    } catch (error) {
      places = error.diagnostics;
    }
    for (const { at } of places) expect(at.start).toBeLessThanOrEqual(damaged.length);
  });
  fc.assert(property, { ...RUNS, numRuns: 2000 });
});
