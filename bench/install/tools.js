// The package managers that are compared, each with a home folder of its own and no install scripts.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

export const TOOLS_DIR = path.join(import.meta.dirname, ".tools");
const PKG_BIN = path.join(import.meta.dirname, "..", "..", "cli", "bin", "pkg.cjs");
const PEERS = { pnpm: "12.30.1", bun: "1.5.0" };

export function npm(args, options) {
  return execFileSync("npm", args, {
    encoding: "utf8",
    shell: process.platform === "win32",
    ...options,
  }).trim();
}

export function installPeers() {
  const isInstalled = ([name, version]) => {
    const manifest = path.join(TOOLS_DIR, "node_modules", name, "package.json");
    return fs.existsSync(manifest) && JSON.parse(fs.readFileSync(manifest, "utf8")).version === version;
  };
  if (Object.entries(PEERS).every(isInstalled)) return;
  fs.mkdirSync(TOOLS_DIR, { recursive: true });
  fs.writeFileSync(
    path.join(TOOLS_DIR, "package.json"),
    JSON.stringify({ private: true, dependencies: PEERS }),
  );
  npm(["install", "--no-audit", "--no-fund"], { cwd: TOOLS_DIR, stdio: ["ignore", "pipe", "inherit"] });
}

function peer(name) {
  return path.join(TOOLS_DIR, "node_modules", ".bin", name);
}

export const TOOLS = {
  pkg: { lockfile: "pkg.lock", command: [process.execPath, PKG_BIN, "install"] },
  pnpm: { lockfile: "pnpm-lock.yaml", command: [peer("pnpm"), "install", "--ignore-scripts"] },
  bun: { lockfile: "bun.lock", command: [peer("bun"), "install", "--ignore-scripts"] },
  npm: {
    lockfile: "package-lock.json",
    command: ["npm", "install", "--ignore-scripts", "--no-audit", "--no-fund", "--no-update-notifier"],
  },
};

/** Nothing of the user's own configuration reaches a tool, and all that it caches is under `home`. */
export function environment(home, registry) {
  return {
    PATH: process.env.PATH,
    HOME: home,
    USERPROFILE: home,
    PKG_HOME: path.join(home, "pkg"),
    BUN_INSTALL_CACHE_DIR: path.join(home, "bun"),
    npm_config_registry: registry,
    pnpm_config_update_notifier: "false",
  };
}
