import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { Probe } from "../src/probe.ts";

test("on a disk that ignores case, a file is found only by its own spelling", () => {
  const dir = fs.mkdtempSync(path.join(os.tmpdir(), "pkg-probe-"));
  const file = path.join(dir, "Cart.tya");
  fs.writeFileSync(file, "");
  const stats = fs.statSync(file);
  const ignoringCase = vi
    .spyOn(fs, "statSync")
    .mockImplementation((asked) => (/cart\.tya$/i.test(asked) ? stats : undefined));
  onTestFinished(() => {
    ignoringCase.mockRestore();
    fs.rmSync(dir, { recursive: true });
  });
  const probe = new Probe(() => {});
  expect([probe.isFile(file), probe.isFile(path.join(dir, "cart.tya"))]).toEqual([true, false]);
});
