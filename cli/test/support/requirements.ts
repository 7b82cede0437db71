import fs from "node:fs";
import path from "node:path";
import { describe, test } from "vitest";

/** The first of `names` that is on the PATH or in one of `folders`. */
export function findProgram(names, folders = []) {
  const dirs = [...(process.env.PATH ?? "").split(path.delimiter), ...folders];
  return dirs.flatMap((dir) => names.map((name) => path.join(dir, name))).find((file) => fs.existsSync(file));
}

export function foldersIn(dir, inner) {
  return fs.existsSync(dir) ? fs.readdirSync(dir).map((name) => path.join(dir, name, inner)) : [];
}

/** A group of tests that is skipped, by name, without `program`; or that fails, under PKG_TEST_NO_SKIP. */
export function describeWith({ program, needs }, title, tests) {
  if (program) return describe(title, tests);
  if (process.env.PKG_TEST_NO_SKIP) throw new Error(`${title} needs ${needs}`);
  return describe.skip(`${title} (needs ${needs})`, tests);
}

/** A test that is skipped, by name, without the commands of these system packages; or not, under PKG_TEST_NO_SKIP. */
export function testWith(packages, name, body, timeout) {
  const missing = [packages].flat().filter((each) => !isInstalled(each));
  if (missing.length === 0 || process.env.PKG_TEST_NO_SKIP) return test(name, body, timeout);
  return test.skip(`${name} (needs ${missing.join(", ")})`, body);
}

function isInstalled(systemPackage) {
  if (systemPackage === "python3-numpy") return fs.existsSync("/usr/lib/python3/dist-packages/numpy");
  return findProgram([systemPackage]) !== undefined;
}
