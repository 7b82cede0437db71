import { DiagnosticError, renderDiagnostic } from "@pkg/diagnostics";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { formatLockfile, interpretLockfile, selectInstalled } from "../../../packages/lockfile/src/index.ts";
import { file, SAMPLE } from "../../../packages/lockfile/test/sample.ts";
import { damagedText, grow, growth, randomText } from "./mutations.ts";
import { FUZZ_TIMEOUT_MS, fuzzRuns, unlessItHangs } from "./settings.ts";
import { expand } from "./shapes/index.ts";

const CONFLICT = '<<<<<<< a\n[packages."x@1.0.0"]\n||||||| base\n=======\n[packages."x@2.0.0"]\n>>>>>>> b\n';
const SAMPLES = [SAMPLE, SAMPLE + CONFLICT];
const PLATFORM = { os: "linux", cpu: "x64", libc: "glibc" };

const USES_FIRST = '[importers."."]\ndependencies.p0 = { spec = "1", pin = "1.0.0" }\n';
const link = (table) => `«[packages."p$i@1.0.0"]\n${table}.p$j = "1.0.0"\n»[packages."p$n@1.0.0"]\n`;
const SHAPES = {
  "lists in lists": "a = «[»«]»",
  "tables in tables": "a = «{ a = »1« }»",
  "parts of a key": "«a.»a = 1",
  "parts of a header": "[«a.»a]",
  "links of a chain": USES_FIRST + link("dependencies"),
  "links of an optional chain": `${USES_FIRST + link("optional-dependencies")}os = ["none"]\n`,
  "links of a ring": `${USES_FIRST + link("dependencies")}dependencies.p0 = "1.0.0"\n`,
  importers: '«[importers."m$i"]\ndependencies.p = { spec = "*", pin = "workspace:m$j" }\n»',
  "peers in peers": '[packages."p@1.0.0".instances."«(p@1.0.0»«)»"]',
  versions: '«[packages."p@1.0.$i"]\n»',
  conflicts: '«<<<<<<< a\n[packages."p@1.0.$i"]\n=======\n[packages."p@2.0.$i"]\n>>>>>>> b\n»',
};

/** Any text is refused with a diagnostic, or else can be installed from and written back. */
function read(text) {
  try {
    const stored = interpretLockfile(file(text));
    if (stored.state !== "whole") return stored.state;
    selectInstalled(stored.lockfile, { platform: PLATFORM });
    const written = formatLockfile(stored.lockfile);
    const again = unlessRefused(written);
    expect(formatLockfile(again.lockfile)).toBe(written);
    return stored.state;
  } catch (error) {
    if (!(error instanceof DiagnosticError)) throw error;
    for (const diagnostic of error.diagnostics) renderDiagnostic(diagnostic, { cwd: ".", colour: false });
    return "refused";
  }
}

function unlessRefused(written) {
  try {
    return interpretLockfile(file(written));
  } catch (cause) {
    throw new Error(`what was written cannot be read:\n${written}`, { cause });
  }
}

describe("a lockfile gets an answer", { timeout: FUZZ_TIMEOUT_MS }, () => {
  const answer = (text) => unlessItHangs(() => read(text));

  test("for any tokens and characters", () => {
    const property = fc.property(randomText(SAMPLES), (text) => void answer(`version = 1\n${text}`));
    fc.assert(property, fuzzRuns(500));
  });

  test("for a real one with a few edits", () => {
    const outcomes = new Set();
    const property = fc.property(damagedText(SAMPLES), (text) => void outcomes.add(answer(text)));
    fc.assert(property, fuzzRuns(1500));
    expect([...outcomes].sort()).toEqual(["refused", "torn", "whole"]);
  });

  test("for a real one with any part of it repeated or nested", () => {
    const property = fc.property(growth(SAMPLES), (parts) => void answer(grow(parts, 450)));
    fc.assert(property, fuzzRuns(100));
  });

  test.for(Object.entries(SHAPES))("for many %s", ([, template]) => {
    const count = process.env.PKG_FUZZ ? 100_000 : 12_000;
    expect(["refused", "torn", "whole"]).toContain(answer(`version = 1\n${expand(template, count)}`));
  });
});
