import { expect, test } from "vitest";
import { outline, project } from "./support.ts";

async function interfaceOf(index, others = {}) {
  return (await project({ "src/index.ts": index, ...others }).build()).interface;
}

test("functions", async () => {
  const read = await interfaceOf(`
    type Int = number;
    type Float = number;
    type Result<T, E> = { ok: true; value: T } | { ok: false; error: E };
    type TypeDescriptor<T> = { of?: T };
    export declare function scalars(a: Int, b: Float, c: number | bigint, d: "x" | "y", e?: boolean): void;
    export declare function collections(a: readonly string[], b: Map<string, Int>, c: Record<string, Uint8Array>): [1, 2];
    export declare function absent(a: string | null, b: string | undefined, c?: string | undefined): Date;
    /** @effects net fs.read */
    export declare function load(...urls: string[]): Promise<Result<string | null, { code: Int }>>;
    export declare function first<T>(items: T[], test: (item: T) => boolean | Promise<boolean>): T | undefined;
    export declare function claim<T>(text: string): T;
    export declare function decode<T>(text: string, type?: TypeDescriptor<T>): T;
    export function both(a: string): string;
    export function both(a: number): number;
    export function both(a: unknown) { return a; }
    export const inferred = (n: number) => (n > 0 ? { ok: true as const, value: n } : { ok: false as const, error: "no" });
    export const limit = 10;
    export default async function () {}`);
  expect(outline(read)).toEqual({
    scalars: "(a: int, b: float, c: int, d: string, e?: bool) => unit",
    collections: "(a: list<string>, b: map<string, int>, c: dictionary<bytes>) => list<number>",
    absent: "async (a: option<string>, b: option<string, undefined>, c?: string) => dynamic",
    load: "async (...urls: string) => result<option<string>, { code: int }> uses [fs.read,net]",
    first: "(items: list<T>, test: async (item: T) => bool) => option<T, undefined>",
    claim: "async (text: string) => dynamic",
    decode: "(text: string, type?: descriptor<T>) => T",
    both: "(a: string) => string & (a: number) => number",
    inferred: "(n: number) => result<number, string>",
    limit: "number",
    default: "async () => unit",
  });
});

test("classes, interfaces, sums and enumerations", async () => {
  const read = await interfaceOf(`
    interface Named { name: string; nick?: string }
    export interface User extends Named { friends: User[] }
    export type Draft = Partial<Omit<User, "friends">>;
    export type Shape = { tag: "Dot" } | { tag: "Circle"; radius: number };
    export enum Level { Low = "low" }
    class Base { constructor(readonly id: number) {} }
    export class Cart extends Base {
      private secret = 1;
      static count = 0;
      get size(): number { return 0; }
      /** @effects db */
      async save(shape: Shape | null): Promise<this> { return this; }
    }
    interface Box<T> { value: T }
    export declare function box(value: string): Box<string>;
    export declare function wrap<T>(value: T): Box<T>;`);
  expect(outline(read)).toEqual({
    Cart: "constructor (id: number) => app/src/index#Cart",
    Level: "{ Low: string }",
    box: "(value: string) => app/src/index#Box<string>",
    wrap: "(value: T) => { value: T }",
    "app/src/index#Box<string>": "{ value: string }",
    "app/src/index#Cart":
      "{ id: number, size: number, save: async (shape: option<app/src/index#Shape>) => app/src/index#Cart uses [db] }",
    "app/src/index#Draft": "{ name?: string, nick?: string }",
    "app/src/index#Level": "string",
    "app/src/index#Shape": "Dot {  } / Circle { radius: number }",
    "app/src/index#User": "{ name: string, nick?: string, friends: list<app/src/index#User> }",
  });
});

test("a re-exported type keeps the id of the module that declares it, and a type-only export has no value", async () => {
  const read = await interfaceOf(
    `export * from "./a"; export * as tools from "./a"; export type { Hidden } from "./b"; export { make as build } from "./a";`,
    {
      "src/a.ts": `import type { Hidden } from "./b";\nexport declare function make(): Hidden;\nexport * from "./index";`,
      "src/b.ts": "export class Hidden { size = 1; }",
    },
  );
  expect(outline(read)).toMatchObject({ make: "() => app/src/b#Hidden", build: "() => app/src/b#Hidden" });
  expect(outline(read).tools).toContain("make: () => app/src/b#Hidden");
  expect(read.exports.filter(({ name }) => name === "Hidden")).toMatchObject([{ kind: "type" }]);
});

test("comments are documentation, and JavaScript is typed by them", async () => {
  const source =
    "/**\n * Doubles it.\n *\n * Twice.\n * @param {number} n\n */\nexports.twice = function (n) { return n * 2; };";
  const app = project({ "src/index.js": source }, { entry: "src/index.js" });
  const built = await app.build();
  expect(built.interface).toMatchObject({ open: true, commonjs: true });
  expect(outline(built.interface).twice).toBe("(n: number) => number");
  app.write({ "src/index.js": source.replace("exports.twice = function ", "export function twice") });
  expect(JSON.parse((await app.build()).files.get("docs.json")).entries["."]).toEqual({
    twice: "Doubles it.\n\nTwice.",
  });
});

test("types that grow without end are cut off", async () => {
  const methods = Array.from({ length: 40 }, (_, n) => `m${n}(): Chain<{ a${n}: T; b: Chain<T[]> }>;`);
  const read = await interfaceOf(`
    interface Chain<T> { ${methods.join(" ")} }
    type Tree<T> = { left: Tree<[T, T]>; right: Tree<T[]>; middle: Tree<Tree<T>> };
    export type Json = string | Json[] | { [key: string]: Json };
    export declare function chain<T>(a: Chain<T>, b: Chain<string>, c: Tree<T>): void;`);
  expect(outline(read)["app/src/index#Json"]).toBe(
    "dictionary<app/src/index#Json> | list<app/src/index#Json> | string",
  );
  expect(JSON.stringify(read).length).toBeLessThan(1_500_000);
});
