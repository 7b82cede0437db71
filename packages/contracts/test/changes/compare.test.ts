import { describe, expect, test } from "vitest";
import { compareInterfaces, impactOf } from "../../src/changes/index.ts";
import {
  compare,
  dynamic,
  fields,
  fn,
  int,
  list,
  named,
  number,
  packageOf,
  signature,
  string,
  typeExport,
  union,
} from "./support.ts";

const [BREAKING, COMPATIBLE, SAME] = ["breaking", "compatible", undefined];
const takes = (...parameters) => fn(signature(parameters, int));
const gives = (result, rest) => fn(signature([], result, rest));
const marked = (rest) => fn(signature([], int), rest);
const generic = (name) => ({ kind: "parameter", name });

test.each([
  ["a wider parameter", takes(int), takes(union(int, string)), COMPATIBLE],
  ["a narrower parameter", takes(list(number)), takes(list(int)), BREAKING],
  ["a narrower result", gives(number), gives(int), COMPATIBLE],
  ["a result that may be absent", gives(int), gives({ kind: "option", value: int }), BREAKING],
  ["a reordered union", gives(union(int, string)), gives(union(string, int)), SAME],
  ["a callback that is given more", takes(signature([int], int)), takes(signature([number], int)), BREAKING],
  ["a callback that may give more", takes(signature([], int)), takes(signature([], number)), COMPATIBLE],
  [
    "a callback that may be async",
    takes(signature([], int)),
    takes(signature([], int, { async: true })),
    COMPATIBLE,
  ],
  ["a further parameter", takes(int), takes(int, int), BREAKING],
  ["a lost parameter", takes(int, int), takes(int), BREAKING],
  ["an optional parameter", takes(int), takes(int, { type: int, optional: true }), COMPATIBLE],
  ["a rest parameter", takes(int, int), takes({ type: int, rest: true }), COMPATIBLE],
  ["a rest parameter of another type", takes(int, string), takes({ type: int, rest: true }), BREAKING],
  ["a renamed type parameter", takes(generic("T")), takes(generic("U")), SAME],
  [
    "two type parameters made one",
    takes(generic("A"), generic("B")),
    takes(generic("A"), generic("A")),
    BREAKING,
  ],
  ["a further overload", gives(int), { ...gives(int), overloads: [signature([int], int)] }, COMPATIBLE],
  ["a lost overload", { ...gives(int), overloads: [signature([int], int)] }, gives(int), BREAKING],
  ["becoming async", gives(int), gives(int, { async: true }), BREAKING],
  ["a new effect", gives(int), gives(int, { effects: ["net"] }), BREAKING],
  ["effects that become unknown", gives(int), gives(int, { effects: undefined }), BREAKING],
  ["a lost effect", gives(int, { effects: ["net"] }), gives(int), COMPATIBLE],
  ["a moved effect", gives(int, { effects: ["lib/a#pay"] }), gives(int, { effects: ["lib/b#pay"] }), SAME],
  ["a new approval", marked({}), marked({ approval: "Pay" }), BREAKING],
  ["a fn that becomes a tool", marked({ role: "fn" }), marked({ role: "tool" }), BREAKING],
])("%s", (_title, before, after, impact) => {
  expect(impactOf(compare({ exports: [before] }, { exports: [after] }))).toBe(impact);
});

test.each([
  [{ cost: 1 }, { cost: 2 }, BREAKING],
  [{ cost: 2 }, { cost: 1 }, COMPATIBLE],
  [{ confidence: 0.9 }, { confidence: 0.8 }, BREAKING],
  [{ latency: "fast" }, { latency: "slow" }, BREAKING],
  [{ data: "financial" }, { data: "financial, medical" }, BREAKING],
  [{}, { reversible: false }, BREAKING],
  [{}, { cost: 0, trust: "autonomous", reversible: true }, SAME],
])("dimensions from %j to %j", (before, after, impact) => {
  const [old, current] = [before, after].map((dimensions) => ({ exports: [marked({ dimensions })] }));
  expect(impactOf(compare(old, current))).toBe(impact);
});

