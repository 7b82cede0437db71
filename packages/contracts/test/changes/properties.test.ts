import fc from "fast-check";
import { expect, test } from "vitest";
import { impactOf } from "../../src/changes/index.ts";
import {
  compare,
  dynamic,
  fields,
  fn,
  int,
  list,
  named,
  number,
  signature,
  string,
  typeExport,
  union,
} from "./support.ts";

const RUNS = { seed: 10, numRuns: 300 };
const NAMES = ["A", "B", "C"];

function typesOver(leaves) {
  const { type } = fc.letrec((tie) => ({
    type: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(...leaves),
      tie("type").map(list),
      tie("type").map((value) => ({ kind: "option", value })),
      fc.tuple(tie("type"), tie("type")).map((members) => union(...members)),
      fc.tuple(fc.array(tie("type"), { maxLength: 2 }), tie("type")).map((parts) => signature(...parts)),
    ),
  }));
  return type;
}

const type = typesOver([int, number, string, dynamic, ...NAMES.map((name) => named(name))]);
const someFields = fc.dictionary(fc.constantFrom("x", "y"), type).map(fields);
const definition = fc.oneof(
  someFields.map((all) => ({ kind: "record", fields: all })),
  someFields.map((all) => ({ kind: "sum", variants: [{ name: "One", fields: all }] })),
  type.map((element) => ({ kind: "alias", type: list(element) })),
);

/** Its types may mention themselves and each other. */
const module = fc
  .tuple(
    fc.tuple(...NAMES.map(() => definition)),
    fc.subarray(NAMES),
    fc.array(type, { minLength: 1, maxLength: 3 }),
  )
  .map(([definitions, exported, results]) => ({
    types: Object.fromEntries(NAMES.map((name, index) => [named(name).id, { name, ...definitions[index] }])),
    exports: [
      ...exported.map((name) => typeExport(name, named(name))),
      ...results.map((result, index) => fn(signature(results, result), { name: `f${index}` })),
    ],
  }));

test("moving types, renaming parameters and reordering unions and exports change nothing", () => {
  const disguise = (key, value) => {
    if (key === "members" || key === "exports") return value.toReversed();
    return key === "name" && /^p\d$/.test(value) ? `renamed_${value}` : value;
  };
  const property = fc.property(module, (before) => {
    const after = JSON.parse(JSON.stringify(before).replaceAll("src/main#", "src/moved#"), disguise);
    expect(compare(before, after)).toEqual({ changes: [], unjudged: [] });
  });
  fc.assert(property, RUNS);
});

test("dropping any export is breaking, and putting it back is compatible", () => {
  const property = fc.property(module, fc.nat(), (full, index) => {
    const less = { ...full, exports: full.exports.toSpliced(index % full.exports.length, 1) };
    expect(impactOf(compare(full, less))).toBe("breaking");
    expect(impactOf(compare(less, full))).toBe("compatible");
  });
  fc.assert(property, RUNS);
});

test("any two modules can be compared, and a change one way is a change the other way", () => {
  const property = fc.property(module, module, (first, second) => {
    expect(compare(first, second).changes.length > 0).toBe(compare(second, first).changes.length > 0);
  });
  fc.assert(property, RUNS);
});

test("results that are safe from step to step are safe from first to last", () => {
  const small = typesOver([int, number, dynamic]);
  const isSafe = (before, after) =>
    impactOf(compare(...[before, after].map((result) => ({ exports: [fn(signature([], result))] })))) !==
    "breaking";
  const property = fc.property(small, small, small, (first, second, third) => {
    if (isSafe(first, second) && isSafe(second, third)) expect(isSafe(first, third)).toBe(true);
  });
  fc.assert(property, { ...RUNS, numRuns: 3000 });
});
