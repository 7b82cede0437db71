// docs/limits.md is the list of cases. Each row has an entry here: where its figure is in the source, and
// how to go past it. The figure and the error code that are tried come from the page.
import { describe, expect, test } from "vitest";
import { BUILDING } from "./building.ts";
import { INSTALLING } from "./installing.ts";
import { LANGUAGES } from "./languages.ts";
import { statedLimits } from "./page.ts";
import { PROJECT_FILES } from "./project-files.ts";
import { REGISTRY } from "./registry.ts";
import { enforcedConstants } from "./source.ts";
import { STDLIB } from "./stdlib.ts";

/** By row, `[figure, goPast]`. */
const ENTRIES = { ...PROJECT_FILES, ...INSTALLING, ...LANGUAGES, ...BUILDING, ...REGISTRY, ...STDLIB };
const ROWS = statedLimits();

test("the page and these tests list the same limits", () => {
  expect(ROWS.map(({ what }) => what).sort()).toEqual(Object.keys(ENTRIES).sort());
});

test("every limit that the source enforces is on the page", () => {
  const places = Object.values(ENTRIES).flatMap(([figures]) => [figures].flat().map(({ place }) => place));
  const isListed = (found) => {
    const [owner, name] = found.split(" ");
    return places.some((place) => new RegExp(`^${owner}(/\\S+)? ${name}$`).test(place));
  };
  expect(enforcedConstants().filter((found) => !isListed(found))).toEqual([]);
});

describe.for(ROWS.map((row) => [row.what, row]))("%s", ([what, { limit, isTime, codes }]) => {
  const [figures = [], goPast] = ENTRIES[what] ?? [];

  test("is what the source says", () => {
    for (const { read } of [figures].flat()) expect(read()).toBe(limit);
  });

  // A clock is not waited for. Every other refusal must be seen.
  if (goPast === undefined && (isTime || codes.length === 0)) return;
  test(`gives ${codes.join(", ")} when it is passed, in little memory and time`, async () => {
    const refusal = await goPast(limit);
    expect(refusal.codes.sort(), refusal.text?.slice(0, 2000)).toEqual(codes.toSorted());
    // One code serves all of a language's limits, so the message has to show which was met.
    const messages = refusal.text?.match(/^error\[\w+-limit\].*/gm) ?? [];
    for (const message of messages)
      expect(message).toMatch(new RegExp(`${limit}|${limit / 2 ** 20} MiB|combinations`));
  });
});
