// The package managers that are compared, each with a home folder of its own and no install scripts.
import path from "node:path";
import { PKG_BIN } from "../common/programs.js";

export const TOOLS_DIR = path.join(import.meta.dirname, ".tools");
export const PEERS = { pnpm: "12.30.1", bun: "1.5.0" };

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
