import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { answerTo, FRONT_ENDS } from "./front-ends.ts";
import { damagedText, grow, growth, randomText } from "./mutations.ts";
import { realPrograms } from "./programs.ts";
import { FUZZ_TIMEOUT_MS, fuzzRuns, unlessItHangs } from "./settings.ts";
import { expand, SHAPES } from "./shapes/index.ts";

/** Work that doubles at each level would never end at the first. The others straddle the limits of nesting. */
const SIZES = [40, 95, 410];

describe.each(Object.keys(FRONT_ENDS))(
  "a %s file gets an answer",
  { timeout: FUZZ_TIMEOUT_MS },
  (extension) => {
    const programs = realPrograms(extension);
    const answer = (text) => unlessItHangs(() => answerTo(extension, text));

    test("for any tokens and characters", () => {
      fc.assert(
        fc.property(randomText(programs), (text) => void answer(text)),
        fuzzRuns(600),
      );
    });

    test("for a real program with a few edits, of which some still compile", () => {
      let compiled = 0;
      const property = fc.property(damagedText(programs), (text) => {
        if (answer(text).compiled) compiled++;
      });
      fc.assert(property, fuzzRuns(1000));
      expect(compiled).toBeGreaterThan(20);
    });

    test("for a real program with any part of it repeated or nested", () => {
      const property = fc.property(growth(programs), (parts) => {
        if (answer(grow(parts, 3)).compiled) for (const size of SIZES) answer(grow(parts, size));
      });
      fc.assert(property, fuzzRuns(30));
    });

    test.for(Object.entries(SHAPES[extension]))("for many %s", ([name, template]) => {
      expect(answer(expand(template, 3)).compiled).toBe(!name.startsWith("unknown"));
      for (const size of [...SIZES, ...extraSizes()]) {
        if (answer(expand(template, size)).codes.some((code) => code.endsWith("-limit"))) break;
      }
    });
  },
);

/** A long run also goes far enough for work that grows with the square to count as a hang. */
function extraSizes() {
  return process.env.PKG_FUZZ ? [25_000] : [];
}
