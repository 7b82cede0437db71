import fc from "fast-check";
import { expect, test } from "vitest";
import { parseLazily } from "../src/lazy-versions.ts";
import { parsePackument } from "../src/packument.ts";

const text = fc.string({ unit: fc.constantFrom('"', "\\", "{", "}", ":", ",", "é", "\n", "versions") });
const value = fc.letrec((tie) => ({
  any: fc.oneof({ maxDepth: 3 }, text, fc.integer(), fc.array(tie("any"), { maxLength: 3 }), tie("object")),
  object: fc.dictionary(text, tie("any"), { maxKeys: 3 }),
}));

test("reads any document as JSON.parse does", () => {
  const versions = fc.dictionary(text, value.object, { minKeys: 1, maxKeys: 4 });
  const document = fc.record({ before: value.any, versions, after: value.any });
  const property = fc.property(document, fc.constantFrom(0, 2), (original, indent) => {
    const json = JSON.stringify({ decoy: { versions: { x: {} } }, ...original }, null, indent);
    expect(JSON.stringify(parseLazily(Buffer.from(json)))).toBe(JSON.stringify(JSON.parse(json)));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("a large document of an unusual shape is still read, and one cut short is not", () => {
  const readme = "x".repeat(10_000);
  for (const versions of [{}, { "1.0.0": null }, [], undefined]) {
    expect(parsePackument(Buffer.from(JSON.stringify({ readme, versions })))).toEqual({ readme, versions });
  }
  const whole = Buffer.from(JSON.stringify({ readme, versions: { "1.0.0": { a: "b" } } }));
  for (let cut = 1; cut < 30; cut++) expect(parsePackument(whole.subarray(0, -cut))).toBeUndefined();
});
