import { parseLockfile } from "@pkg/lockfile";
import { expect, test } from "vitest";
import { EffectGraph, findViolations } from "../src/effects/index.ts";

const uses = (effect, dependency) => ({
  uses: [
    { effect, trigger: { kind: "export", entry: ".", name: "f" }, through: dependency && { dependency } },
  ],
  approvals: [],
  imports: {},
});

/** What each package depends on. Those with no report are JavaScript. */
const EDGES = {
  client: [],
  relay: ["client"],
  liar: ["quiet"],
  quiet: [],
  facade: ["wrapper"],
  wrapper: ["client", "loop"],
  loop: ["wrapper"],
  js: [],
  browser: ["@stdlib/http"],
  "@stdlib/http": [],
};
const REPORTS = {
  client: uses("net", "@stdlib/http"),
  relay: uses("net", "client"),
  liar: uses("net", "quiet"),
  quiet: { uses: [], approvals: [], imports: {} },
  facade: uses("unknown", "wrapper"),
  browser: uses("net", "@stdlib/http"),
  "@stdlib/http": uses("net"),
};

function graphOf(direct) {
  const lines = [
    'version = 1\n[importers."."]',
    ...direct.map((name) => `dependencies."${name}" = { spec = "*", pin = "1.0.0" }`),
    ...Object.entries(EDGES).flatMap(([name, edges]) => [
      `[packages."${name}@1.0.0"]`,
      ...edges.map((edge) => `dependencies."${edge}" = "1.0.0"`),
    ]),
  ];
  const reports = new Map(Object.entries(REPORTS).map(([name, report]) => [`${name}@1.0.0`, report]));
  return new EffectGraph(parseLockfile({ path: "pkg.lock", text: lines.join("\n") }), {
    reports,
    unexamined: new Set(),
  });
}

function faults(direct, deny, allow, unproven = []) {
  const named = (names) => names.map((name) => ({ name }));
  const exceptions = Object.entries(allow).map(([key, effects]) => {
    const [name, range] = key.split(/(?<=.)@/);
    return { key, selector: { name, range }, effects: named(effects) };
  });
  return findViolations(graphOf(direct), {
    policy: { denyEffects: named(deny), allow: exceptions },
    runsScript: () => false,
    hasProvenName: ({ name }) => !unproven.includes(name),
  }).map(({ effect, route }) => `${route.instance.package.name} ${effect}`);
}

test.each([
  ["the fault is where the effect starts", ["relay"], ["net"], {}, ["client net"]],
  ["an exception there permits it", ["relay"], ["net"], { client: ["net"] }, []],
  ["so does one further up", ["relay"], ["net"], { "rel*": ["net"] }, []],
  ["but not for another chain", ["relay", "client"], ["net"], { relay: ["net"] }, ["client net"]],
  ["nor for another version", ["client"], ["net"], { "client@^2": ["net"] }, ["client net"]],
  ["an effect cannot be blamed on a package without it", ["liar"], ["net"], { quiet: ["net"] }, ["liar net"]],
  [
    "the standard library is judged as a direct dependency",
    ["@stdlib/http"],
    ["net"],
    {},
    ["@stdlib/http net"],
  ],
  [
    "its exception covers only that",
    ["@stdlib/http", "browser"],
    ["net"],
    { "@stdlib/*": ["net"] },
    ["browser net"],
  ],
  [
    "unknown needs an exception for each denied effect",
    ["js"],
    ["net", "db"],
    { js: ["net"] },
    ["js unknown"],
  ],
  ["which is enough", ["js"], ["net", "db"], { js: ["net", "db"] }, []],
  ["unless it is denied by name", ["js", "client"], ["unknown"], { js: ["net"] }, ["js unknown"]],
  [
    "trusting JavaScript does not cover a known effect",
    ["facade"],
    ["net"],
    { "*": ["unknown"] },
    ["client net"],
  ],
])("%s", (_, direct, deny, allow, expected) => {
  expect(faults(direct, deny, allow)).toEqual(expected);
});

test("a package that chose its own name gets no exception by it", () => {
  expect(faults(["relay"], ["net"], { client: ["net"] }, ["client"])).toEqual(["client net"]);
});

test("known effects are carried up through JavaScript, cycles included", () => {
  const graph = graphOf([]);
  const effectsOf = (name) => graph.effectsOf(graph.lockfile.instances.get(`${name}@1.0.0`));
  for (const name of ["wrapper", "loop", "facade"]) expect(effectsOf(name)).toEqual(["net", "unknown"]);
  expect(effectsOf("js")).toEqual(["unknown"]);
});
