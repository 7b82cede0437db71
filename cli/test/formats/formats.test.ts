// Each folder of fixtures/formats was written by a release, and every later one must open it. None is ever edited.
import fs from "node:fs";
import path from "node:path";
import { compareInterfaces } from "@pkg/contracts/changes";
import * as tar from "tar";
import { describe, expect, test } from "vitest";
import { startRegistry } from "../support/registry.ts";
import { sandbox } from "../support/sandbox.ts";
import { LIBRARIES, PASSWORD, writeSample } from "./sample.ts";

const SAMPLES = path.join(import.meta.dirname, "../fixtures/formats");
const IN_APP = { cwd: "app" };

test("a sample of today's formats can be written, and holds no path of the machine", async () => {
  const box = sandbox();
  const kept = process.env.PKG_KEEP_SAMPLE;
  const dir = kept ? path.join(SAMPLES, kept) : box.path("sample");
  fs.mkdirSync(dir);
  await writeSample(box, dir);
  fs.cpSync(dir, box.path("unpacked"), { recursive: true });
  for (const name of ["registry.tgz", "store.tgz"])
    await tar.extract({ file: path.join(dir, name), cwd: box.path("unpacked") });
  const files = fs
    .readdirSync(box.path("unpacked"), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile());
  const telling = files.filter(({ parentPath, name }) =>
    fs.readFileSync(path.join(parentPath, name)).includes(box.root),
  );
  expect(files.length).toBeGreaterThan(20);
  expect(telling).toEqual([]);
});

describe.each(fs.readdirSync(SAMPLES))("what %s stored", (release) => {
  const stored = (name) => path.join(SAMPLES, release, name);
  const output = () => fs.readFileSync(stored("output.txt"), "utf8");

  function restore({ store = true } = {}) {
    const box = sandbox();
    fs.cpSync(stored("app"), box.path("app"), { recursive: true });
    fs.mkdirSync(box.home);
    if (store) tar.extract({ file: stored("store.tgz"), cwd: box.home, sync: true });
    tar.extract({ file: stored("registry.tgz"), cwd: box.dir, sync: true });
    return box;
  }

  test("the lockfile installs from the store, the interface holds, and the trace replays", async () => {
    const box = restore();
    await box.ok("store verify");
    await box.ok("install --frozen-lockfile --offline", IN_APP);
    expect((await box.ok("run", IN_APP)).stdout).toBe(output());

    const before = JSON.parse(fs.readFileSync(stored("interface.json"), "utf8"));
    const after = JSON.parse(box.read("app/node_modules/@parcels/quotes/dist/interface.json"));
    expect(before.entries["."].exports.map(({ name }) => name)).toContain("quote_sheet");
    expect(compareInterfaces(before, after).changes).toEqual([]);

    box.remove("app/orders.txt");
    expect((await box.ok("replay run.trace", IN_APP)).stdout).toBe(output());
  });

  test("the tarballs, installed by npm, are imported through their own interfaces", async () => {
    const box = sandbox({ "package.json": { type: "module" } });
    fs.cpSync(stored("app/orders.txt"), box.path("orders.txt"));
    fs.cpSync(stored("app/src"), box.path("src"), { recursive: true });
    const tarballs = LIBRARIES.map((name) => stored(`parcels-${name}-0.1.0.tgz`));
    expect(await box.exec("npm", ["install", "--offline", ...tarballs])).toMatchObject({ code: 0 });
    const manifest = JSON.parse(box.read("package.json"));
    box.write({
      "package.json": { ...manifest, dependencies: { ...manifest.dependencies, "@stdlib/io": "1.0.0" } },
    });
    expect((await box.ok("run src/main.cor")).stdout).toBe(output());
  });

  test.each(["data", "backup"])(
    "the registry's %s has its packages, signatures, users and log",
    async (kind) => {
      const box = restore({ store: false });
      if (kind === "backup") {
        box.remove("registry");
        await box.ok("registry restore backup --data registry");
      }
      const { url, admin } = await startRegistry(box, { location: ["--data", "registry"] });
      const options = { ...IN_APP, env: { PKG_REGISTRY: url } };
      await box.ok("install --frozen-lockfile", options);
      expect((await box.ok("audit signatures", options)).stdout).toContain("4 verified");
      expect((await box.ok("info @parcels/tariff", options)).stdout).toContain("prices have risen");
      await box.ok("login", { ...options, input: `reader\n${PASSWORD}\n` });
      expect((await admin(["team", "list"])).stdout).toMatch(/post .*@parcels .*publisher, reader/);
      expect((await admin(["audit", "@parcels/quotes"])).stdout).toContain("publish");
      const page = await (await fetch(new URL("/-/web/package/@parcels/quotes", url))).text();
      expect(page).toContain("quote_sheet");
    },
  );

  test.each([
    ["app/pkg.lock", /^version = \d+/m, "version = 999", "install --offline"],
    ["app/pkg.toml", /^/, "manifest-version = 999\n", "add @stdlib/json"],
    ["app/run.trace", /"formatVersion":\d+/, '"formatVersion":999', "replay run.trace"],
    ["app/run.trace", /"formatVersion":\d+/, '"formatVersion":999', "run --record run.trace src/main.cor"],
    [
      "backup/backup.json",
      /"formatVersion": ?\d+/,
      '"formatVersion":999',
      "registry restore ../backup --data new",
    ],
  ])("%s from a later release is refused, and left as it is (%#)", async (file, mark, later, command) => {
    const box = restore();
    const text = box.read(file).replace(mark, later);
    box.write({ [file]: text });
    expect(await box.pkg(command, IN_APP)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("error[format-too-new]"),
    });
    expect(box.read(file)).toBe(text);
  });

  test("a tarball from a later release is refused, and changes nothing", async () => {
    const box = restore();
    tar.extract({ file: stored("parcels-tariff-0.1.0.tgz"), cwd: box.dir, sync: true });
    const file = "package/dist/interface.json";
    box.write({ [file]: { ...JSON.parse(box.read(file)), formatVersion: 999 }, "new/pkg.toml": "" });
    await tar.create({ file: box.path("later.tgz"), cwd: box.dir, gzip: true }, ["package"]);
    expect((await box.pkg("add ../later.tgz", { cwd: "new" })).stderr).toContain("error[format-too-new]");
    expect(fs.readdirSync(box.path("new"))).toEqual(["pkg.toml"]);
  });

  test("a later release's store, beside ours, survives pruning", async () => {
    const box = restore();
    const file = path.join(box.home, "store/v999/packages/entry");
    box.write({ [file]: "kept" });
    await box.ok("store prune");
    expect(box.read(file)).toBe("kept");
  });
});
