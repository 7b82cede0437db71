import { SourceMap } from "node:module";
import fc from "fast-check";
import { expect, test } from "vitest";
import { js, print } from "../src/index.ts";

const place = fc.record({
  file: fc.constantFrom("/a.cor", "/b.cor"),
  line: fc.integer({ min: 1, max: 100_000 }),
  column: fc.nat(5000),
});

test("Node finds each printed call at the place that it came from", () => {
  const property = fc.property(fc.array(place, { minLength: 1, maxLength: 1500, size: "max" }), (places) => {
    const body = places.map((start, index) => {
      const call = { ...js.call(js.id(`étape${index}`), [js.literal("☕ 𝄞")]), loc: { start, end: start } };
      return { type: "ExpressionStatement", expression: call };
    });
    const { code, mappings, sources } = print({ type: "Program", sourceType: "module", body });
    expect(code).toBe(places.map((_, index) => `étape${index}("☕ 𝄞");\n`).join(""));
    const map = new SourceMap({ version: 3, sources, names: [], mappings });
    const found = places.map((_, line) => map.findEntry(line, 0));
    expect(
      found.map((entry) => [entry.originalSource, entry.originalLine + 1, entry.originalColumn]),
    ).toEqual(places.map(({ file, line, column }) => [file, line, column]));
  });
  fc.assert(property, { seed: 7, numRuns: 20 });
});
