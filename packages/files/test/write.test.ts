import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { writeFileAtomic } from "../src/write.ts";

/** A folder on a stand-in for Windows, whose first renames find the file in use. */
function busyFolder(refusals) {
  const dir = fs.mkdtempSync(path.join(os.tmpdir(), "pkg-write-"));
  const platform = Object.getOwnPropertyDescriptor(process, "platform");
  Object.defineProperty(process, "platform", { value: "win32" });
  const rename = vi.spyOn(fs, "renameSync");
  for (let count = 0; count < refusals; count++) {
    rename.mockImplementationOnce(() => {
      throw Object.assign(new Error("in use"), { code: "EPERM", syscall: "rename" });
    });
  }
  onTestFinished(() => {
    Object.defineProperty(process, "platform", platform);
    rename.mockRestore();
    fs.rmSync(dir, { recursive: true });
  });
  return dir;
}

test("on Windows, a write waits for a reader of the file to let go", () => {
  const file = path.join(busyFolder(2), "pkg.lock");
  writeFileAtomic(file, "new");
  expect(fs.readFileSync(file, "utf8")).toBe("new");
});

test("and fails, leaving nothing, if the reader never does", () => {
  const dir = busyFolder(100);
  expect(() => writeFileAtomic(path.join(dir, "pkg.lock"), "new")).toThrow();
  expect(fs.readdirSync(dir)).toEqual([]);
});
