import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { treeOf } from "../installing/support.ts";
import { PKG_BIN } from "../support/sandbox.ts";
import { acceptUploads, expectClearFailure, MANIFEST, project } from "./support.ts";

const FULL_DISK = path.join(import.meta.dirname, "full-disk.cjs");
/** The disk fills at this many points, spread over all that a command writes. */
const POINTS = 2 * Number(process.env.PKG_FUZZ ?? 1);

/** What each command is for, which must come out the same after a failed attempt. */
const RESULTS = {
  "add right": (box) => [box.read("pkg.toml"), box.read("pkg.lock"), treeOf(box.path("node_modules"))],
  install: (box) => [box.read("pkg.lock"), treeOf(box.path("node_modules"))],
  build: (box) => treeOf(box.path("dist")),
  run: (_, { stdout }) => stdout,
  pack: (box) => fs.readFileSync(box.path("app-1.0.0.tgz")),
  publish: (box, { stdout }) => [stdout, treeOf(box.path("dist"))],
};

test.for(Object.entries(RESULTS))("when the disk fills during `pkg %s`", async ([command, resultOf]) => {
  const { box, registry } = await project();
  acceptUploads(registry);
  const isInstalling = /add|install/.test(command);
  const attempt = (env) =>
    box.exec(process.execPath, ["--require", FULL_DISK, PKG_BIN, ...command.split(" ")], { env });
  const startOver = () => {
    const installed = isInstalling ? ["node_modules", "pkg.lock", box.home] : [];
    for (const made of [...installed, ".pkg", "dist", "app-1.0.0.tgz"]) box.remove(made);
    if (isInstalling) box.write({ "pkg.toml": MANIFEST });
  };
  if (!isInstalling) await box.ok("install");
  const clean = await attempt({});
  const expected = resultOf(box, clean);
  const writes = Number(/writes: (\d+)/.exec(clean.stderr)[1]);

  let failures = 0;
  for (let left = writes - 1; left >= 0; left -= Math.ceil(writes / POINTS)) {
    startOver();
    const result = await attempt({ WRITES_LEFT: left });
    if (result.code !== 0) {
      failures++;
      // With no room to take an addition back either, the manifest keeps it, whole.
      if (command.startsWith("add") && box.read("pkg.toml") === expected[0])
        box.write({ "pkg.toml": MANIFEST });
      expectClearFailure(box, result, /error\[file-system\]: could not write \/.*\ncause: the disk is full/);
    }
    expect(resultOf(box, await box.ok(command)), `after ${left} writes`).toEqual(expected);
  }
  expect(failures).toBeGreaterThan(0);
  await box.ok("store verify");
});
