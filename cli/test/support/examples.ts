// Reads the examples of a page of the manual, and runs them as a reader would.
import { spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { PKG_BIN } from "./sandbox.ts";

const FENCE = /^( *)(`{3,}|~{3,})(.*)\n([\s\S]*?)^ *\2 *$/gm;
const NEEDS_REGISTRY =
  /\bpkg (publish|search|info|login|logout|whoami|yank|deprecate|diff|audit)\b|pkg add .*# fails|PKG_(REGISTRY|TOKEN)|remote-cache/;

/** Gives `{ file, text }` and `{ command, expected, fails, background }` steps in order, each with its `line`. */
export function readExamples(markdown) {
  const page = markdown.replaceAll("\r\n", "\n");
  return [...page.matchAll(FENCE)].flatMap((fence) => {
    const [, indent, , info, body] = fence;
    const line = page.slice(0, fence.index).split("\n").length;
    const text = body.replace(new RegExp(`^${indent}`, "gm"), "");
    const file = /\bfile=(?:"([^"]+)"|(\S+))/.exec(info);
    if (file) return [{ file: file[1] ?? file[2], text, line }];
    return /^\s*console\b/.test(info) ? readCommands(text, line + 1) : [];
  });
}

function readCommands(text, firstLine) {
  const steps = [];
  for (const [index, content] of text.split("\n").entries()) {
    const line = firstLine + index;
    const last = steps.at(-1);
    if (last?.command.endsWith("\\")) last.command += `\n${content}`;
    else if (content.startsWith("$ ")) steps.push({ command: content.slice(2).trim(), expected: [], line });
    else if (content.trim() === "") continue;
    else if (last) last.expected.push(content);
    else throw new Error(`line ${line}: a console fence must start with a \`$ \` command`);
  }
  return steps.map((step) => ({
    ...step,
    fails: /#\s*fails$/.test(step.command),
    background: /[^&]&$/.test(step.command),
  }));
}

/** The expected lines that the output lacks. `…` stands for any text, and runs of spaces count as one. */
export function missingLines(expected, output) {
  const tidy = (text) => text.replace(/[ \t]+/g, " ").trim();
  const lines = output.split(/\r?\n/).map(tidy);
  return expected.filter((line) => {
    const parts = tidy(line).split("…");
    const pattern = new RegExp(parts.map((part) => part.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&")).join(".*"));
    return !lines.some((actual) => pattern.test(actual));
  });
}

/** Runs the steps in one sandbox, and throws at the first that does not behave as the page says. */
export async function runExamples(steps, box) {
  const terminal = new Terminal(box);
  if (steps.some((step) => NEEDS_REGISTRY.test(step.command ?? step.text))) await startRegistry(box);
  try {
    for (const step of steps) {
      if (step.file) box.write({ [path.resolve(terminal.cwd, step.file)]: step.text });
      else checkResult(step, await terminal.run(step));
    }
  } finally {
    await terminal.close();
  }
}

function checkResult(step, { code, output }) {
  const missing = missingLines(step.expected, output);
  const faults = missing.map((line) => `did not print: ${line}`);
  if (code !== undefined && (code !== 0) !== step.fails) faults.unshift(`exited ${code}`);
  if (faults.length === 0) return;
  throw new Error(`line ${step.line}: $ ${step.command}\n${faults.join("\n")}\n--- output ---\n${output}`);
}

async function startRegistry(box) {
  const data = path.join(box.root, "registry-data");
  const token = await box.ok(["registry", "token", "create", "--data", data, "--user", "reader"]);
  const server = box.startPkg(["registry", "serve", "--data", data, "--port", "0"]);
  const [, url] = await server.waitFor(/listening on (\S+)\s/);
  Object.assign(box.env, { PKG_REGISTRY: url, PKG_TOKEN: token.stdout.trim() });
}

const BACKGROUND_WAIT_MS = 60_000;

/** Each command has a shell of its own, which takes over the folder and exported variables of the last. */
class Terminal {
  #box;
  #stateDir;
  #started = [];

  constructor(box) {
    this.#box = box;
    this.#stateDir = path.join(box.root, "terminal");
    const launcher = path.join(this.#stateDir, "bin", "pkg");
    box.write({
      [launcher]: `#!/bin/sh\nexec "${process.execPath}" "${PKG_BIN}" "$@"\n`,
      [path.join(this.#stateDir, "cwd")]: `${box.dir}\n`,
      [path.join(this.#stateDir, "variables")]: "",
    });
    fs.chmodSync(launcher, 0o755);
  }

  get cwd() {
    return fs.readFileSync(path.join(this.#stateDir, "cwd"), "utf8").trimEnd();
  }

  /** `code` is undefined for a background command that is still running. */
  run({ command, background, expected }) {
    const save = 'code=$?; pwd > "$1/cwd"; export -p > "$1/variables"; exit $code';
    const script = [
      "exec 2>&1",
      '. "$1/variables"',
      ...(background ? [command.slice(0, -1)] : [command, save]),
    ];
    const { env } = this.#box;
    const child = spawn("sh", ["-c", script.join("\n"), "sh", this.#stateDir], {
      cwd: this.cwd,
      env: { ...env, PATH: [path.join(this.#stateDir, "bin"), env.PATH].join(path.delimiter) },
      stdio: ["ignore", "pipe", "ignore"],
      // A group of its own, so that `close` reaches whatever the command started.
      detached: true,
    });
    let output = "";
    const closed = new Promise((resolve, reject) => child.on("error", reject).on("close", resolve));
    const started = { child, closed, running: true };
    this.#started.push(started);
    return new Promise((resolve, reject) => {
      const timer = background && setTimeout(() => resolve({ output }), BACKGROUND_WAIT_MS).unref();
      const look = (text) => {
        output += text;
        if (background && missingLines(expected, output).length === 0) resolve({ output });
      };
      child.stdout.setEncoding("utf8").on("data", look);
      look("");
      closed.then((code) => {
        started.running = false;
        clearTimeout(timer);
        resolve({ code: code ?? 1, output });
      }, reject);
    });
  }

  async close() {
    for (const { child, running } of this.#started) if (running) process.kill(-child.pid, "SIGTERM");
    await Promise.allSettled(this.#started.map(({ closed }) => closed));
  }
}
