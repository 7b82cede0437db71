import { formatLockfile, instanceAt, Pins, parseLockfile } from "@pkg/lockfile";
import fc from "fast-check";
import semver from "semver";
import { expect, test } from "vitest";
import { findDifferences } from "../src/index.ts";
import { hostOf, importer, solved } from "./support.ts";

const RUNS = { seed: 7, numRuns: 150 };
const NAMES = ["a", "b", "c", "d", "e", "f"];
const IDS = NAMES.flatMap((name) => ["1.0.0", "2.0.0", "1.1.0"].map((version) => `${name}@${version}`));

const range = fc.constantFrom("*", "1.0.0", "^1.0.0", "^2.0.0", ">=1.1.0", "1 || 2");
const table = (maxKeys) =>
  fc.dictionary(fc.constantFrom(...NAMES), range, { maxKeys, noNullPrototype: true });
const manifest = fc.record({
  dependencies: table(2),
  peerDependencies: table(2),
  peerDependenciesMeta: fc.dictionary(fc.constantFrom(...NAMES), fc.constant({ optional: true }), {
    maxKeys: 3,
  }),
});
const registry = fc.record(Object.fromEntries(IDS.map((id) => [id, manifest])));
const workspace = fc
  .array(table(4), { minLength: 1, maxLength: 3 })
  .map((tables) =>
    tables.map((dependencies, index) => importer(index === 0 ? "." : `m${index}`, dependencies)),
  );

const holds = (...args) => fc.assert(fc.asyncProperty(registry, workspace, ...args), RUNS);

test("every edge satisfies its range, and a peer does or is reported", () =>
  holds(async (packages, importers) => {
    const { lockfile, warnings } = await solved(importers, packages);
    expect(findDifferences({ importers, overrides: [], memberLinking: "always" }, lockfile)).toEqual([]);
    for (const instance of lockfile.instances.values()) {
      const target = (name) => instanceAt(lockfile, instance.edges.get(name).pin).package;
      for (const [name, wanted] of Object.entries(packages[instance.package.id].dependencies)) {
        expect(target(name).name === name && semver.satisfies(target(name).version, wanted)).toBe(true);
      }
      for (const [name, peer] of instance.package.peers) {
        if (peer.optional && !instance.edges.has(name)) continue;
        const isReported = warnings.some(({ message }) => message.includes(target(name).id));
        expect(semver.satisfies(target(name).version, peer.range) || isReported).toBe(true);
      }
    }
  }));

test("a dependency's peer is the package that its dependent has", () =>
  holds(async (packages, importers) => {
    const { lockfile } = await solved(importers, packages);
    const dependents = [
      ...[...lockfile.importers.values()].map(({ dependencies }) => dependencies),
      ...[...lockfile.instances.values()].map(({ edges }) => edges),
    ];
    for (const edges of dependents) {
      for (const { pin } of [...edges.values()].filter((edge) => !edge.peer)) {
        for (const [name, edge] of instanceAt(lockfile, pin).edges) {
          const supplied = edges.get(name);
          if (!edge.peer || !supplied || supplied.peer) continue;
          expect(instanceAt(lockfile, edge.pin).package).toBe(instanceAt(lockfile, supplied.pin).package);
        }
      }
    }
  }));

test("the order of replies never changes the lockfile", () =>
  holds(fc.scheduler(), async (packages, importers, scheduler) => {
    const expected = await solved(importers, packages);
    const host = hostOf(packages, { delay: (answer) => scheduler.schedule(answer) });
    const shuffled = await scheduler.waitFor(solved(importers, host));
    expect(shuffled.text).toBe(expected.text);
    expect(shuffled.warnings).toEqual(expected.warnings);
  }));

test("a lockfile is read back as it was, and solving from it again asks nothing and changes nothing", () =>
  holds(async (packages, importers) => {
    const { text, lockfile } = await solved(importers, packages);
    const previous = parseLockfile({ path: "pkg.lock", text });
    expect(previous).toEqual(lockfile);
    expect(formatLockfile(previous)).toBe(text);
    const host = hostOf(packages);
    expect((await solved(importers, host, { previous })).text).toBe(text);
    expect(host.asked).toEqual([]);
    expect((await solved(importers, packages, { pins: new Pins().addLockfile(previous) })).text).toBe(text);
  }));
