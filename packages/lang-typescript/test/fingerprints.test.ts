import { expect, test } from "vitest";
import { manifest, npmPackage, project } from "./support.ts";

const FILES = {
  "pkg.toml": '[workspace]\nmembers = ["base", "lib"]',
  "base/pkg.toml": manifest("base"),
  "base/src/index.ts": `export interface Money { currency: "EUR" }\nexport const unrelated = 1;`,
  "lib/pkg.toml": manifest("lib", { members: ["base"], dependencies: ["typed"] }),
  "lib/src/index.ts": `
    import type { Money } from "base";
    import type { Options } from "typed";
    import type { Inner, Other } from "./inner";
    import "./effects";
    /** Costs. */
    export function price(): Money { return { currency: "EUR" } as Money; }
    export function configure(options: Options): void {}
    export function deep(value: Inner, other: Other): void {}
    export const LIMIT = 10;
    export { Thing } from "./inner";`,
  "lib/src/inner.ts": `
    type Key = "a";
    export type Inner = Record<Key, 1>;
    export type Other = 1;
    export class Thing {}
    export const notPassedOn = 1;`,
  "lib/src/effects.ts": "declare global { interface Date { extra: 1 } }\nexport const local = 1;",
  ...npmPackage("typed", {
    "index.d.ts": `export * from "./more";`,
    "more.d.ts": "export interface Options { a: 1 }",
  }),
};

test.each([
  ["a body", "lib/src/index.ts", "return {", "Math.abs(1); return {", []],
  ["a comment", "lib/src/index.ts", "Costs.", "Costs\n\n more.", []],
  ["an export of an inner module", "lib/src/inner.ts", "notPassedOn = 1", "notPassedOn = 2", []],
  ["an export beside a global", "lib/src/effects.ts", "local = 1", "local = 2", []],
  ["an unmentioned export of a dependency", "base/src/index.ts", "unrelated = 1", "unrelated = 2", []],
  ["a comment in an npm package", "node_modules/typed/more.d.ts", "export", "// note\nexport", []],
  ["a constant's value", "lib/src/index.ts", "= 10", "= 11", ["LIMIT"]],
  ["a private type of another module", "lib/src/inner.ts", '"a"', '"b"', ["deep"]],
  [
    "what a name is imported as",
    "lib/src/index.ts",
    "{ Inner, Other }",
    "{ Inner as Other, Other as Inner }",
    ["deep"],
  ],
  ["whether a value is exported", "lib/src/index.ts", "export { Thing", "export type { Thing", ["Thing"]],
  ["a type of a dependency", "base/src/index.ts", '"EUR"', '"EUR" | "USD"', ["price"]],
  ["a type of an npm package", "node_modules/typed/more.d.ts", "a: 1", "a: 2", ["configure"]],
  ["a global", "lib/src/effects.ts", "extra: 1", "extra: 2", ["*"]],
  ["a global of a dependency", "base/src/index.ts", "\n", "\ndeclare global { type G = 1 }\n", ["*"]],
])(
  "a change to %s alters the fingerprints that depend on it, and no others",
  async (_, file, from, to, expected) => {
    const box = project(FILES);
    box.link("lib", "base");
    const build = async () => {
      await box.build("base");
      return (await box.build("lib")).interface;
    };
    const before = await build();
    box.write({ [file]: box.read(file).replace(from, to) });
    const after = await build();
    const changed = Object.keys(after.fingerprints).filter(
      (name) => after.fingerprints[name] !== before.fingerprints[name],
    );
    expect(changed).toEqual(expected);
    if (expected.length === 0) expect(after).toEqual(before);
  },
);

test("a type of a dependency keeps its id", async () => {
  const box = project(FILES);
  box.link("lib", "base");
  const base = (await box.build("base")).interface;
  const lib = (await box.build("lib")).interface;
  expect(Object.keys(base.types)).toEqual(["base/src/index#Money"]);
  expect(lib.types).toMatchObject(base.types);
});
