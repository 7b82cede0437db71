import { expect, test } from "vitest";
import { closureDigest, selectInstalled } from "../src/index.ts";
import { parse, SAMPLE } from "./sample.ts";

const GLIBC = { os: "linux", cpu: "x64", libc: "glibc" };
const names = ({ lockfile }) => [...lockfile.packages.values()].map(({ name }) => name).sort();

test.each([
  [GLIBC, ["kit", "view"]],
  [{ ...GLIBC, libc: "musl" }, ["@kit/musl", "kit", "view"]],
  [{ os: "win32", cpu: "x64" }, ["kit", "view"]],
  [{ os: "darwin", cpu: "arm64" }, ["@kit/darwin", "@kit/musl", "helper", "kit", "view"]],
])("on %j, a production install holds %j", (platform, expected) => {
  expect(names(selectInstalled(parse(), { platform, prod: true }))).toEqual(expected);
});

test("a package is optional only if nothing requires it", () => {
  const { optional } = selectInstalled(parse(), { platform: { os: "darwin", cpu: "x64" } });
  expect([...optional].sort()).toEqual(["@kit/darwin@1.0.0", "@kit/musl@1.0.0"]);
});

test("an optional package is left out when something that it requires does not fit", () => {
  const lockfile = parse(SAMPLE.replace('"sha512-helper"', '"sha512-helper"\ncpu = ["arm64"]'));
  const selection = selectInstalled(lockfile, { platform: { os: "darwin", cpu: "x64" }, prod: true });
  expect(names(selection)).toEqual(["@kit/musl", "kit", "view"]);
});

test("a dev-dependency is not kept for being an optional peer", () => {
  const lockfile = parse(SAMPLE.replace("dependencies.view = {", "dev-dependencies.view = {"));
  const selection = selectInstalled(lockfile, { platform: GLIBC, prod: true });
  expect(names(selection)).toEqual(["kit"]);
  expect(selection.lockfile.instances.get("kit@1.0.0(view@1.0.0)").edges.size).toBe(0);
});

test("a member brings the members that it depends on", () => {
  const importers = (paths) => [
    ...selectInstalled(parse(), { platform: GLIBC, importers: paths }).lockfile.importers.keys(),
  ];
  expect(importers(["."])).toEqual(["."]);
  expect(importers(["apps/café"])).toEqual(["apps/café", "."]);
});

test("a digest changes with what its importer reaches, and with nothing else", () => {
  const changed = parse(SAMPLE.replace("sha512-helper", "sha512-other"));
  expect(closureDigest(changed, ".")).not.toBe(closureDigest(parse(), "."));
  expect(closureDigest(changed, "apps/café")).toBe(closureDigest(parse(), "apps/café"));
});
