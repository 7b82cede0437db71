import { expect, test, vi } from "vitest";
import {
  byText,
  dependenciesFirst,
  groupBy,
  memoized,
  objectOf,
  once,
  parseObject,
  sortedEntries,
} from "../src/index.ts";

test("only an object is read as an object", () => {
  expect(parseObject('\ufeff{"a":1}')).toEqual({ a: 1 });
  for (const text of ["", "{", "null", "[]", '"text"', "1"]) expect(parseObject(text)).toBeUndefined();
  for (const value of [undefined, null, ["a"], "text"]) expect(objectOf(value)).toEqual({});
});

test("texts are ordered by code unit, and equal ones keep their places", () => {
  const entries = Object.entries({ é: 1, b: 2, Z: 3, a: 4 });
  expect(sortedEntries(entries).map(([key]) => key)).toEqual(["Z", "a", "b", "é"]);
  expect(["b2", "a9", "b1"].sort(byText((text) => text[0]))).toEqual(["a9", "b2", "b1"]);
});

test("a node comes after what it depends on, and a cycle is broken where it was entered", () => {
  const edges = { app: ["ui", "log"], ui: ["log", "app"], log: [], unused: [] };
  expect(dependenciesFirst(["app"], (name) => edges[name])).toEqual(["log", "ui", "app"]);
});

test("a chain may be deeper than the call stack", () => {
  const order = dependenciesFirst([100_000], (link) => (link > 0 ? [link - 1] : []));
  expect([order.length, order[0]]).toEqual([100_001, 0]);
});

test("groups keep the order of their items", () => {
  expect([...groupBy([3, 2, 1, 4], (number) => number % 2).values()]).toEqual([
    [3, 1],
    [2, 4],
  ]);
});

test("a result is computed once, even if it is undefined", () => {
  const compute = vi.fn();
  const [map, lazy] = [new Map(), once(compute)];
  for (let round = 0; round < 3; round++) {
    memoized(map, "key", compute);
    lazy();
  }
  expect(compute).toHaveBeenCalledTimes(2);
});
