import fs from "node:fs";
import path from "node:path";
import { REPO_ROOT } from "./sandbox.ts";

/** Copies the sources of an example into a folder of the sandbox. */
export function copyExample(box, name) {
  const filter = (file) => !["node_modules", "dist", ".pkg", "pkg.lock"].includes(path.basename(file));
  fs.cpSync(path.join(REPO_ROOT, "examples", name), box.path(name), { recursive: true, filter });
}
