import fs from "node:fs";
import { expect, test } from "vitest";
import { sandbox } from "../../../cli/test/support/sandbox.ts";
import { writeWindowsShims } from "../src/layout/bins.ts";

test("shims start a command by its #! line, or by its name if it is yet to be built", async () => {
  const box = sandbox({ "tool/run": "#!/usr/bin/env bash\r\necho hi\r\n" });
  await writeWindowsShims(box.path(".bin/run"), box.path("tool/run"));
  await writeWindowsShims(box.path(".bin/later"), box.path("tool/dist/later.js"));
  const names = fs.readdirSync(box.path(".bin")).map((name) => name.toLowerCase());
  expect(names.sort()).toEqual(["later", "later.cmd", "later.ps1", "run", "run.cmd", "run.ps1"]);
  expect(box.read(".bin/run.ps1")).toMatch(/& "bash\$exe" +"\$basedir\/..\/tool\/run"/);
  expect(box.read(".bin/later.ps1")).toMatch(/& "node\$exe" +"\$basedir\/..\/tool\/dist\/later.js"/);
});
