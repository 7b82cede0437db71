// Writes cli/dist: the bundled command, the run-time support of compiled code, and the standard library.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { build } from "rolldown";
import { buildStandardLibrary } from "./build-stdlib.js";

const cliDir = path.dirname(import.meta.dirname);
const root = path.dirname(cliDir);
const dist = path.join(cliDir, "dist");
const product = JSON.parse(fs.readFileSync(path.join(root, "package.json"), "utf8"));

/** Maps `NAME` to `dir/NAME.ts` for each file directly in `dir`. */
function entriesIn(dir) {
  const names = fs.existsSync(dir) ? fs.readdirSync(dir).filter((name) => name.endsWith(".ts")) : [];
  return Object.fromEntries(names.map((name) => [path.basename(name, ".ts"), path.join(dir, name)]));
}

/** Packages with native binaries are installed beside the bundle; all others are inside it. */
function isInstalledDependency(id) {
  return Object.keys(product.dependencies).some((name) => id === name || id.startsWith(`${name}/`));
}

function bundleCommand() {
  return build({
    cwd: root,
    input: entriesIn(path.join(cliDir, "src", "entries")),
    platform: "node",
    external: isInstalledDependency,
    resolve: { mainFields: ["module", "main"] },
    transform: { target: "node20", define: { PKG_VERSION: JSON.stringify(product.version) } },
    output: {
      dir: dist,
      format: "cjs",
      entryFileNames: "[name].cjs",
      chunkFileNames: "[name]-[hash].cjs",
      dynamicImportInCjs: false,
      comments: { legal: true, annotation: false, jsdoc: false },
    },
  });
}

/** Each run-time module is bundled alone, since a compiled package carries only those that it uses. */
async function bundleRuntime() {
  const entries = entriesIn(path.join(root, "packages", "runtime", "src", "entries"));
  for (const [name, input] of Object.entries(entries)) {
    const output = { file: path.join(dist, "runtime", `${name}.js`), format: "esm", codeSplitting: false };
    await build({ cwd: root, input, platform: "node", transform: { target: "node20" }, output });
  }
}

/** Caches are keyed on this, so that no release reuses what a different compiler made. */
function writeBuildId() {
  const hash = createHash("sha256").update(JSON.stringify(product.dependencies));
  for (const name of fs.readdirSync(dist, { recursive: true }).sort()) {
    const file = path.join(dist, name);
    if (fs.statSync(file).isFile()) hash.update(fs.readFileSync(file));
  }
  fs.writeFileSync(path.join(dist, "build-id"), hash.digest("hex").slice(0, 16));
}

fs.rmSync(dist, { recursive: true, force: true });
await bundleCommand();
await bundleRuntime();
await buildStandardLibrary(path.join(root, "packages", "stdlib"), dist);
writeBuildId();
