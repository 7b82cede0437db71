// The tools that are compared, each in a workspace of its own, and all with type checking on.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { PKG_BIN, ROOT } from "../common/programs.js";
import { EDITED_FILE, indexSource, writeWorkspace } from "./workspace.js";

export const TOOLS_DIR = path.join(import.meta.dirname, ".tools");
const BIN_DIR = path.join(TOOLS_DIR, "node_modules", ".bin");
const PKG = [process.execPath, PKG_BIN];
const { turbo, typescript } = JSON.parse(
  fs.readFileSync(path.join(ROOT, "package.json"), "utf8"),
).dependencies;
export const PEERS = { pnpm: "12.30.1", turbo, typescript };

export const CONTENDERS = {
  pkg: { layout: "pkg", install: [...PKG, "install"], build: [...PKG, "build"], caches: [".pkg"] },
  turbo: {
    layout: "pnpm",
    install: ["pnpm", "install"],
    build: ["turbo", "run", "build"],
    caches: [".turbo"],
  },
  tsc: { layout: "pnpm", install: ["pnpm", "install"], build: ["tsc", "-b"], caches: [] },
};

export class Contender {
  #edits = 0;

  constructor(name, { workDir, count }) {
    this.name = name;
    this.tool = CONTENDERS[name];
    this.dir = path.join(workDir, `${name}-${count}`);
    const env = {
      PATH: BIN_DIR + path.delimiter + process.env.PATH,
      HOME: workDir,
      PKG_HOME: path.join(workDir, "pkg-home"),
      TURBO_TELEMETRY_DISABLED: "1",
      TURBO_NO_UPDATE_NOTIFIER: "1",
      pnpm_config_update_notifier: "false",
    };
    this.options = { cwd: this.dir, env };
    writeWorkspace(this.dir, { count, layout: this.tool.layout, pnpmVersion: PEERS.pnpm });
    this.#prepare(this.tool.install);
    // turbo hashes fastest with the help of git, which is how its users have it.
    if (name !== "turbo") return;
    this.#prepare(["git", "init", "--quiet"]);
    this.#prepare(["git", "add", "."]);
    this.#prepare([
      "git",
      "-c",
      "user.name=bench",
      "-c",
      "user.email=bench@example.com",
      "commit",
      "-qm",
      "Start",
    ]);
  }

  removeOutputs() {
    const packages = path.join(this.dir, "packages");
    for (const folder of fs.readdirSync(packages)) remove(path.join(packages, folder, "dist"));
  }

  removeEverything() {
    this.removeOutputs();
    for (const cache of this.tool.caches) remove(path.join(this.dir, cache));
  }

  editBody() {
    fs.writeFileSync(path.join(this.dir, EDITED_FILE), indexSource(undefined, ++this.#edits));
  }

  #prepare([program, ...args]) {
    execFileSync(program, args, { ...this.options, stdio: "pipe" });
  }
}

function remove(dir) {
  fs.rmSync(dir, { recursive: true, force: true });
}
