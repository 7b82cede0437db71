import fs from "node:fs";
import path from "node:path";
import { REPO_ROOT, sandbox } from "../../../../cli/test/support/sandbox.ts";

export const BUILT = path.join(REPO_ROOT, "cli/dist/stdlib");

/** A sandbox in which plain Node finds copies of the built packages, as it does in a published package. */
export function project(files = {}, packages = ["http"]) {
  const box = sandbox(files);
  for (const name of packages) {
    fs.cpSync(path.join(BUILT, name), box.path(`node_modules/@stdlib/${name}`), { recursive: true });
  }
  return box;
}

export function unwrap(result) {
  if (!result.ok) throw new Error(`unexpected failure: ${result.error.message}`);
  return result.value;
}

export function errorOf(result) {
  if (result.ok) throw new Error("unexpected success");
  return result.error;
}
