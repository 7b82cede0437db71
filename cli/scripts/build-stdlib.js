// Writes cli/dist/stdlib: each package of packages/stdlib, compiled by the compiler that was just bundled.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { build } from "rolldown";
import { traceExports } from "./trace-stdlib.js";

const SQLITE_FILES = ["LICENSE", "dist/node-sqlite3-wasm.js", "dist/node-sqlite3-wasm.wasm"];
/** @stdlib/python reports its own calls, so that mocks and conversions stay out of a trace. */
const TRACED = ["db", "http", "io"];

export async function buildStandardLibrary(sourcesDir, dist) {
  const stdlibDir = path.join(dist, "stdlib");
  const compiler = path.join(dist, "compile-stdlib.cjs");
  execFileSync(process.execPath, [compiler, sourcesDir, stdlibDir], { stdio: "inherit" });
  fs.rmSync(compiler);
  for (const name of fs.readdirSync(stdlibDir)) {
    if (TRACED.includes(name)) traceExports(path.join(stdlibDir, name));
    await joinModules(path.join(stdlibDir, name));
    fs.copyFileSync(path.join(sourcesDir, name, "README.md"), path.join(stdlibDir, name, "README.md"));
  }
  fs.cpSync(path.join(sourcesDir, "python", "bridge"), path.join(stdlibDir, "python", "bridge"), {
    recursive: true,
    filter: (file) => path.basename(file) !== "__pycache__",
  });
  carrySqlite(
    path.join(sourcesDir, "node_modules", "node-sqlite3-wasm"),
    path.join(stdlibDir, "db", "vendor"),
  );
}

/** Node spends about a millisecond on each module. What is imported on first use stays apart. */
async function joinModules(dir) {
  const { exports } = JSON.parse(fs.readFileSync(path.join(dir, "package.json"), "utf8"));
  const { output } = await build({
    cwd: dir,
    input: Object.values(exports).flatMap((entry) => entry.default ?? []),
    platform: "node",
    write: false,
    output: {
      format: "esm",
      chunkFileNames: "[name].js",
      minifyInternalExports: false,
      comments: { jsdoc: false },
    },
  });
  for (const name of fs.readdirSync(dir, { recursive: true })) {
    if (/\.(js|map)$/.test(name)) fs.rmSync(path.join(dir, name));
  }
  for (const chunk of output) fs.writeFileSync(path.join(dir, chunk.fileName), chunk.code);
}

function carrySqlite(libraryDir, vendorDir) {
  fs.mkdirSync(vendorDir);
  for (const name of SQLITE_FILES) {
    fs.writeFileSync(path.join(vendorDir, path.basename(name)), fs.readFileSync(path.join(libraryDir, name)));
  }
}
