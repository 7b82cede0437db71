import fc from "fast-check";
import semver from "semver";
import { expect, test } from "vitest";
import {
  baselineOf,
  boundChanges,
  isEnoughBump,
  leastVersion,
  nextVersion,
} from "../../src/changes/index.ts";

const RUNS = { seed: 10, numRuns: 1000 };
const diffOf = (...impacts) => ({
  changes: impacts.map((impact) => ({ kind: "changed", entry: ".", impact, reason: "" })),
  unjudged: [],
});
const [NONE, ADDS, BREAKS] = [diffOf(), diffOf("compatible"), diffOf("compatible", "breaking")];
const release = fc.tuple(fc.nat(2), fc.nat(2), fc.nat(2)).map((parts) => parts.join("."));

test.each([
  ["1.2.3", "1.2.4", "1.3.0", "2.0.0"],
  ["0.2.3", "0.2.4", "0.2.4", "0.3.0"],
  ["0.0.3", "0.0.4", "0.0.4", "0.0.4"],
  ["2.0.0-beta.1", "2.0.0", "2.0.0", "2.0.0"],
])("after %s come %s, %s and %s", (from, ...expected) => {
  expect([NONE, ADDS, BREAKS].map((diff) => leastVersion(from, diff))).toEqual(expected);
});

test("a breaking release is allowed exactly where npm's caret would not choose it", () => {
  const property = fc.property(release, release, (from, to) => {
    fc.pre(semver.gt(to, from));
    expect(isEnoughBump(from, to, BREAKS)).toBe(!semver.satisfies(to, `^${from}`));
    expect(isEnoughBump(from, to, NONE)).toBe(true);
  });
  fc.assert(property, RUNS);
});

test("the baseline is the highest release below", () => {
  expect(baselineOf("1.2.1", ["1.2.0", "1.10.0", "1.2.1-rc.1", "1.1.9", "nonsense"])).toBe("1.2.0");
  expect(baselineOf("1.0.0", ["1.0.0-rc.1", "2.0.0"])).toBeUndefined();
});

test("the next version is free, never lower, and stays as it is when asked for again", () => {
  const version = fc.tuple(release, fc.constantFrom("", "", "-rc.0")).map((parts) => parts.join(""));
  const diffs = fc.constantFrom(NONE, ADDS, BREAKS);
  const property = fc.property(version, fc.array(version), diffs, (current, earlier, diff) => {
    const offered = earlier.filter((each) => semver.lte(each, current));
    const published = { offered, taken: offered };
    const next = nextVersion(current, published, diff);
    expect(offered).not.toContain(next);
    expect(semver.gte(next, current)).toBe(true);
    expect(semver.prerelease(next) === null).toBe(semver.prerelease(current) === null);
    expect(nextVersion(next, published, diff)).toBe(next);
  });
  fc.assert(property, RUNS);
});

test("a record of many changes keeps the breaking ones, and counts what it leaves out", () => {
  const record = boundChanges("1.0.0", diffOf(...Array(150).fill("compatible"), "breaking"));
  expect(record.changes).toHaveLength(100);
  expect([record.omitted, record.changes[0].impact]).toEqual([51, "breaking"]);
});
