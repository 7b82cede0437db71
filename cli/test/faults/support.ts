import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect } from "vitest";
import { mockRegistry } from "../support/mock-registry.ts";
import { PKG_BIN, sandbox } from "../support/sandbox.ts";

export const MANIFEST = `[package]
name = "app"
version = "1.0.0"
entry = "src/main.cor"

[dependencies]
left = "1.0.0"
`;
const SOURCE = 'public agent main() -> String:\n    return "it runs"\n';
const FILES = { "pkg.toml": MANIFEST, "src/main.cor": SOURCE, ".npmrc": "fetch-retries=0\n" };

/** A package with one dependency, and its registry. */
export async function project() {
  const box = sandbox(FILES);
  const registry = await mockRegistry();
  for (const name of ["left", "right"]) registry.add({ name, version: "1.0.0" });
  Object.assign(box.env, { PKG_REGISTRY: registry.url, PKG_TOKEN: "token" });
  return { box, registry };
}

export function acceptUploads(registry) {
  registry.intercept("/app", (request, response, answerNormally) => {
    if (request.method === "PUT") request.resume().on("end", () => response.end("{}"));
    else answerNormally();
  });
}

/** A coded error with a next step, no stack, and the user's own files as they were. */
export function expectClearFailure(box, { code, stderr }, pattern) {
  expect(stderr).toMatch(pattern);
  expect(stderr).toMatch(/^hint: /m);
  expect(stderr).not.toMatch(/error\[internal\]|^\s+at /m);
  expect(code).toBe(1);
  expect([box.read("pkg.toml"), box.read("src/main.cor")]).toEqual([MANIFEST, SOURCE]);
}

const NOBODY = { uid: 65534, gid: 65534 };
const IS_ROOT = process.getuid?.() === 0;

/** Permissions do not bind root, who needs another user that can read this checkout. */
export const permissionsApply = IS_ROOT
  ? spawnSync(process.execPath, [PKG_BIN, "--version"], { ...NOBODY, cwd: "/" }).status === 0
  : process.platform !== "win32";

function withEverythingIn(dir) {
  const entries = fs.readdirSync(dir, { withFileTypes: true }).filter((entry) => !entry.isSymbolicLink());
  const below = (entry) => path.join(dir, entry.name);
  return [
    dir,
    ...entries.flatMap((entry) => (entry.isDirectory() ? withEverythingIn(below(entry)) : below(entry))),
  ];
}

export function actAsOrdinaryUser(box) {
  if (!IS_ROOT) return;
  for (const file of withEverythingIn(box.root)) fs.chownSync(file, NOBODY.uid, NOBODY.gid);
  box.spawnOptions = NOBODY;
}

export async function whileReadOnly(dir, work) {
  const modes = withEverythingIn(dir).map((file) => [file, fs.statSync(file).mode]);
  for (const [file, mode] of modes) fs.chmodSync(file, mode & ~0o222);
  try {
    return await work();
  } finally {
    for (const [file, mode] of modes) fs.chmodSync(file, mode);
  }
}
