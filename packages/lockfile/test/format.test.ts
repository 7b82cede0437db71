import fc from "fast-check";
import { expect, test } from "vitest";
import { formatLockfile, interpretLockfile } from "../src/index.ts";
import { COMMIT, file, parse, SAMPLE } from "./sample.ts";

function refusal(text) {
  try {
    interpretLockfile(file(text));
  } catch (error) {
    return error.diagnostics[0];
  }
}

test("what is read is written back byte for byte, whatever its order in memory", () => {
  const lockfile = parse();
  const reversed = Object.fromEntries(
    Object.entries(lockfile).map(([key, map]) => [key, new Map([...map].reverse())]),
  );
  expect(formatLockfile(reversed)).toBe(SAMPLE);
  expect(parse(SAMPLE.replaceAll("\n", "\r\n"))).toEqual(lockfile);
  const url = "https://example.com/tool.git";
  expect(lockfile.packages.get(`tool@git+${url}#${COMMIT}`).source).toEqual({
    kind: "git",
    url,
    commit: COMMIT,
  });
});

test("any text survives as a spec, a path or an override", () => {
  const text = fc.string({ unit: "binary" });
  fc.assert(
    fc.property(text, text, (path, spec) => {
      const dependencies = new Map([["a", { kind: "prod", spec, pin: { kind: "link", path } }]]);
      const lockfile = {
        importers: new Map([[path, { dependencies }]]),
        packages: new Map(),
        instances: new Map(),
        overrides: new Map([[path, spec]]),
      };
      expect(parse(formatLockfile(lockfile))).toEqual(lockfile);
    }),
    { seed: 3, numRuns: 300 },
  );
});

test("a later format is refused, even one that is not TOML", () => {
  expect(refusal("version = 2\n").code).toBe("format-too-new");
  expect(refusal("version = 2\n{ new syntax").code).toBe("format-too-new");
});

test.each([
  ["dependencies.helper =", 'dependencies."../helper" =', "is not a package name"],
  ['"bin/kit.js"', '"../../kit.js"', "leads out of the package"],
  ['[packages."view@1.0.0"]', '[packages."view@../1.0.0"]', "source is unknown"],
  ['os = ["darwin"]', 'os = "darwin"', "not a list"],
  ["version = 1\n", "", "version = 1"],
])("an entry with %s changed to %s is refused", (from, to, cause) => {
  expect(refusal(SAMPLE.replace(from, to))).toMatchObject({
    code: "lockfile-invalid",
    cause: expect.stringContaining(cause),
  });
});

test("a conflict yields the pins of both sides, and not those of their base", () => {
  const entry = (version) => `[packages."view@${version}"]\nintegrity = "sha512-${version}"\n`;
  const text = `version = 1\n<<<<<<< HEAD\n${entry("1.1.0")}||||||| base\n${entry("1.0.0")}=======\n${entry("1.2.0")}>>>>>>> other\n`;
  const { state, pins } = interpretLockfile(file(text));
  expect(state).toBe("torn");
  expect(pins.references("view")).toEqual(["1.1.0", "1.2.0"]);
  expect(pins.integrity("view@1.2.0")).toBe("sha512-1.2.0");
});

test("a pin whose entry was merged away is still a pin", () => {
  const { state, pins } = interpretLockfile(file(SAMPLE.slice(0, SAMPLE.indexOf('[packages."view'))));
  expect(state).toBe("torn");
  expect(pins.edges(".", "view")).toEqual([{ name: "view", reference: "1.0.0", spec: "1.0.0" }]);
});

test.each([
  [SAMPLE.replaceAll("\n", "\r"), "bare carriage return"],
  [SAMPLE.replace("version = 1", "version\u00a0= 1"), "special space"],
  [`\`\`\`toml\n${SAMPLE}`, "Markdown fence"],
])("a slip of copying or saving is named, so that the pins need not be thrown away: %#", (text, hint) => {
  expect(refusal(text).hint).toContain(hint);
});
