import { spawn } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";

export const REPO_ROOT = path.resolve(import.meta.dirname, "../../..");
export const PKG_BIN = path.join(REPO_ROOT, "cli/bin/pkg.cjs");

/** Loopback, where nothing listens: a test that names no registry must not reach a real one. */
const NO_REGISTRY = "http://127.0.0.1:1/";

/** A temporary folder with its own PKG_HOME and npm settings, in which the built command runs. */
export class Sandbox {
  // The space and the accent put every test on the kind of path that users have.
  root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "pkg tést-")));
  dir = path.join(this.root, "project");
  home = path.join(this.root, "pkg-home");
  env = {
    PATH: process.env.PATH,
    HOME: this.root,
    NO_COLOR: "1",
    PKG_HOME: this.home,
    npm_config_registry: NO_REGISTRY,
    npm_config_cache: path.join(this.root, "npm-cache"),
    npm_config_audit: "false",
    npm_config_fund: "false",
    npm_config_update_notifier: "false",
  };
  /** For every process, such as another user or a time limit. */
  spawnOptions = {};
  bin = PKG_BIN;
  #running = new Set();

  constructor(files = {}) {
    fs.mkdirSync(this.dir);
    this.write(files);
  }

  path(name) {
    return path.resolve(this.dir, name);
  }

  /** Takes text, bytes, or an object to save as JSON. */
  write(files) {
    for (const [name, content] of Object.entries(files)) {
      const isRaw = typeof content === "string" || content instanceof Uint8Array;
      fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
      fs.writeFileSync(this.path(name), isRaw ? content : `${JSON.stringify(content, null, 2)}\n`);
    }
  }

  read(name) {
    return fs.readFileSync(this.path(name), "utf8");
  }

  exists(name) {
    return fs.existsSync(this.path(name));
  }

  remove(name) {
    fs.rmSync(this.path(name), { recursive: true, force: true });
  }

  /** Starts a process. `done` gives `{ code, signal, stdout, stderr }`; `waitFor` gives a match in its output. */
  start(command, args, { cwd = ".", env = {}, input = "" } = {}) {
    const child = spawn(command, args, {
      cwd: this.path(cwd),
      env: { ...this.env, ...env },
      ...this.spawnOptions,
    });
    const output = { stdout: "", stderr: "" };
    for (const stream of ["stdout", "stderr"]) {
      child[stream].setEncoding("utf8").on("data", (text) => {
        output[stream] += text;
        child.emit("output");
      });
    }
    child.stdin.on("error", () => {});
    // With `input: null` it stays open, for a test that answers prompts.
    if (input !== null) child.stdin.end(input);
    const done = new Promise((resolve, reject) => {
      child.on("error", reject).on("close", (code, signal) => resolve({ code, signal, ...output }));
    });
    const waitFor = (pattern) =>
      new Promise((resolve, reject) => {
        const look = () => {
          const match = (output.stdout + output.stderr).match(pattern);
          if (match) resolve(match);
        };
        child.on("output", look);
        look();
        done.then(() => reject(new Error(`ended before ${pattern}:\n${output.stdout}${output.stderr}`)));
      });
    const started = { child, output, done, waitFor };
    this.#running.add(started);
    return started;
  }

  exec(command, args, options) {
    return this.start(command, args, options).done;
  }

  startPkg(args, options) {
    return this.start(
      process.execPath,
      [this.bin, ...(typeof args === "string" ? args.split(" ") : args)],
      options,
    );
  }

  pkg(args, options) {
    return this.startPkg(args, options).done;
  }

  /** As `pkg`, for a step that has to succeed. */
  async ok(args, options) {
    const result = await this.pkg(args, options);
    if (result.code !== 0)
      throw new Error(`pkg ${args} exited ${result.code}:\n${result.stderr}${result.stdout}`);
    return result;
  }

  async dispose() {
    for (const { child } of this.#running) child.kill();
    await Promise.allSettled([...this.#running].map(({ done }) => done));
    fs.rmSync(this.root, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** A sandbox that is removed when the current test ends. */
export function sandbox(files) {
  const created = new Sandbox(files);
  onTestFinished(() => created.dispose());
  return created;
}
