// The programs that the benchmarks run: pkg itself, and its peers.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

export const ROOT = path.resolve(import.meta.dirname, "../..");
export const PKG_BIN = path.join(ROOT, "cli/bin/pkg.cjs");

export function npm(args, options) {
  const shell = process.platform === "win32";
  return execFileSync("npm", args, { encoding: "utf8", shell, ...options }).trim();
}

/** Takes exact versions by name, and does nothing if they are in `dir` already. */
export function installPeers(dir, peers) {
  const isInstalled = ([name, version]) => {
    const manifest = path.join(dir, "node_modules", name, "package.json");
    return fs.existsSync(manifest) && JSON.parse(fs.readFileSync(manifest, "utf8")).version === version;
  };
  if (Object.entries(peers).every(isInstalled)) return;
  fs.mkdirSync(dir, { recursive: true });
  fs.writeFileSync(path.join(dir, "package.json"), JSON.stringify({ private: true, dependencies: peers }));
  npm(["install", "--no-audit", "--no-fund"], { cwd: dir, stdio: ["ignore", "pipe", "inherit"] });
}