describe("a named type", () => {
  const T = named("T");
  const record = (types, rest) => ({ kind: "record", name: "T", fields: fields(types), ...rest });
  const sum = (...names) => ({
    kind: "sum",
    name: "T",
    variants: names.map((name) => ({ name, fields: [] })),
  });
  const USES = { given: [takes(T)], received: [gives(T)], exported: [typeExport("T", T)] };

  test.each([
    ["gains a field", record({ a: int }), record({ a: int, b: int }), [BREAKING, COMPATIBLE, BREAKING]],
    ["widens a field", record({ a: int }), record({ a: number }), [COMPATIBLE, BREAKING, BREAKING]],
    ["reorders its fields", record({ a: int, b: int }), record({ b: int, a: int }), [SAME, SAME, BREAKING]],
    ["gains a variant", sum("A"), sum("A", "B"), [COMPATIBLE, BREAKING, BREAKING]],
    ["reorders its variants", sum("A", "B"), sum("B", "A"), [SAME, SAME, SAME]],
    ["gains a method", record({}), record({}, { methods: [takes(T)] }), [COMPATIBLE, COMPATIBLE, COMPATIBLE]],
    ["loses a method", record({}, { methods: [takes(T)] }), record({}), [BREAKING, BREAKING, BREAKING]],
    [
      "changes around itself",
      record({ rest: list(T), a: int }),
      record({ rest: list(T), a: string }),
      [BREAKING, BREAKING, BREAKING],
    ],
  ])("that %s, where it is given, received and exported", (_title, before, after, impacts) => {
    const found = Object.values(USES).map((exports) =>
      impactOf(compare({ exports, types: { [T.id]: before } }, { exports, types: { [T.id]: after } })),
    );
    expect(found).toEqual(impacts);
  });

  test("is not stood for by a twin, nor is another package's by a copy", () => {
    const [twin, foreign] = [named("Twin"), named("T", "@acme/other/src/main")];
    const types = Object.fromEntries([T, twin, foreign].map(({ id }) => [id, record({ a: int })]));
    const giving = (type) => ({ exports: [typeExport("T", T), gives(type)], types });
    expect(compare(giving(T), giving(twin)).changes).toMatchObject([{ name: "f", impact: BREAKING }]);
    expect(impactOf(compare(giving(foreign), giving(twin)))).toBe(BREAKING);
  });
});

test("an entry that goes is breaking, and one that comes is not", () => {
  const [full, empty] = [packageOf({ exports: [] }), { ...packageOf({}), entries: {} }];
  expect(compareInterfaces(full, empty).changes).toMatchObject([{ kind: "removed", impact: BREAKING }]);
  expect(compareInterfaces(empty, full).changes).toMatchObject([{ kind: "added", impact: COMPATIBLE }]);
});

test("an effect on import is breaking, and one in a new export is only mentioned", () => {
  const before = { exports: [], inferred: { onImport: [], bindings: {} } };
  const after = {
    exports: [gives(int)],
    inferred: { onImport: ["env"], bindings: { f: { effects: ["net"] } } },
  };
  expect(compare(before, after).changes).toMatchObject([
    { impact: BREAKING, reason: "on import: gains the effect `env`" },
    { impact: COMPATIBLE, reason: "is new, and has `net`" },
  ]);
});

test("a type that Rim can no longer work out is not judged", () => {
  const [before, after] = [number, dynamic].map((result) => ({ language: "rim", exports: [gives(result)] }));
  expect(compare(before, after)).toMatchObject({ changes: [], unjudged: [{ entry: "." }, { name: "f" }] });
});

test("types that are too deep are not judged, and stop nothing else", () => {
  const deep = Array.from({ length: 5000 }).reduce(list, int);
  const diff = compare({ exports: [gives(deep), { ...gives(int), name: "g" }] }, { exports: [gives(deep)] });
  expect(diff).toMatchObject({ changes: [{ name: "g" }], unjudged: [{ name: "f" }] });
});
