import fc from "fast-check";
import { expect, test } from "vitest";
import { npmPackage, project } from "./support.ts";

test("an edit compiles the module, and its importers only if its declarations change", async () => {
  const app = project({
    "src/index.ts": `import { middle } from "./middle";\nexport const top: number = middle().n;`,
    "src/middle.ts": `import { make } from "./leaf";\nexport const middle = make;`,
    "src/leaf.ts": "export function make() { return { n: 1 }; }",
    "src/apart.ts": "export const apart = 1;",
  });
  const compiled = async () => (await app.build()).compiled.toSorted();
  expect(await compiled()).toHaveLength(4);
  expect(await compiled()).toEqual([]);
  app.write({ "src/leaf.ts": "/** New. */\nexport function make() { return { n: 2 }; }" });
  expect(await compiled()).toEqual(["src/leaf.ts"]);
  app.write({ "src/leaf.ts": "export function make() { return { n: 2, more: 1 }; }" });
  expect(await compiled()).toEqual(["src/index.ts", "src/leaf.ts", "src/middle.ts"]);
});

/** The versions that each file goes through. Some mixes fail, in a module that was not the one edited. */
const VERSIONS = {
  "src/index.ts": [`export * from "./a"; export * from "./uses";`, `export * from "./uses";`],
  "src/a.ts": [
    `import { b } from "./b"; export const a = b;`,
    `import { b } from "./b"; export const a: number = 1; b;`,
  ],
  "src/b.ts": [
    `import { a } from "./a"; export const b: number = 1; () => a;`,
    `import { a } from "./a"; export const b = a;`,
  ],
  "src/uses.ts": [
    `import { Kind, Safe } from "./leaf"; import { value } from "typed";
     export const kind = Kind.One; export const secret = new Safe()["secret"]; export const passed = value;
     export const seen: Ambient = new Date().extra; export const marked = new Map().mark;`,
  ],
  "src/leaf.ts": [
    "export const enum Kind { One = 1 } export class Safe { private secret = 1 }",
    "export const enum Kind { One = 2 } export class Safe { private secret = 1 }",
    "export const enum Kind { One = 1 } export class Safe { private secret = '' }",
    "export const enum Kind { One = 1 } export class Safe { private secret = 1 } (",
  ],
  "src/ambient.d.ts": ["type Ambient = number;", "type Ambient = number | string;"],
  "src/augments.ts": [
    `import type { Extra } from "./extra"; declare global { interface Date { extra: Extra } }`,
  ],
  "src/extra.ts": ["export type Extra = number;", "export type Extra = string;"],
  "src/loads.ts": [`import "global";`, `import "global"; console.log(1);`, "export {};"],
  "node_modules/typed/deep.d.ts": ["export const value: number;", "export const value: string;"],
  "node_modules/global/index.d.ts": ["interface Map<K, V> { mark: 1 }", "interface Map<K, V> { mark: 2 }"],
};

test("after any sequence of edits, the result is that of a clean build", async () => {
  const edit = fc.tuple(fc.constantFrom(...Object.keys(VERSIONS)), fc.nat(3));
  const outcomes = new Set();
  const check = async (edits) => {
    const app = project(
      {
        ...npmPackage("typed", { "index.d.ts": `export * from "./deep";` }),
        ...npmPackage("global", {}),
        ...Object.fromEntries(Object.entries(VERSIONS).map(([file, [first]]) => [file, first])),
      },
      { dependencies: ["typed", "global"] },
    );
    await app.build();
    for (const [file, version] of edits) {
      const previous = app.read(file);
      app.write({ [file]: VERSIONS[file][version % VERSIONS[file].length] });
      const [cached, clean] = [await app.compile(), await app.compile(".", { cached: false })];
      expect([cached.errors, cached.files]).toEqual([clean.errors, clean.files]);
      outcomes.add(clean.errors.length > 0);
      // A sequence that stayed broken would test little more.
      if (clean.errors.length > 0) app.write({ [file]: previous });
    }
  };
  const cycle = [
    ["src/a.ts", 1],
    ["src/b.ts", 1],
    ["src/a.ts", 0],
  ];
  const eachAlone = Object.entries(VERSIONS).flatMap(([file, versions]) =>
    versions.slice(1).flatMap((_, index) => [
      [file, index + 1],
      [file, 0],
    ]),
  );
  await fc.assert(fc.asyncProperty(fc.array(edit, { minLength: 10, maxLength: 12 }), check), {
    seed: 7,
    numRuns: 5,
    examples: [[cycle], [eachAlone]],
    endOnFailure: true,
  });
  expect(outcomes.size).toBe(2);
});
