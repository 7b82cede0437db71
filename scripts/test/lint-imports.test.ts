import path from "node:path";
import { expect, test } from "vitest";
import { REPO_ROOT, sandbox } from "../../cli/test/support/sandbox.ts";

const LINT = path.join(REPO_ROOT, "scripts/lint-imports.js");

function lint(name, source) {
  const box = sandbox({ [`packages/${name}/package.json`]: {}, [`packages/${name}/src/a.ts`]: source });
  return box.exec(process.execPath, [LINT, box.dir]);
}

test("this repository keeps to its layers", async () => {
  expect(await sandbox().exec(process.execPath, [LINT])).toMatchObject({ code: 0, stderr: "" });
});

test.each([
  ["manifest", '\nimport { solve } from "@pkg/solver";', "a.ts:2: manifest is not above solver"],
  ["solver", 'import type { X } from "@pkg/compiler";', "solver is not above compiler"],
  ["builder", 'export * from "@pkg/installer/store";', "builder is not above installer"],
  ["compiler", 'await import("@pkg/lang-corvid");', "compiler must know no language"],
  ["lang-tya", 'type X = import("@pkg/lang-rim").X;', "lang-tya must know no language"],
  ["builder", 'import "../../compiler/src/index.ts";', "reaches into another package"],
  ["solver", 'import fs from "node:fs/promises";', "solver does no I/O"],
  ["solver", 'import { loadWorkspace } from "@pkg/manifest";', "solver does no I/O"],
  ["lang-cyrus", 'require("child_process");', "lang-cyrus does no I/O"],
  ["lang-corvid", 'import { isFile } from "@pkg/files";', "lang-corvid does no I/O"],
  ["runtime", 'import "@pkg/diagnostics";', "runtime ships alone"],
  ["newcomer", "", "give this package a layer"],
])("%s may not have: %s", async (name, source, message) => {
  expect(await lint(name, source)).toMatchObject({ code: 1, stderr: expect.stringContaining(message) });
});

test.each([
  ["lang-typescript", 'import fs from "node:fs"; import "@pkg/compiler";'],
  ["lang-rim", 'import path from "node:path"; const text = \'import "node:fs"\'; // import "@pkg/cli"'],
])("%s may have: %s", async (name, source) => {
  expect(await lint(name, source)).toMatchObject({ code: 0, stderr: "" });
});
