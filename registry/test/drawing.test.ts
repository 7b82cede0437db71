import fc from "fast-check";
import { expect, test } from "vitest";
import { renderApi } from "../src/web/api.ts";
import { renderMarkdown } from "../src/web/markdown.ts";

const draw = (compiled, docs = "") => renderApi("lib", { interface: JSON.stringify(compiled), docs }).markup;
const withModule = (module) => ({ formatVersion: 1, entries: { ".": module } });
const textOf = (markup) =>
  markup.replace(/<[^>]+>/g, "").replace(/&#(\d+);/g, (_, code) => String.fromCharCode(Number(code)));

test("types, values and functions are written out", () => {
  const int = { kind: "int" };
  const variants = [{ name: "Circle", fields: [{ name: "radius", type: int }] }, { name: "Point" }];
  const parameters = [{ name: "sizes", rest: true, type: { kind: "option", value: int } }];
  const exports = [
    { kind: "type", name: "Shape", id: "lib/a#Shape" },
    { kind: "value", name: "ALL", type: { kind: "list", element: { kind: "named", id: "lib/a#Shape" } } },
    { kind: "function", name: "sum", type: { kind: "function", async: true, parameters, result: int } },
    { kind: "function", name: "pure", type: { kind: "function", parameters: [], result: int, effects: [] } },
  ];
  const text = textOf(draw(withModule({ exports, types: { "lib/a#Shape": { kind: "sum", variants } } })));
  expect(text).toContain("type Shape {\n  | Circle(radius: int)\n  | Point\n}");
  expect(text).toContain("ALL: List<Shape>");
  expect(text).toMatch(/async fn sum\(\.\.\.sizes: Option<int>\) -> int\s+unknown effects/);
  expect(text).toMatch(/fn pure\(\) -> int\s+no effects/);
});

test("a newer format is not guessed at", () => {
  expect(draw({ formatVersion: 2, entries: { ".": {} } })).toContain("cannot read");
});

test("deep or repeated types make a page of bounded size", () => {
  let deep = { kind: "int" };
  for (let level = 0; level < 1000; level++) deep = { kind: "list", element: deep };
  const types = { large: { kind: "record", fields: Array(100).fill({ name: "x".repeat(200), type: deep }) } };
  const markup = draw(
    withModule({ types, exports: Array(10_000).fill({ kind: "type", name: "T", id: "large" }) }),
  );
  expect(markup.length).toBeLessThan(1_100_000);
  expect(markup).toContain("too large to show");
});

test.each([
  ["padded tables", `${"|a".repeat(250)}\n${"|-".repeat(250)}\n${"a\n".repeat(250)}\n`.repeat(300)],
  ["one long reference", `[a]: https://example.com/${"x".repeat(100_000)}\n\n${"[a] ".repeat(20_000)}`],
])("a README of %s is shown as the text that it is", (_, text) => {
  expect(renderMarkdown(text, 3).markup.length).toBeLessThan(text.length + 100);
});

test("an interface of any shape draws, and adds no markup of its own", () => {
  const keys = [
    "kind",
    "name",
    "type",
    "id",
    "fields",
    "parameters",
    "effects",
    "members",
    "dimensions",
    "role",
  ];
  const words = [
    "function",
    "value",
    "type",
    "effect",
    "union",
    "object",
    "named",
    "<x>",
    "__proto__",
    "toString",
  ];
  const { object } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(...words, null, 1),
      tie("object"),
      fc.array(tie("value"), { maxLength: 3 }),
    ),
    object: fc.dictionary(fc.constantFrom(...keys), tie("value"), { maxKeys: 6 }),
  }));
  const property = fc.property(fc.array(object), fc.jsonValue(), (exports, docs) => {
    expect(draw(withModule({ exports }), JSON.stringify(docs))).not.toContain("<x>");
  });
  fc.assert(property, { seed: 4, numRuns: 300 });
});
